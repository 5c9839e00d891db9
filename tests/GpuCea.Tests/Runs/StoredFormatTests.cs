using DocumentFormat.OpenXml.Packaging;
using GpuCea.Estimation;
using GpuCea.Exports;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Sampling;
using GpuCea.Storage;
using GpuCea.Sweeps;
using GpuCea.Tests.Documents;
using GpuCea.Tests.Harness;
using static GpuCea.Tests.Runs.SmallAnalysis;

namespace GpuCea.Tests.Runs;

/// <summary>
/// Folders of each format, which every later version must open. If one of these fails, mend the
/// reader: never write them again.
/// </summary>
public sealed class StoredFormatTests : IDisposable
{
    private const string Corrected = "format-2/real-trial";
    private const string PaperBound = "format-2/paper-bound";

    private static readonly string[] Standing =
    [
        "format-1/fit",
        "format-1/follow-up-only",
        "format-2/fit",
        "format-2/deaths",
        "format-2/selection",
        "format-3/fit",
        "format-3/real-trial",
        "format-3/empirical",
        "format-3/records",
        "format-3/ordinary-keys",
    ];

    private readonly Scratch folder = new();

    public static TheoryData<string> Fits => [.. Standing, Corrected, PaperBound];

    public static TheoryData<string> FitsThatStand => [.. Standing];

    public static TheoryData<string> Sweeps =>
        ["format-1/sweep", "format-2/sweep", "format-2/pooled-sweep", "format-3/sweep"];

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

        // The corrections change what is added up and what drop-outs are given, but not the
        // control arm's imputed cells.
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

    [Fact]
    public void A_pattern_mixture_saved_under_earlier_rules_keeps_the_bound_that_it_was_fitted_with()
    {
        var fit = RunFolder.Open(Saved(PaperBound));

        // That release counted the periods of deaths in the item's sd, and printed this.
        Assert.Contains("adds up to £1,911.76 a visit", File.ReadAllText(Saved(PaperBound, "run.json")));
        Assert.All(fit.Model.Arms.SelectMany(arm => arm.Deltas), delta =>
            Assert.Equal(1911.76, delta.Upper * delta.Outcome.Coding.Scale, 0.005)
        );
    }

    // These files were exported by the release that saved each run. Those of formats 1 and 2 read cells by position.
    [Theory]
    [InlineData("format-3/fit")]
    [InlineData("format-3/real-trial")]
    [InlineData("format-1/fit")]
    [InlineData("format-2/selection")]
    [InlineData("format-2/pooled-sweep/fits/1")]
    public void Cells_go_to_the_people_that_they_went_to(string name)
    {
        ImputationsExport.Write(
            RunFolder.Open(Saved(name)),
            folder.Path("stacked.csv"),
            count: 1,
            cancellation: TestContext.Current.CancellationToken
        );

        Assert.Equal(
            File.ReadLines(Saved("exported", name.Replace('/', '-') + ".csv")),
            File.ReadLines(folder.Path("stacked.csv"))
        );
    }

    // The model of such a run is built again. If this fails, a model's terms have changed, and its
    // migration must keep the old ones.
    [Theory]
    [InlineData("format-2/fit")]
    [InlineData("format-2/deaths")]
    [InlineData("format-2/selection")]
    [InlineData("format-2/pooled-sweep/fits/1")]
    [InlineData(Corrected)]
    [InlineData(PaperBound)]
    [InlineData("format-3/empirical")]
    public void The_model_that_is_built_for_an_earlier_format_gives_the_means_that_its_sampler_stored(string name)
    {
        var fit = RunFolder.Open(Saved(name));

        foreach (var (draws, stored) in KeptDraws.Of(fit.Model, fit.Posterior).Zip(fit.Posterior.Imputations.Arms))
        {
            var completed = new CompletedArm(draws.Arm);
            draws.Load(0, completed);
            foreach (var (n, node) in draws.Arm.Nodes.Index().Where(node => node.Item.KeepsMean))
            {
                Assert.Equal(stored.Means[n][0], completed.Mean(n), 1e-3 * node.Outcome.ObservedSd);
            }
        }
    }

