using GpuCea.Input;
using GpuCea.Input.Keys;
using GpuCea.Input.Settings;
using GpuCea.Tests.Documents;

namespace GpuCea.Tests.Properties;

/// <summary>Whatever the design and the question, what the app writes and shows is what the command line would use.</summary>
public sealed class EditingTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 12)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_file_with_changes_means_what_set_does_and_keeps_every_comment(int seed)
    {
        using var trial = new RandomTrial(seed);
        var (path, changes) = (trial.WriteAnalysis(), new RandomQuestion(trial, seed).Settings);
        List<string> lines = [.. File.ReadLines(path).Select((line, number) => $"{line} # remark {number}.")];
        var expected = AnalysisFile.Load(path).Resolve(changes.Select(Override.Parse));

        var edited = AnalysisText.Parse(string.Join('\n', lines)).With(changes);
        edited
            .Moved(Path.GetDirectoryName(path)!, trial.Folder("runs"))
            .Save(Path.Combine(trial.Folder("runs"), "copy.toml"));

        Assert.Equal(
            AnalysisKeys.Identity(expected),
            AnalysisKeys.Identity(AnalysisFile.Load(Path.Combine(trial.Folder("runs"), "copy.toml")).Resolve())
        );
        Assert.All(lines.Index(), line => Assert.Contains($"# remark {line.Index}.", edited.Text));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void An_overview_has_its_chapter_s_conclusion_and_tables(int seed)
    {
        using var trial = new RandomTrial(seed);
        var changes = new RandomQuestion(trial, seed).Settings;
        trial.Fit("run", ReckoningTests.Glance with { Warmup = 10 }, changes);
        var fit = SavedFit.Open(trial.Folder("run"));
        fit.Export("html", trial.Folder("chapter.html"), cancellation: TestContext.Current.CancellationToken);
        var chapter = File.ReadAllText(trial.Folder("chapter.html"));

        var overview = fit.Overview();

        static IEnumerable<string> Tables(string page) =>
            ReadBack.HtmlTables(page).Select(table => string.Join('|', table.Rows.SelectMany(row => row)));
        var shown = Tables($"<body>{overview.Tables}</body></html>").ToList();
        Assert.NotEmpty(shown);
        Assert.Subset(Tables(chapter).ToHashSet(), shown.ToHashSet());
        Assert.Contains(overview.Conclusion, ReadBack.Body(chapter).Value);
        Assert.Equal(
            RunChanges.None,
            TrialAnalysis.Load(trial.WriteAnalysis(), changes).ChangesSince(trial.Folder("run"))
        );

        // Each of the app's controls suits the trial, and one that is left where it stands changes no estimate.
        var controls = new GpuCea.App.Questions.Controls(fit);
        var all = controls.Shifts().Concat(controls.Counting()).Append(controls.Threshold());
        SavedFit Asked(IEnumerable<string> more) => fit.Ask(more, cancellation: TestContext.Current.CancellationToken);
        var unmoved = Asked(
            all.Where(control => control.Usual is not "various").SelectMany(control => control.Changes(control.Usual))
        );
        Assert.All(fit.Estimates.Zip(unmoved.Estimates), pair =>
            Assert.Equal(pair.First.Mean, pair.Second.Mean, 0.5 * pair.First.Sd + 1e-9)
        );
    }
}
