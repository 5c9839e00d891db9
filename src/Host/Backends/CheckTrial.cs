using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;

namespace GpuCea.Backends;

/// <summary>A small made-up trial whose models, between them, reach every operation of the kernels.</summary>
internal static class CheckTrial
{
    private const int People = 48,
        Visits = 3;

    public static IReadOnlyList<ArmGraph> Arms()
    {
        var random = new Random(1);
        double[] Visit(Func<double> value) =>
            [.. Enumerable.Range(0, People).Select(_ => random.NextDouble() < 0.15 ? double.NaN : value())];
        double[][] Column(Func<double> value) => [.. Enumerable.Range(0, Visits).Select(_ => Visit(value))];

        var outcomes = new Dictionary<string, double[][]>
        {
            ["utility"] = Column(() => Math.Min(0.3 + 0.9 * random.NextDouble(), 1)),
            ["visits"] = Column(() => Math.Floor(-2 * Math.Log(1 - random.NextDouble()))),
            ["drugs"] = Column(() => Math.Max(400 * random.NextDouble() - 100, 0)),
        };
        var trial = new Trial(
            "check",
            ["arm"],
            [0, 6, 12],
            [.. Enumerable.Repeat("", People)],
            new int[People],
            new Dictionary<string, IReadOnlyList<CovariateColumn>>(),
            outcomes
        );
        var analysis = new Analysis(
            new DataSpec("check", "id", "arm", "arm"),
            new UtilitySpec("utility"),
            [new CostSpec("visits") { UnitCost = 40 }, new CostSpec("drugs")]
        );
        ArmGraph Arm(string variant, Mnar? mnar)
        {
            var model = new ModelSpec { Variant = variant };
            return GraphBuilder.Build(trial, analysis with { Model = model, Mnar = mnar }).Arms[0];
        }

        var shifted = new PatternMixture(["drugs"], 0.5);
        var selected = new Selection(
            new ByOutcomeAndArm([new OutcomeArmValue("utility", ByOutcomeAndArm.EveryArm, -1)])
        );
        return [Arm("normal", null), Arm("poisson-re", shifted), Arm("hurdle", selected), Arm("empirical", null)];
    }
}
