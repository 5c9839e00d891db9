using GpuCea.Tests.Harness;
using GpuCea.Tests.Runs;

namespace GpuCea.Tests.Api;

/// <summary>Each path here leads to a sound file, so only the fence can be what refuses it.</summary>
public sealed class FolderFenceTests : IDisposable
{
    private readonly SmallAnalysis inside = new();
    private readonly SmallAnalysis outside = new();
    private readonly FolderFence fence;

    public FolderFenceTests()
    {
        fence = new(inside.Folder.Root);
        outside.Folder.Write("prices.csv", "code,unit_cost\ngp,42\n");
    }

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    private string Beyond => Path.GetRelativePath(inside.Folder.Root, outside.Folder.Root).Replace('\\', '/');

    public void Dispose()
    {
        inside.Dispose();
        outside.Dispose();
    }

    [Theory]
    [InlineData("data.file='OUT/trial.csv'")]
    [InlineData("prices.file='OUT/prices.csv'")]
    [InlineData("data.join+={ file = 'OUT/trial.csv' }")]
    public void An_analysis_reads_no_file_outside_by_any_path(string change)
    {
        foreach (var path in (string[])[Beyond, outside.Folder.Root, Link("door", outside.Folder.Root)])
        {
            var analysis = TrialAnalysis.Parse(
                AnalysisText.Load(inside.Toml).With(change.Replace("OUT", path)).Text,
                inside.Folder.Root
            );

            AssertRefused(() => analysis.Inspect(cancellation: Token));
            Assert.NotEmpty(analysis.Inspect(cancellation: Token).Ids);
        }
    }

    [Fact]
    public void A_sweep_s_scenario_reads_no_file_outside()
    {
        AnalysisText.Load(inside.Toml).WithScenario("other", $"data.file='{Beyond}/trial.csv'").Save(inside.Toml);

        AssertRefused(() => TrialAnalysis.Load(inside.Toml).Sweep(inside.Out, cancellation: Token));
    }

    [Fact]
    public void A_link_to_a_file_is_neither_read_nor_written()
    {
        var (data, toml) = (Link("linked.csv", outside.Folder.Path("trial.csv")), Link("linked.toml", outside.Toml));
        var before = SmallAnalysis.Contents(outside.Folder.Root);

        AssertRefused(() => TableOutline.OfFile(data));
        AssertRefused(() => AnalysisText.Load(toml));
        AssertRefused(() => Saved(toml));
        AssertRefused(() => Saved(Link("dangling.toml", outside.Folder.Path("new.toml"))));
        Assert.Equal(before, SmallAnalysis.Contents(outside.Folder.Root));
    }

    [Fact]
    public void A_run_is_neither_written_nor_opened_through_a_link()
    {
        var (analysis, quick) = (TrialAnalysis.Load(inside.Toml), new RunOptions { Draws = 50, Report = false });
        fence.Around(() => analysis.Fit(inside.Out, quick, cancellation: Token));
        File.Move(Path.Combine(inside.Out, "trial.json"), outside.Folder.Path("trial.json"));
        Link(Path.Combine("out", "trial.json"), outside.Folder.Path("trial.json"));

        AssertRefused(() =>
            analysis.Fit(Path.Combine(Link("door", outside.Folder.Root), "run"), quick, cancellation: Token)
        );
        AssertRefused(() => SavedRun.Open(inside.Out));
        Assert.NotEmpty(SavedFit.Open(inside.Out).Estimates);
        Assert.False(Directory.Exists(outside.Folder.Path("run")));
    }

    [Fact]
    public void A_neighbour_whose_name_starts_alike_is_outside()
    {
        Assert.True(fence.Holds(inside.Folder.Path("..new", "file.csv")));
        Assert.False(fence.Holds(inside.Folder.Root + "-2"));
        Assert.False(fence.Holds(inside.Folder.Path("..")));
    }

    private static bool Saved(string path)
    {
        AnalysisText.Parse("# mine\n").Save(path);
        return true;
    }

    private void AssertRefused(Func<object> call) =>
        Assert.Contains("is outside the folder", Assert.Throws<InputException>(() => fence.Around(call)).Message);

    private string Link(string name, string target) => Links.Make(inside.Folder.Path(name), target);
}
