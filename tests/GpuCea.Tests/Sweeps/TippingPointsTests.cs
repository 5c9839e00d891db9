using GpuCea.Economics;
using GpuCea.Input;
using GpuCea.Input.Settings;
using GpuCea.Sweeps;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Sweeps;

public sealed class TippingPointsTests
{
    [Fact]
    public void A_line_tips_at_its_root_whatever_the_order_of_the_values()
    {
        var tipping = Over([3, 0, 1], null, (x, _) => [10 * x - 17.5]);

        Assert.Equal(
            "At £25,000 per QALY, the preferred arm changes from A to B as x rises past 1.75.",
            tipping.Sentence
        );
    }

    [Fact]
    public void A_decision_that_never_changes_is_said_to_hold_over_the_range() =>
        Assert.Equal(
            "At £25,000 per QALY, the decision does not change: B is preferred for x from 0 to 2.",
            Over([0, 1, 2], null, (x, _) => [1 + x]).Sentence
        );

    [Fact]
    public void An_arm_that_is_best_only_between_two_scenarios_is_found()
    {
        var crossings = Over([0, 10], null, (x, _) => [x - 2, 3 * x - 14]).Crossings;

        Assert.Equal([("A", "B", 2), ("B", "C", 6)], crossings.Select(c => (c.Below, c.Above, Math.Round(c.At[0], 9))));
    }

    [Fact]
    public void On_a_plane_every_crossing_is_on_the_boundary()
    {
        var tipping = Over([0, 1, 2], [0, 1, 2, 3], (x, y) => [y - 0.5 * x - 1.25]);

        Assert.Equal(4, tipping.Crossings.Count);
        Assert.All(tipping.Crossings, c => Assert.Equal(0.5 * c.At[0] + 1.25, c.At[1], 1e-12));
        Assert.EndsWith(
            "A is preferred in 7 of 12 scenarios, B in 5. "
                + "The preferred arm changes from A to B as y rises past 1.25 when x is 0, and past 2.25 when x is 2.",
            tipping.Sentence
        );
    }

    private static Tipping Over(double[] xs, double[]? ys, Func<double, double, double[]> benefits)
    {
        var analysis = AnalysisFile
            .Load(Checkout.BetaGammaDemo)
            .Resolve([Override.Parse("economics.thresholds=[25000]")]);
        Axis Axis(string key, double[] values) => new(key, [.. values.Select(value => $"{value}")], values);

        Axis[] axes = ys is null ? [Axis("x", xs)] : [Axis("x", xs), Axis("y", ys)];
        var results =
            from x in xs
            from y in ys ?? [0]
            let own = benefits(x, y)
            let decision = new Decision(25000, [], own.Max() > 0 ? Array.IndexOf(own, own.Max()) + 1 : 0, 0)
            select new ScenarioResult(
                new Scenario("", [], analysis, 0),
                new FitResult(true, [], []),
                new ScenarioNumbers(
                    ["A", "B", "C"],
                    [],
                    [],
                    [new ThresholdNumbers(decision, [.. own.Select(mean => new Interval(mean, 0, 0, 0))])]
                )
            );
        return Assert.Single(TippingPoints.Of(new Sweep([], axes, [.. results], [])));
    }
}
