using GpuCea.Estimation;
using GpuCea.Models.Analyses;
using GpuCea.Storage;
using GpuCea.Sweeps;
using GpuCea.Tests.Harness;
using static GpuCea.Tests.Runs.SmallAnalysis;

namespace GpuCea.Tests.Runs;

/// <summary>Folders of each format, which every later version must open. If one of these fails, mend the reader: never write them again.</summary>
public sealed class StoredFormatTests : IDisposable
{
    private const string Corrected = "format-2/real-trial";

    private static readonly string[] Standing =
    [
        "format-1/fit",
        "format-1/follow-up-only",
        "format-2/fit",
        "format-2/deaths",
    ];

    private readonly Scratch folder = new();

    public static TheoryData<string> Fits => [.. Standing, Corrected];

    public static TheoryData<string> FitsThatStand => [.. Standing];

    public static TheoryData<string> Sweeps => ["format-1/sweep", "format-2/sweep"];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Fits))]
    public void A_saved_fit_opens_with_the_draws_that_its_tables_summarise(string name)
    {
        var fit = RunFolder.Open(Saved(name));

        var means = Rows(Saved(name, "parameters.csv"))
            .Concat(Rows(Saved(name, "summary.csv")))
            .Select(row => Number(row["mean"]))
            .ToList();
        Assert.Equal(means, DrawsFile.Columns(fit).Select(column => column.Draws.Average(draw => (double)draw)), Close);
        Assert.Equal(16, fit.Posterior.Imputations.Draws.Length);
    }

    [Fact]
    public void A_fit_saved_under_rules_since_corrected_keeps_its_model_and_is_told_which_they_are()
    {
        var fit = RunFolder.Open(Saved(Corrected));

        // The corrections change what is added up and what drop-outs are given, but not the control arm's imputed cells.
        Assert.Equal(
            fit.Estimates.ImputedTotals[0],
            new Answers(fit).Afresh(fit.Analysis).Estimates.ImputedTotals[0],
            Close
        );
        Assert.Contains(fit.Findings.Warnings(), warning =>
            warning.Contains(
                "recall in the period of a death and for reference-based imputation",
                StringComparison.Ordinal
            )
        );
        Assert.Empty(Moved.Of(fit));
        Assert.Contains(fit.Findings.Warnings(), warning =>
            warning.Contains("imputing costs where people die", StringComparison.Ordinal)
        );
    }

    [Theory]
    [MemberData(nameof(FitsThatStand))]
    public void A_saved_fits_completed_data_give_its_models_means_again(string name)
    {
        var fit = RunFolder.Open(Saved(name));

        static IEnumerable<double> Means(Fit fit) =>
            fit
                .Estimates.Estimands.Where(each => each.Name.Estimand is Estimand.Model)
                .Select(each => each.Summary.Mean);
        Assert.Equal(Means(fit), Means(new Answers(fit).Afresh(fit.Analysis)), (a, b) =>
            Math.Abs(a - b) <= 1e-3 * Math.Abs(a)
        );
        Assert.DoesNotContain(fit.Findings.Warnings(), warning =>
            warning.Contains("corrected its rule", StringComparison.Ordinal)
        );
    }

    [Theory]
    [MemberData(nameof(Sweeps))]
    public void A_saved_sweep_opens_and_its_shifts_give_the_increments_in_its_table(string name)
    {
        var saved = SweepFolder.Open(Saved(name));

        var stored = Rows(Saved(name, "scenarios.csv"))
            .FindAll(row => row["estimand"] == "adjusted" && row["quantity"] == "inc_qaly");
        Assert.Equal(
            stored.Select(row => row["scenario"]),
            saved.Sweep.Scenarios.Select(result => result.Scenario.Name)
        );
        Assert.Equal(
            stored.Select(row => Number(row["mean"])),
            saved.Sweep.Scenarios.Select(result => saved.Draws(result.Scenario).Increments[0].MeanQalys),
            Close
        );
    }

    [Theory]
    [MemberData(nameof(Fits))]
    [MemberData(nameof(Sweeps))]
    public void Each_can_be_reported_on(string name)
    {
        var ended = Programs.GpuCea(
            "report",
            Saved(name),
            "--out",
            folder.Path("report"),
            "--set",
            "economics.thresholds=[12345]"
        );

        // They are too short to have converged.
        Assert.Equal(3, ended.ExitCode);
        Assert.Contains("12,345", File.ReadAllText(folder.Path("report", "report.html")));
    }

    private static string Saved(params string[] path) => Checkout.Path(["tests", "GpuCea.Tests", "Fixtures", .. path]);

    private static bool Close(double a, double b) => Math.Abs(a - b) <= 1e-5 * Math.Abs(a) + 1e-6;
}