    [Theory]
    [InlineData("format-3/real-trial")]
    [InlineData("format-3/sweep")]
    public void Findings_come_back_as_they_were_listed(string name)
    {
        var listed = Rows(Saved(name, "findings.csv"))
            .Select(row => $"{row["severity"]} {row["code"]} {row["key"]} {row["message"]}");

        var found = SavedRun
            .Open(Saved(name))
            .Findings.Where(finding => finding.Code != "earlier-intervals")
            .OrderBy(finding => finding.Severity);

        Assert.Equal(
            listed,
            found.Select(each => $"{each.Severity.ToString().ToLowerInvariant()} {each.Code} {each.Key} {each.Message}")
        );
    }

    [Theory]
    [InlineData("format-1/fit", true)]
    [InlineData("format-3/fit", true)]
    [InlineData("format-3/sweep", true)]
    [InlineData("format-3/empirical", false)]
    public void A_run_is_told_if_its_intervals_lack_the_correction_for_small_samples(string name, bool lacks) =>
        Assert.Equal(lacks, SavedRun.Open(Saved(name)).Findings.Any(finding => finding.Code == "earlier-intervals"));

    [Fact]
    public void The_warnings_of_an_earlier_format_are_known_again_by_what_they_are_about()
    {
        var codes = SavedFit.Open(Saved(PaperBound)).Findings.Select(finding => finding.Code).ToHashSet();

        Assert.Superset(new HashSet<string> { "pattern-bound", "pattern-delta", "not-converged" }, codes);
    }

    [Fact]
    public void A_run_keeps_its_format_when_a_report_is_added_to_it()
    {
        using var small = new SmallAnalysis();
        small.Fit();
        var earlier = Directory.CreateDirectory(folder.Path("earlier")).FullName;
        foreach (var file in Directory.GetFiles(Saved("format-2/deaths")))
        {
            File.Copy(file, Path.Combine(earlier, Path.GetFileName(file)));
        }

        foreach (var (run, format) in new[] { (earlier, 2), (small.Out, 3) })
        {
            var before = Contents(run).Where(file => file.Key != "run.json").ToList();

            Programs.GpuCea("report", run);

            Assert.True(File.Exists(Path.Combine(run, "report.html")));
            Assert.Empty(before.Except(Contents(run)));
            Assert.Equal(format, RunFolder.Record(run).Format);
            Assert.Equal(format == 3, File.Exists(Path.Combine(run, "model.json")));
            Assert.NotEmpty(RunFolder.Open(run).Posterior.Parameters);
        }
    }

    [Theory]
    [MemberData(nameof(Fits))]
    [MemberData(nameof(Sweeps))]
    public void A_saved_run_gives_a_valid_chapter(string name)
    {
        SavedRun
            .Open(Saved(name))
            .Export("docx", folder.Path("chapter.docx"), cancellation: TestContext.Current.CancellationToken);

        using var file = WordprocessingDocument.Open(folder.Path("chapter.docx"), isEditable: false);
        ReadBack.AssertValid(file);
    }

    [Fact]
    public void A_saved_run_has_its_analysis_s_labels_its_file_s_and_the_prices_of_its_log()
    {
        var fit = RunFolder.Open(Saved("format-3/labelled"));

        Assert.Equal(["Usual care", "New care"], fit.Trial.Arms.Select(fit.Labels.Arm));
        Assert.Equal(
            ("GP consultations", "Admissions", "Review"),
            (fit.Labels.Of("gp"), fit.Labels.Of("stays"), fit.Labels.OfVisit(12))
        );
        Assert.Equal(["Primary care", null], fit.Analysis.Costs.Select(item => item.Category));
        Assert.Equal(
            [("H1", "2023", 1100)],
            fit.Trial.Origins!.LoggedPrices.Select(used => (used.Listed.Code, used.Listed.Year, used.Price))
        );
    }

    internal static string Saved(params string[] path) => Checkout.Path(["tests", "GpuCea.Tests", "Fixtures", .. path]);

    private static bool Close(double a, double b) => Math.Abs(a - b) <= 1e-5 * Math.Abs(a) + 1e-6;
}
