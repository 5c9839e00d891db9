using System.Text.Json;
using GpuCea.Tests.Harness;
using GpuCea.Tests.Runs;

namespace GpuCea.Tests.Sampling;

public sealed class StoppingRuleTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void By_default_the_estimands_reach_2000_and_the_parameters_400_and_the_run_says_so()
    {
        var said = Fit();

        Assert.Equal("decision", Rule());
        Assert.InRange(Column("summary.csv", "ess_bulk").Min(), 2000, double.MaxValue);
        Assert.InRange(Column("summary.csv", "rhat").Max(), 0, 1.01);
        Assert.InRange(Column("parameters.csv", "ess_bulk").Min(), 400, 1999);
        Assert.InRange(Column("parameters.csv", "ess_tail").Min(), 400, double.MaxValue);
        Assert.InRange(Column("parameters.csv", "rhat").Max(), 0, 1.05);
        Assert.Matches(@"Converged: for the estimands, largest[\s\S]+for\s+the\s+parameters,", said);

        // Opened again, it is judged by the rule that it ran under.
        Assert.Equal(0, Programs.GpuCea("report", scratch.Path("run")).ExitCode);
        Assert.Contains(
            "and for every parameter, R-hat of at most 1.05, a bulk ESS of 400",
            File.ReadAllText(scratch.Path("run", "report.html"))
        );
    }

    [Fact]
    public void An_ESS_that_is_asked_for_holds_for_every_parameter_too()
    {
        var said = Fit("--ess", "2000");

        Assert.Equal("all", Rule());
        Assert.All(["summary.csv", "parameters.csv"], table =>
        {
            Assert.InRange(Column(table, "ess_bulk").Min(), 2000, double.MaxValue);
            Assert.InRange(Column(table, "rhat").Max(), 0, 1.01);
        });
        Assert.Contains("Converged: largest R-hat", said);
    }

    private string Fit(params string[] options)
    {
        var ended = Programs.GpuCea([
            "fit",
            Checkout.BetaGammaDemo,
            "--no-report",
            "--out",
            scratch.Path("run"),
            .. options,
        ]);
        Assert.True(ended.ExitCode == 0, ended.Error);
        return ended.Output;
    }

    private string? Rule() =>
        JsonElement.Parse(File.ReadAllText(scratch.Path("run", "run.json"))).GetProperty("stopping_rule").GetString();

    private IEnumerable<double> Column(string table, string name) =>
        SmallAnalysis
            .Rows(scratch.Path("run", table))
            .Where(row => row[name] != "NA")
            .Select(row => SmallAnalysis.Number(row[name]));
}
