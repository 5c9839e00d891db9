using GpuCea.Checks;
using GpuCea.Execution;
using GpuCea.Fitting;
using GpuCea.Input;
using GpuCea.Input.Settings;
using GpuCea.Sampling;
using GpuCea.Storage;
using GpuCea.Sweeps;
using GpuCea.Tests.Harness;
using GpuCea.Tests.Runs;
using static GpuCea.Tests.Runs.SmallAnalysis;

namespace GpuCea.Tests.Sweeps;

public sealed class SweepRunTests : IDisposable
{
    /// <summary>Eight scenarios from four fits.</summary>
    internal const string Grid = """
        [mnar]
        kind = "shift"
        [sweep]
        "model.variant" = ["normal", "poisson-fe"]
        "model.order" = [1, 2]
        "mnar.add.utility.all" = [0, -0.3]
        """;

    private static readonly Lazy<string> UnbrokenTable = new(() =>
    {
        using var own = new SweepRunTests();
        own.Sweep().Run();
        return own.Table;
    });

    private readonly SmallAnalysis small = new(Grid);

    /// <summary>The scenarios.csv of <see cref="Grid"/>, run in one go.</summary>
    internal static string Unbroken => UnbrokenTable.Value;

    private string Table => File.ReadAllText(Path.Combine(small.Out, "scenarios.csv"));

    private string[] Command => ["sweep", small.Toml, "--out", small.Out, "--no-report"];

    public void Dispose() => small.Dispose();

    [Fact]
    public void A_scenario_has_the_results_of_the_same_analysis_run_through_fit()
    {
        small.Fit("model.variant=poisson-fe", "model.order=2", "mnar.add.utility.all=-0.3");

        var lines = Unbroken.Split('\n');
        var summary = File.ReadAllLines(Path.Combine(small.Out, "summary.csv"));
        Assert.Equal($"scenario,model.variant,model.order,mnar.add.utility.all,{summary[0]},converged", lines[0]);
        Assert.Equal(
            summary[1..]
                .Select(row => $"\"variant=poisson-fe, order=2, add.utility.all=-0.3\",poisson-fe,2,-0.3,{row},true"),
            lines[^19..^1]
        );
    }

    [Fact]
    public void A_moved_sweep_opens_with_its_draws_and_can_be_valued_at_another_threshold()
    {
        Sweep().Run();
        var written = Table;
        Directory.Move(small.Out, small.Folder.Path("moved"));
        File.Delete(small.Folder.Path("trial.csv"));

        var folder = SweepFolder.Open(small.Folder.Path("moved"));
        SweepTables.Write(
            folder.Revalued(new NewQuestion([Override.Parse("economics.thresholds=[70000]")]), new ParallelOptions()),
            Directory.CreateDirectory(small.Out).FullName
        );

        Assert.Equal(written, Table);
        var last = folder.Sweep.Scenarios[^1].Scenario;
        double Mean(string quantity) =>
            Number(
                Rows(Path.Combine(small.Out, "scenarios.csv"))
                    .Last(row => row["estimand"] == "adjusted" && row["quantity"] == quantity)["mean"]
            );
        var (decision, arms) = (Rows(Path.Combine(small.Out, "decisions.csv"))[^1], folder.Draws(last).Arms);
        Assert.Equal(70_000 * Mean("inc_qaly") - Mean("inc_cost"), Number(decision["net_benefit"]), 0.01);
        Assert.Equal(
            Enumerable
                .Range(0, arms[0].Costs.Length)
                .Average(d =>
                    70_000.0 * (arms[1].Qalys[d] - arms[0].Qalys[d]) > arms[1].Costs[d] - arms[0].Costs[d] ? 1 : 0
                ),
            Number(decision["probability"]),
            1e-6
        );
        var fit = RunFolder.Open(small.Folder.Path("moved", "fits", "4"));
        Assert.Equal(Deviance.Of(fit.Model, fit.Posterior), folder.Sweep.Fits[3].Deviances);
    }

