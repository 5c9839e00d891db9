using GpuCea.Models.Analyses;
using GpuCea.Models.Families;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace GpuCea.Bench.Calibration;

/// <summary>
/// A small model that data can be simulated from exactly: a utility and one item at three visits, with fixed centres, scales and
/// gaps, no clamp or added constant, and narrow priors.
/// </summary>
internal sealed record CalibrationModel(string Name, string UtilityFamily, string ItemFamily, int Order = 1, Mnar? Mnar = null)
{
    private const int People = 30;
    private const double ShareMissing = 0.3;

    private static readonly PatternMixture Pattern = new(["item"], 1);
    private static readonly Selection Selection = new(new([new("utility", ByOutcomeAndArm.EveryArm, -1.5), new("item", ByOutcomeAndArm.EveryArm, 1)]));

    public static IReadOnlyList<CalibrationModel> All { get; } =
    [
        .. Family.All.Select(family => family.Holds is Holds.Utility ? new CalibrationModel(family.Name, family.Name, "normal") : new(family.Name, "normal", family.Name)),
        new("order-2", "beta", "gamma", Order: 2),
        new("pattern-normal", "normal", "normal", Mnar: Pattern),
        new("pattern-gamma", "normal", "gamma", Mnar: Pattern),
        new("pattern-poisson-re", "normal", "poisson-re", Mnar: Pattern),
        new("selection-gamma", "normal", "gamma", Mnar: Selection),
        new("selection-hurdle", "hurdle-beta", "negative-binomial", Order: 2, Mnar: Selection),
    ];

    public static CalibrationModel Named(string name) => All.First(model => model.Name == name);

    /// <summary>Two arms of one design. Only their structure and gaps matter: their values are stand-ins.</summary>
    public ModelGraph Template()
    {
        var analysis = new Analysis(
            new DataSpec("", "id", "arm", "a"),
            new UtilitySpec("utility") { Family = UtilityFamily, Covariates = ["x"] },
            [new CostSpec("item") { Family = ItemFamily, UnitCost = 1 }])
        {
            Model = new ModelSpec { CostScale = 1, Order = Order },
            Mnar = Mnar,
        };
        var graph = GraphBuilder.Build(StandIn(), analysis);
        var outcomes = graph.Outcomes.ToDictionary(outcome => outcome, outcome => outcome with { Coding = Exact(outcome.Coding) });
        return new ModelGraph([.. outcomes.Values], [.. graph.Arms.Select(arm => arm with
        {
            Nodes = [.. arm.Nodes.Select(node => node with
            {
                Outcome = outcomes[node.Outcome],
                OffHurdle = Narrow(node.OffHurdle),
                Amount = Narrow(node.Amount),
                Missingness = Narrow(node.Missingness),
            })],
            Deltas = [.. arm.Deltas.Select(delta => delta with { Outcome = outcomes[delta.Outcome] })],
        })], []);
    }

    private static Coding Exact(Coding coding) => coding with { Shift = 0, Margin = coding.Margin is null ? null : 0 };

    private static Regression? Narrow(Regression? regression)
    {
        if (regression is null)
        {
            return null;
        }

        var (intercept, effectSd) = regression.Law switch
        {
            Law.Normal => (0.5, 0.6),
            Law.Bernoulli => (0, 0.6),
            Law.BetaBySd or Law.BetaByPrecision => (0.3, 0.6),
            _ => (0.6, 0.25),
        };
        return regression with
        {
            Terms = [.. regression.Terms.Select((term, t) => term with { PriorMean = t == 0 ? intercept : 0, PriorSd = t == 0 ? 0.3 : effectSd })],
            Spread = regression.Spread is null ? null : regression.Spread with { Upper = regression.Law is Law.GammaBySd ? 2 : 1, LogSd = 0.5 },
        };
    }

    // Values on both sides of every hurdle, so that each node gets all its regressions.
    private static Trial StandIn()
    {
        var random = new Xoshiro256StarStar(0);
        double[][] Visits(Func<double> value) =>
            [.. Enumerable.Range(0, 3).Select(_ => Twice(() => random.NextDouble() < ShareMissing ? double.NaN : value()))];

        return new Trial(
            "", ["a", "b"], [0, 6, 12], [.. Enumerable.Range(0, 2 * People).Select(person => $"{person}")], [.. Enumerable.Range(0, 2 * People).Select(person => person / People)],
            new Dictionary<string, IReadOnlyList<CovariateColumn>> { ["x"] = [new("x", Twice(() => Normal.Sample(random, 0, 0.7)))] },
            new Dictionary<string, double[][]> { ["utility"] = Visits(() => random.Next(1, 5) / 4.0), ["item"] = Visits(() => random.Next(5)) });
    }

    private static double[] Twice(Func<double> value)
    {
        double[] arm = [.. Enumerable.Range(0, People).Select(_ => value())];
        return [.. arm, .. arm];
    }
}
