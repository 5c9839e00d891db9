using GpuCea.Storage;
using GpuCea.Sweeps;
using GpuCea.Tests.Harness;
using static GpuCea.Tests.Runs.SmallAnalysis;

namespace GpuCea.Tests.Runs;

/// <summary>Folders that version 0.1.0 wrote, which every later version must open. If one of these fails, mend the reader: never write them again.</summary>
public sealed class FormatOneTests : IDisposable
{
    private static readonly string SavedFit = Checkout.Path("tests", "GpuCea.Tests", "Fixtures", "format-1", "fit");
    private static readonly string SavedSweep = Checkout.Path("tests", "GpuCea.Tests", "Fixtures", "format-1", "sweep");

    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_saved_fit_opens_with_the_draws_that_its_tables_summarise()
    {
        var fit = RunFolder.Open(SavedFit);

        var means = Rows(Path.Combine(SavedFit, "parameters.csv")).Concat(Rows(Path.Combine(SavedFit, "summary.csv"))).Select(row => Number(row["mean"])).ToList();
        Assert.Equal(means, DrawsFile.Columns(fit).Select(column => column.Draws.Average(draw => (double)draw)), Close);
        Assert.Equal(16, fit.Posterior.Imputations.Draws.Length);
    }

    [Fact]
    public void The_saved_sweep_opens_and_its_shifts_give_the_increments_in_its_table()
    {
        var saved = SweepFolder.Open(SavedSweep);

        var stored = Rows(Path.Combine(SavedSweep, "scenarios.csv")).FindAll(row => row["estimand"] == "adjusted" && row["quantity"] == "inc_qaly");
        Assert.Equal(stored.Select(row => row["scenario"]), saved.Sweep.Scenarios.Select(result => result.Scenario.Name));
        Assert.Equal(stored.Select(row => Number(row["mean"])), saved.Sweep.Scenarios.Select(result => saved.Draws(result.Scenario).Increments[0].MeanQalys), Close);
    }

    [Theory]
    [InlineData("fit")]
    [InlineData("sweep")]
    public void Each_can_be_reported_on(string kind)
    {
        var ended = Programs.GpuCea("report", kind == "fit" ? SavedFit : SavedSweep, "--out", folder.Path("report"), "--set", "economics.thresholds=[12345]");

        // They are too short to have converged.
        Assert.Equal(3, ended.ExitCode);
        Assert.Contains("12,345", File.ReadAllText(folder.Path("report", "report.html")));
    }

    private static bool Close(double a, double b) => Math.Abs(a - b) <= 1e-5 * Math.Abs(a) + 1e-6;
}
