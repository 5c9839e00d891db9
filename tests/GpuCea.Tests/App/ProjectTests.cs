using GpuCea.App.Forms;
using GpuCea.App.Projects;
using GpuCea.App.Questions;
using GpuCea.Tests.Harness;
using GpuCea.Tests.Runs;

namespace GpuCea.Tests.App;

/// <summary>Nothing is lost, and nothing outside the folder is touched.</summary>
public sealed class ProjectTests
{
    [Fact]
    public void Changes_from_here_and_elsewhere_can_all_be_undone_after_a_restart()
    {
        using var folder = new OpenFolder("simple");
        string Saved() => File.ReadAllText(folder.Path("analysis.toml"));
        var first = Saved();
        folder.Project.Edit(text => text.With("cost.gp.unit_cost=40"));
        File.AppendAllText(folder.Path("analysis.toml"), "# from Notepad\n");
        folder.Project.Edit(text => text.With("cost.senco.unit_cost=31"));
        var last = Saved();
        folder.Reopen();

        List<string> undone = [];
        for (; folder.Project.CanUndo; undone.Add(Saved()))
        {
            folder.Project.Step(-1);
        }

        var second = first.Replace("39.0", "40");
        Assert.Equal(second.Replace("30.0", "31") + "# from Notepad\n", last);
        Assert.Equal([second + "# from Notepad\n", second, first], undone);
        undone.ForEach(_ => folder.Project.Step(1));
        Assert.Equal(last, Saved());
    }

    [Fact]
    public async Task A_doubt_stops_a_run_until_it_is_settled()
    {
        using var folder = new OpenFolder("simple");
        folder.Project.Edit(text => text.With("cost.gp.unit_cost=1"));

        var doubt = Assert.Single((await folder.Settled()).About("cost.gp.unit_cost"));

        Assert.Throws<InputException>(() => folder.Project.Start(RunKind.Fit));
        folder.Project.Edit(text => text.With($"data.accepted+={AnalysisText.Quote(doubt.AcceptAs!)}"));
        await folder.Settled();
        Assert.True(folder.Project.CanRun);
    }

    [Fact]
    public async Task A_failed_run_leaves_the_analysis_and_the_earlier_results()
    {
        using var folder = await Fitted();
        folder.Project.Edit(text => text.WithScenario("absurd", "economics.horizon=-1"));
        await folder.Settled();
        var before = SmallAnalysis.Contents(folder.Path("runs"));

        folder.Project.Start(RunKind.Sweep);
        var view = await folder.Settled();

        Assert.Contains("economics.horizon", Assert.Single(folder.Project.Job!.Errors).Message);
        Assert.Equal(before, SmallAnalysis.Contents(folder.Path("runs")));
        Assert.Null(Assert.Single(view.Review.Runs).OlderThan);
    }

    [Fact]
    public async Task An_unfinished_sweep_goes_on_with_the_analysis_that_it_began_with()
    {
        using var folder = new OpenFolder("simple");
        folder.Project.Edit(text => text.With("model.variant=normal", "sweep.priors.coefficient_sd=[50,100]"));
        var begun = folder.Project.Runs.Prepare(RunKind.Sweep, folder.Project.Text!);
        TrialAnalysis
            .Load(begun.Copy)
            .SweepShard(begun.Folder, 1, 2, cancellation: TestContext.Current.CancellationToken);
        folder.Project.Edit(text => text.With("sweep.priors.coefficient_sd=[10]"));
        folder.Reopen();

        folder.Project.Resume(Assert.Single((await folder.Settled()).Review.Runs, run => !run.IsFinished));

        Assert.Equal("the analysis", Assert.Single((await folder.Settled()).Review.Runs).OlderThan);
        Assert.Equal(
            ["50", "100"],
            SavedSweep.Open(begun.Folder).Scenarios.Select(scenario => scenario.Values["priors.coefficient_sd"])
        );
    }