    [Fact]
    public void A_lost_shard_is_named_and_once_it_is_run_the_merge_equals_an_unbroken_run()
    {
        Assert.Equal(2, Sweep().Run(new Shard(1, 3)).Count);
        Assert.Single(Sweep().Run(new Shard(3, 3)));

        Assert.Contains(
            "lacks 1 fit: shard 2/3 did not finish",
            Assert.Throws<InputException>(() => Sweep().Merge()).Message
        );
        Assert.Empty(Sweep().Run(new Shard(1, 3)));
        Assert.Equal(0, Programs.GpuCea([.. Command, "--ess", "400", "--shard", "2/3"]).ExitCode);
        Assert.Equal(0, Programs.GpuCea([.. Command, "--merge"]).ExitCode);

        Assert.Equal(Unbroken, Table);
        Assert.False(Directory.Exists(Path.Combine(small.Out, OutputFolder.WorkspaceName)));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_sweep_that_is_killed_or_interrupted_goes_on_to_the_results_of_an_unbroken_run(bool killed)
    {
        // The last fit can never be put in its place, so the sweep is unfinished however fast it runs.
        using var run = new Running(
            FaultyDisk.OnMove(small.Folder, "fits/4", FaultyDisk.Stall, [.. Command, "--ess", "400", "--threads", "1"])
        );
        var sweeps = Path.Combine(small.Out, OutputFolder.WorkspaceName, "sweeps");
        run.Until(() =>
            Directory.Exists(sweeps) && Directory.EnumerateFiles(sweeps, "run.json", SearchOption.AllDirectories).Any()
        );
        if (killed)
        {
            run.Kill();
        }
        else
        {
            Assert.Contains("Interrupted", run.Interrupt().Error);
        }

        Assert.Contains("is a partial run", Assert.Throws<InputException>(() => SweepFolder.Open(small.Out)).Message);
        var sampled = 0;
        var again = Sweep(
            (jobs, settings, finished, progress, cancellation) =>
            {
                sampled += jobs.Count;
                Sampler.SampleAll(jobs, settings, finished, progress, cancellation);
            }
        );
        again.Run();

        Assert.InRange(sampled, 0, 3);
        Assert.Equal(4, sampled + again.Resumed);
        Assert.Equal(Unbroken, Table);
    }

    [Fact]
    public void An_unfinished_sweep_refuses_changed_settings_scenarios_or_data_and_force_starts_again()
    {
        Sweep().Run(new Shard(1, 4));
        string Refusal(SweepRun run) => Assert.Throws<InputException>(() => run.Run()).Message;

        Assert.Contains(
            "the sampler options (such as --ess or --seed) changed",
            Refusal(Sweep(settings: Quick with { Seed = 2 }))
        );
        Assert.Contains("the scenarios changed", Refusal(Sweep(set: "priors.sd_upper=50")));
        Assert.Contains("holds an unfinished sweep", Assert.Throws<InputException>(() => small.Fit()).Message);
        var data = small.Folder.Path("trial.csv");
        File.WriteAllText(data, File.ReadAllText(data).Replace("0.866", "0.166"));
        Assert.Contains("the data changed", Refusal(Sweep()));

        var forced = Sweep(force: true);
        forced.Run();
        Assert.Equal(0, forced.Resumed);
        Assert.NotEqual(Unbroken.Split('\n')[2], Table.Split('\n')[2]);
    }

    [Fact]
    public void A_sweep_begun_before_intervals_were_corrected_is_refused_for_its_version()
    {
        Sweep().Run(new Shard(1, 4));
        var begun = Directory.GetDirectories(small.Out, "*-*-*-*", SearchOption.AllDirectories).Single();

        // That release ended the name with the start of the SHA-256 of "0.1.0 3".
        Directory.Move(begun, begun[..^10] + "ba85c6b71d");

        Assert.Contains("the version of GpuCea changed", Assert.Throws<InputException>(() => Sweep().Run()).Message);
    }

    [Fact]
    public void A_fit_that_fails_is_marked_and_the_others_finish()
    {
        var sweep = Sweep(
                (jobs, settings, finished, progress, cancellation) =>
                {
                    _ = jobs.Any(job =>
                        job.Model.Outcomes[1].Family.Name == "poisson"
                        && job.Model.Arms[0].Parameters.Any(p => p.Term == "lag2.gp")
                    )
                        ? throw new ArithmeticException("Overflow.")
                        : 0;
                    Sampler.SampleAll(jobs, settings, finished, progress, cancellation);
                }
            )
            .Run();

        const int Sound = 1 + 6 * 18;
        Assert.Equal(Unbroken.Split('\n')[..Sound], Table.Split('\n')[..Sound]);
        Assert.Equal(
            Enumerable.Repeat(("NA", "false"), 2 * 18),
            Rows(Path.Combine(small.Out, "scenarios.csv"))[(Sound - 1)..].Select(row => (row["mean"], row["converged"]))
        );
        Assert.EndsWith(": Overflow.", SweepFindings.Of(sweep)[0].Message);
        Assert.Equal("Overflow.", SweepFolder.Open(small.Out).Sweep.Fits[3].Failure);
    }

    [Fact]
    public void A_sweep_that_has_not_converged_is_written_and_exits_3_and_force_removes_all_of_it()
    {
        var ended = Programs.GpuCea("sweep", small.Toml, "--out", small.Out, "--chains", "4", "--draws", "20");

        Assert.Equal(3, ended.ExitCode);
        Assert.All(ended.Output.Split("Saved in")[0].Split('\n'), line => Assert.InRange(line.TrimEnd().Length, 0, 80));
        Assert.All(Rows(Path.Combine(small.Out, "scenarios.csv")), row => Assert.Equal("false", row["converged"]));

        small.Fit(new Destination(small.Out, Force: true, Report: false), Quick);
        Assert.Equal(RunFolder.FileNames.Count + 1, Directory.GetFileSystemEntries(small.Out).Length);
    }

    private SweepRun Sweep(
        SampleJobs? sample = null,
        SamplerSettings? settings = null,
        string? set = null,
        bool force = false
    )
    {
        var cancellation = TestContext.Current.CancellationToken;
        var plan = SweepPlan.Of(AnalysisFile.Load(small.Toml), set is null ? [] : [Override.Parse(set)], cancellation);
        return new SweepRun(plan, settings ?? Quick, new Destination(small.Out, force, Report: false), cancellation)
        {
            Sample = sample ?? Sampler.SampleAll,
        };
    }
}
