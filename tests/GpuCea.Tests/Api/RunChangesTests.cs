using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Api;

public sealed class RunChangesTests : IDisposable
{
    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_run_knows_whether_the_keys_or_any_file_have_changed_since(bool isSweep)
    {
        var (toml, run) = (TrialAnalysis.WriteExample(folder.Root, "records"), folder.Path("run"));
        var options = new RunOptions
        {
            Draws = 8,
            Warmup = 8,
            Report = false,
        };
        var (analysis, token) = (TrialAnalysis.Load(toml), TestContext.Current.CancellationToken);
        _ = isSweep
            ? (SavedRun)analysis.With("sweep.economics.horizon=[12,24]").Sweep(run, options, cancellation: token)
            : analysis.Fit(run, options, cancellation: token);
        RunChanges After(params string[] changes) => TrialAnalysis.Load(toml, changes).ChangesSince(run);
        RunChanges AfterEditing(string name)
        {
            var before = File.ReadAllText(folder.Path(name));
            folder.Write(name, before + "\n");
            var changes = After();
            folder.Write(name, before);
            return changes;
        }

        Assert.Equal(RunChanges.None, After("sweep.model.order=[1,2]", "economics.discount_costs=0.035"));
        Assert.Equal(RunChanges.None, AfterEditing("analysis.toml"));
        Assert.All(
            [
                "economics.horizon=12",
                "labels.age=Years",
                "cost.gp_visits.recall=2",
                "prices.year=2021/22",
                "data.nonsense=1",
            ],
            change => Assert.Equal(RunChanges.Analysis, After(change))
        );
        Assert.All(["randomisation.csv", "eq5d.csv", "hospital.csv", "unit_costs.csv", "index.csv"], name =>
            Assert.True(AfterEditing(name).HasFlag(RunChanges.Data), name)
        );
    }
}
