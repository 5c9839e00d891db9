using GpuCea.Execution;
using GpuCea.Input;
using GpuCea.Input.Settings;
using GpuCea.Sweeps;
using GpuCea.Tests.Runs;

namespace GpuCea.Tests.Sweeps;

public sealed class ScenarioWarningsTests
{
    private const string Scenarios = """
        [[measure]]
        column = "remaining"
        [economics]
        effect = "remaining"
        thresholds = [5]
        [[sweep.scenario]]
        name = "as filed"
        [[sweep.scenario]]
        name = "usual thresholds"
        "economics.thresholds" = [25000, 35000]
        [[sweep.scenario]]
        name = "unpriced"
        "cost.gp.unit_cost" = 1
        """;

    [Theory]
    [InlineData(
        "",
        "In \"usual thresholds\": The thresholds are the usual ones",
        "In \"unpriced\": The unit cost is 1 for gp"
    )]
    [InlineData(
        "economics.thresholds=[25000,35000]",
        "The thresholds are the usual ones",
        "In \"unpriced\": The unit cost is 1 for gp"
    )]
    [InlineData(
        "cost.gp.unit_cost=1",
        "In \"usual thresholds\": The thresholds are the usual ones",
        "The unit cost is 1 for gp"
    )]
    public void Scenarios_that_share_a_fit_keep_their_own_warnings_in_the_saved_sweep(
        string set,
        string aboutThresholds,
        string aboutPrice
    )
    {
        using var small = new SmallAnalysis(Scenarios);
        var cancellation = TestContext.Current.CancellationToken;
        var plan = SweepPlan.Of(AnalysisFile.Load(small.Toml), set == "" ? [] : [Override.Parse(set)], cancellation);

        new SweepRun(plan, SmallAnalysis.Quick, new Destination(small.Out, Report: false), cancellation).Run();

        var warnings = SavedSweep.Open(small.Out).Warnings;
        Assert.Single(plan.Fits);
        Assert.StartsWith(
            aboutThresholds,
            Assert.Single(warnings, warning => warning.Contains("The thresholds", StringComparison.Ordinal))
        );
        Assert.StartsWith(
            aboutPrice,
            Assert.Single(warnings, warning => warning.Contains("unit cost is 1", StringComparison.Ordinal))
        );
    }
}
