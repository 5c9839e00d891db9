using System.Globalization;
using GpuCea.Tests.Harness;
using GpuCea.Tests.Runs;
using static GpuCea.Tests.Runs.SmallAnalysis;

namespace GpuCea.Tests.Api;

public sealed class LibraryTests : IDisposable
{
    private static readonly RunOptions Brief = new() { Ess = 400, Report = false };
    private readonly SmallAnalysis small = new("[sweep]\n\"cost.gp.unit_cost\" = [39, 78]\n");

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void A_fit_has_the_command_lines_numbers_and_reopens_with_them()
    {
        var other = small.Folder.Path("other");
        Assert.Equal(
            0,
            Programs
                .GpuCea(
                    "fit",
                    small.Toml,
                    "--out",
                    other,
                    "--ess",
                    "400",
                    "--seed",
                    "5",
                    "--set",
                    "cost.gp.unit_cost=50"
                )
                .ExitCode
        );

        var fitted = TrialAnalysis
            .Load(small.Toml, "cost.gp.unit_cost=50")
            .Fit(
                small.Out,
                new RunOptions
                {
                    Ess = 400,
                    Seed = 5,
                    Report = false,
                },
                cancellation: Token
            );

        Assert.False(File.Exists(Path.Combine(small.Out, "report.html")));
        Assert.All([fitted, SavedFit.Open(small.Out), SavedFit.Open(other)], fit =>
        {
            Assert.True(fit.Converged);
            AssertSame(Rows(Path.Combine(other, "summary.csv")), fit.Estimates);
            var gains = fit.Draws["adjusted_inc_qaly[intervention]"]
                .Zip(fit.Draws["adjusted_inc_cost[intervention]"], (qalys, cost) => 25000.0 * qalys - cost)
                .ToList();
            var decision = fit.Decisions.Single(d => d.Threshold == 25000);
            Assert.Equal(gains.Count(gain => gain > 0), decision.Probabilities["intervention"] * gains.Count, 1.0);
            Assert.Equal(gains.Average() > 0 ? "intervention" : "control", decision.BestArm);
            Assert.Equal(gains.Average(gain => Math.Max(gain, 0)) - Math.Max(gains.Average(), 0), decision.Evpi, 0.01);
        });
    }

    [Fact]
    public void A_sweep_gives_each_scenario_its_rows_and_reopens_with_them()
    {
        var swept = TrialAnalysis.Load(small.Toml).Sweep(small.Out, Brief, cancellation: Token);

        var rows = Rows(Path.Combine(small.Out, "scenarios.csv"));
        Assert.All([swept, SavedSweep.Open(small.Out)], sweep =>
        {
            Assert.Equal(["39", "78"], sweep.Scenarios.Select(scenario => scenario.Values["cost.gp.unit_cost"]));
            Assert.All(sweep.Scenarios, scenario =>
                AssertSame(rows.FindAll(row => row["scenario"] == scenario.Name), scenario.Estimates)
            );
            Assert.All(sweep.Scenarios, scenario =>
                Assert.Equal(1, scenario.Decisions[0].Probabilities.Values.Sum(), 1e-6)
            );
        });
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Cancelling_from_a_progress_report_leaves_no_finished_run(bool sweep)
    {
        using var source = new CancellationTokenSource();
        var (analysis, progress) = (TrialAnalysis.Load(small.Toml), new Watcher(_ => source.Cancel()));

        Assert.ThrowsAny<OperationCanceledException>(() =>
            sweep
                ? analysis.Sweep(small.Out, Brief, progress, source.Token)
                : analysis.Fit(small.Out, Brief, progress, source.Token)
        );

        Assert.False(File.Exists(Path.Combine(small.Out, "run.json")));
    }

    [Fact]
    public void Progress_runs_from_warm_up_to_the_whole()
    {
        var steps = new List<RunProgress>();

        TrialAnalysis.Load(small.Toml).Fit(small.Out, Brief, new Watcher(steps.Add), Token);

        Assert.All(steps, step => Assert.InRange(step.Share, 0, 1));
        Assert.Equal(("warming up", 1), (steps[0].Stage, steps[^1].Share));
    }

    [Fact]
    public void A_callers_decimal_comma_reaches_no_file_and_is_left_as_it_was()
    {
        var analysis = TrialAnalysis.Load(small.Toml, "utility.lower=-0.594");
        analysis.Fit(small.Out, new RunOptions { Ess = 400 }, cancellation: Token);
        var before = Contents(small.Out);
        CultureInfo.CurrentCulture = new CultureInfo("")
        {
            NumberFormat =
            {
                NumberDecimalSeparator = ",",
                NumberGroupSeparator = ".",
                NegativeSign = "~",
            },
        };

        analysis.Fit(small.Out, new RunOptions { Ess = 400, Force = true }, cancellation: Token);

        Assert.Equal(",", CultureInfo.CurrentCulture.NumberFormat.NumberDecimalSeparator);
        Assert.Equal(before.Where(file => !IsTimed(file.Key)), Contents(small.Out).Where(file => !IsTimed(file.Key)));

        static bool IsTimed(string name) => name is "run.json" or "report.html";
    }

    [Fact]
    public void Bad_input_and_bad_options_are_refused_by_name()
    {
        var saved = Checkout.Path("tests", "GpuCea.Tests", "Fixtures", "format-1");

        Assert.Contains(
            "absent.toml",
            Assert.Throws<InputException>(() => TrialAnalysis.Load(small.Folder.Path("absent.toml"))).Message
        );
        Assert.Contains(
            "thetta",
            Assert
                .Throws<InputException>(() =>
                    TrialAnalysis.Load(small.Toml, "model.thetta=0.3").Fit(small.Out, cancellation: Token)
                )
                .Message
        );
        Assert.Contains(
            "not a sweep",
            Assert.Throws<InputException>(() => SavedSweep.Open(Path.Combine(saved, "fit"))).Message
        );
        Assert.Contains(
            "holds a sweep",
            Assert.Throws<InputException>(() => SavedFit.Open(Path.Combine(saved, "sweep"))).Message
        );
        Assert.Throws<ArgumentOutOfRangeException>("Ess", () => new RunOptions { Ess = 0 });
        Assert.Throws<ArgumentOutOfRangeException>("Backend", () => new RunOptions { Backend = "gpu" });
    }

    public void Dispose() => small.Dispose();

    private static void AssertSame(List<Dictionary<string, string>> rows, IReadOnlyList<ArmEstimate> estimates)
    {
        Assert.NotEmpty(rows);
        Assert.Equal(
            rows.Select(row => (row["estimand"], row["arm"], row["quantity"])),
            estimates.Select(e => (e.Estimand, e.Arm, e.Quantity))
        );
        string[] columns = ["mean", "sd", "q2.5", "q50", "q97.5", "rhat", "ess_bulk", "ess_tail"];
        Assert.Equal(
            rows.SelectMany(row => columns.Select(column => Number(row[column]))),
            estimates.SelectMany(e => new[] { e.Mean, e.Sd, e.Lower, e.Median, e.Upper, e.Rhat, e.EssBulk, e.EssTail }),
            (written, held) => Math.Abs(written - held) <= 1e-6 * Math.Abs(held)
        );
    }

    /// <summary>Unlike <see cref="Progress{T}"/>, it is told at once.</summary>
    private sealed class Watcher(Action<RunProgress> told) : IProgress<RunProgress>
    {
        public void Report(RunProgress value) => told(value);
    }
}
