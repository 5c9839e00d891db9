using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Models.Analyses;
using GpuCea.Sweeps;

namespace GpuCea.Tests.Sweeps;

/// <summary>A scenario's model is its own, whatever its neighbours ask.</summary>
public sealed class OwnModelTests : IDisposable
{
    private readonly TangledTrial trial = new();

    public void Dispose() => trial.Dispose();

    [Fact]
    public void The_file_s_own_scenario_is_its_fit_exactly_after_neighbours_with_other_columns_prices_and_horizons()
    {
        var results = trial.Sweep(
            ["cost.y.unit_cost = 15", "economics.horizon = 12"],
            ["economics.adjust_for = [\"frail\"]"],
            ["economics.subgroups = [\"frail\"]"],
            []
        );

        AssertSame(trial.Fit([]), results[^1]);
    }

    [Fact]
    public void A_price_that_makes_an_item_lead_gets_the_imputations_of_its_own_fit()
    {
        string[] dear = ["cost.x.unit_cost = 1000"];
        var name = new EstimandName(Estimand.Unadjusted, "treated", Quantity.Cost);

        var swept = trial.Sweep([], dear)[1].Numbers![name];

        var own = trial.Fit(dear).Estimates.Estimands.Single(each => each.Name == name).Summary;
        Assert.Equal(own.Mean, swept.Mean, 0.15 * own.Sd);
    }

    [Fact]
    public void Prices_near_the_file_s_share_its_fit_and_a_fine_grid_of_far_ones_needs_few()
    {
        SweepPlan Prices(IEnumerable<int> prices) =>
            trial.Plan(prices.Select(price => new[] { $"cost.x.unit_cost = {price}" }));

        Assert.Equal(10, Assert.Single(Prices([6, 8, 14, 19]).Fits).Analysis.Costs[3].Price);
        Assert.Equal([640], Prices(Enumerable.Range(400, 50)).Fits.Select(fit => fit.Analysis.Costs[3].Price));
    }

    [Fact]
    public void A_shift_stops_at_its_own_scenario_s_floor()
    {
        string[] shifted = ["mnar.kind = \"shift\"", "mnar.add.utility.all = -0.8", "utility.family = \"normal\""];
        string[] lower = [.. shifted, "utility.lower = -0.5"];

        AssertSame(trial.Fit(lower), trial.Sweep(shifted, lower)[1]);
    }

    private static void AssertSame(Fit own, ScenarioResult swept) =>
        Assert.Equal(
            own.Estimates.Estimands.Select(each => each.Summary),
            swept.Numbers!.Estimands.Select(each => each.Summary)
        );
}
