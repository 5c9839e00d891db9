using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;

namespace GpuCea.Backends;

/// <summary>A small made-up trial whose models, between them, reach every operation of the kernels.</summary>
internal static class CheckTrial
{
    private const int People = 48;

    public static IReadOnlyList<ArmGraph> Arms()
    {
        var (brief, lengthy) = (
            Made(visits: 3, (_, _) => 0.15),
            Made(visits: 7, (visit, person) => visit > 0 && person % 8 == 0 ? 0.8 : 0.02)
        );
        var analysis = new Analysis(
            new DataSpec("check", "id", "arm", "arm"),
            new UtilitySpec("utility"),
            [new CostSpec("visits") { UnitCost = 40 }, new CostSpec("drugs")]
        );
        ArmGraph Arm(Trial trial, string variant, Mnar? mnar)
        {
            var model = new ModelSpec { Variant = variant };
            return GraphBuilder.Build(trial, analysis with { Model = model, Mnar = mnar }).Arms[0];
        }

        var shifted = new PatternMixture(["drugs"], 0.5);
        var selected = new Selection(
            new ByOutcomeAndArm([new OutcomeArmValue("utility", ByOutcomeAndArm.EveryArm, -1)])
        );
        return
        [
            Arm(brief, "normal", null),
            Arm(brief, "poisson-re", shifted),
            Arm(brief, "hurdle", selected),
            Arm(lengthy, "empirical", null),
        ];
    }

    private static Trial Made(int visits, Func<int, int, double> chanceMissing)
    {
        var random = new Random(1);
        double[] Visit(int visit, Func<double> value) =>
            [
                .. Enumerable
                    .Range(0, People)
                    .Select(person => random.NextDouble() < chanceMissing(visit, person) ? double.NaN : value()),
            ];
        double[][] Column(Func<double> value) => [.. Enumerable.Range(0, visits).Select(visit => Visit(visit, value))];

        var outcomes = new Dictionary<string, double[][]>
        {
            ["utility"] = Column(() => Math.Min(0.3 + 0.9 * random.NextDouble(), 1)),
            ["visits"] = Column(() => Math.Floor(-2 * Math.Log(1 - random.NextDouble()))),
            ["drugs"] = Column(() => Math.Max(400 * random.NextDouble() - 100, 0)),
        };
        return new Trial(
            "check",
            ["arm"],
            [.. Enumerable.Range(0, visits).Select(visit => 6.0 * visit)],
            [.. Enumerable.Repeat("", People)],
            new int[People],
            new Dictionary<string, IReadOnlyList<CovariateColumn>>(),
            outcomes
        );
    }
}