    [Fact]
    public async Task A_subgroup_that_is_kept_as_a_scenario_has_the_numbers_that_were_shown()
    {
        using var folder = await Fitted();
        var fit = SavedFit.Open(folder.Path("runs", "fit-1"));
        var question = new Question(
            null,
            [new("horizon", "3", ["economics.horizon=3"])],
            new("comorbidity", fit.Categories["comorbidity"][1])
        );
        folder.Project.Explorer.Ask(_ => question);
        folder.Reopen();
        await folder.Settled();

        var scenario = fit.Ask(
            question.AsScenario(folder.Project.Text!),
            cancellation: TestContext.Current.CancellationToken
        );

        var shown = folder.Project.Explorer.Answer!.Excerpt!.Conclusion;
        Assert.StartsWith("comorbidity: ", shown);
        Assert.EndsWith(scenario.Overview().Conclusion, shown);
        Assert.DoesNotContain(fit.Overview().Conclusion, shown);
    }

    [Theory]
    [InlineData("runs")]
    [InlineData("price-lists")]
    public async Task Nothing_is_written_through_a_link_in_place_of_its_own_folders(string name)
    {
        using var folder = new OpenFolder("simple");
        Links.Make(folder.Path(name), Directory.CreateDirectory(folder.Outside("elsewhere")).FullName);
        await folder.Settled();

        var refusal = Assert.Throws<InputException>(
            name is "runs"
                ? () => folder.Project.Start(RunKind.Fit)
                : () => folder.Project.Edit(text => PriceLists.Typed(folder.Project, text, "gp", "unit_cost", "4"))
        );

        Assert.Contains("through a link", refusal.Message);
        Assert.Empty(Directory.GetFileSystemEntries(folder.Outside("elsewhere")));
    }

    [Fact]
    public async Task Data_outside_the_folder_are_neither_shown_nor_counted()
    {
        using var folder = new OpenFolder("simple");
        File.Move(folder.Path("trial.csv"), folder.Outside("trial.csv"));
        Links.Make(folder.Path("trial.csv"), folder.Outside("trial.csv"));

        foreach (var path in (string[])["trial.csv", "../trial.csv"])
        {
            folder.Project.Edit(text => text.With($"data.file={path}"));
            var view = await folder.Settled();

            Assert.Contains("is outside the folder", Assert.Single(view.ToSettle).Message);
            Assert.Empty(view.Review.Files);
        }
    }

    [Fact]
    public async Task An_example_is_kept_apart_from_the_user_s_files()
    {
        using var folder = new OpenFolder();
        await folder.Drop("trial.csv", "id,arm\n1,a\n");

        folder.Workspace.StartExample("simple");
        folder.Reopen();

        Assert.Equal("example-simple/analysis.toml", folder.Project.Name);
        Assert.Equal("id,arm\n1,a\n", File.ReadAllText(folder.Path("trial.csv")));
    }

    [Fact]
    public async Task Pasted_prices_go_to_items_and_codes_and_leave_the_user_s_list()
    {
        using var folder = new OpenFolder("records");
        var (own, account) = (File.ReadAllText(folder.Path("unit_costs.csv")), "");
        folder.Project.Edit(text => text.With("cost.sessions.unit_cost=90"));

        folder.Project.Edit(text =>
        {
            (text, account) = PriceLists.Pasted(
                folder.Project,
                text,
                "GP consultations\t50\nnurse\t20\nsessions\t£99.50\nyoga\t5"
            );
            return text;
        });

        var view = await folder.Settled();
        double PriceOf(string item) =>
            view.Review.Inspection!.Person("R1001").Rows.First(row => row.Outcome == item).UnitCost!.Value;
        Assert.Equal([50, 20, 99.5], ((string[])["gp_visits", "nurse_visits", "sessions"]).Select(PriceOf));
        Assert.EndsWith("No item or code is called yoga.", account);
        Assert.Equal(own, File.ReadAllText(folder.Path("unit_costs.csv")));
        folder.Project.Step(-1);
        Assert.Equal("unit_costs.csv", folder.Project.Text!.Word("prices.file"));
    }

    private static async Task<OpenFolder> Fitted()
    {
        var folder = new OpenFolder("simple");
        await folder.Settled();
        folder.Project.Start(RunKind.Fit);
        await folder.Settled();
        return folder;
    }
}
