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
        double[][] Column(Func<double> value) =>
            [
                .. Enumerable
                    .Range(0, Visits)
                    .Select(_ =>
                        Enumerable
                            .Range(0, People)
                            .Select(_ => random.NextDouble() < 0.15 ? double.NaN : value())
                            .ToArray()
                    ),
            ];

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
        (string Variant, Mnar? Mnar)[] models =
        [
            ("normal", null),
            ("poisson-re", new PatternMixture(["drugs"], 0.5)),
            (
                "hurdle",
                new Selection(new ByOutcomeAndArm([new OutcomeArmValue("utility", ByOutcomeAndArm.EveryArm, -1)]))
            ),
        ];
        return
        [
            .. models.Select(m =>
                GraphBuilder
                    .Build(
                        trial,
                        analysis with
                        {
                            Model = new ModelSpec { Variant = m.Variant },
                            Mnar = m.Mnar,
                        }
                    )
                    .Arms[0]
            ),
        ];
    }
}
