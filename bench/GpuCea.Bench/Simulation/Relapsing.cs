using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using MathNet.Numerics.Distributions;

namespace GpuCea.Bench.Simulation;

/// <summary>
/// A small trial in an illness that comes and goes. People move between being ill and well, and treatment helps them
/// recover. So utilities have two humps, and costs come in spells. The visits are unevenly spaced.
/// </summary>
internal sealed record Relapsing(int People = 100) : Simulator(People)
{
    public override IReadOnlyList<double> Months => [0, 3, 6, 12];

    public override IEnumerable<CostSpec> RepeatedItems =>
        [new("gp") { UnitCost = 42 }, new("counselling") { UnitCost = 70 }, new("other_care")];

    public override IReadOnlyList<string> Covariates => ["recurrent"];

    public override (double Utility, double UtilitySd, double Cost) Typical => (0.66, 0.2, 200);

    public override double Leaving => 0.3;

    public override Trial Draw(Random random)
    {
        int[] armOf = [.. Enumerable.Range(0, People).Select(person => person % 2)];
        var recurrent = PerPerson(_ => random.NextDouble() < 0.45 ? 1 : 0);
        var (outlook, seeking) = (
            PerPerson(_ => ContinuousUniform.Sample(random, -0.12, 0.12)),
            PerPerson(_ => Gamma.Sample(random, 2, 2))
        );
        var ill = PerVisit((_, p) => random.NextDouble() < 0.8 ? 1 : 0);
        for (var visit = 1; visit < Months.Count; visit++)
        {
            var before = ill[visit - 1];
            ill[visit] = PerPerson(p =>
                random.NextDouble() < (before[p] > 0 ? 0.65 - 0.15 * armOf[p] : 0.12) + 0.12 * recurrent[p] - outlook[p]
                    ? 1
                    : 0
            );
        }

        double Need(int visit, int p) =>
            seeking[p] * (0.4 + ill[visit][p]) * (visit == 0 ? 1 : (Months[visit] - Months[visit - 1]) / 3);
        return Assemble(
            armOf,
            new() { ["recurrent"] = recurrent },
            new()
            {
                [Utility] = PerVisit(
                    (visit, p) =>
                        Math.Round(
                            Math.Clamp(
                                outlook[p]
                                    + (ill[visit][p] > 0 ? Beta.Sample(random, 7, 6) : Beta.Sample(random, 14, 2.2)),
                                0.01,
                                1
                            ),
                            2
                        )
                ),
                [Therapy] = [PerPerson(p => armOf[p] * 60 * DiscreteUniform.Sample(random, 2, 10))],
                ["gp"] = PerVisit((visit, p) => Poisson.Sample(random, 1.4 * Need(visit, p) + 0.01)),
                ["counselling"] = PerVisit(
                    (visit, p) =>
                        random.NextDouble() < 1 - Math.Exp(-0.2 * Need(visit, p))
                            ? DiscreteUniform.Sample(random, 1, 8)
                            : 0
                ),
                ["other_care"] = PerVisit(
                    (visit, p) =>
                        random.NextDouble() < 0.45
                            ? 0
                            : Math.Round(1 + 60 * Need(visit, p) * LogNormal.Sample(random, 0, 0.9))
                ),
            }
        );
    }
}
