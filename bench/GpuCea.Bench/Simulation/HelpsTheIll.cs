using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using MathNet.Numerics.Distributions;

namespace GpuCea.Bench.Simulation;

/// <summary>
/// Back pain, which treatment relieves in proportion to how far it was above the average at baseline. The mild gain
/// nothing, so the past predicts the future less steeply in one arm than in the other.
/// </summary>
internal sealed record HelpsTheIll(int People = 200) : Simulator(People)
{
    private const double Relief = 0.8;

    public override IReadOnlyList<double> Months => [0, 6, 12];

    public override IEnumerable<CostSpec> RepeatedItems =>
        [
            new("gp") { UnitCost = 44 },
            new("physiotherapy") { UnitCost = 58 },
            new("injections") { UnitCost = 620 },
            new("painkillers"),
        ];

    public override IReadOnlyList<string> Covariates => ["age", "manual_work"];

    public override (double Utility, double UtilitySd, double Cost) Typical => (0.66, 0.22, 300);

    public override double Leaving => 0.4;

    public override Trial Draw(Random random)
    {
        int[] armOf = [.. Enumerable.Range(0, People).Select(person => person % 2)];
        var age = PerPerson(_ => random.Next(25, 70));
        var manual = PerPerson(_ => random.NextDouble() < 0.35 ? 1 : 0);
        var lasting = PerPerson(p => Normal.Sample(random, 0.015 * (age[p] - 47) + 0.3 * (manual[p] - 0.35), 0.95));
        double Relieved(int visit, int p) => visit == 0 ? 0 : armOf[p] * Relief * Math.Max(lasting[p], 0);
        var pain = PerVisit((visit, p) => Normal.Sample(random, lasting[p] - Relieved(visit, p), 0.5));
        var seeking = PerPerson(_ => Normal.Sample(random, 0, 0.5));
        double Need(int visit, int p) => 0.6 * pain[visit][p] + seeking[p];
        bool Uses(int visit, int p, double threshold) => Normal.Sample(random, Need(visit, p), 1) > threshold;

        // Severe pain takes a further step off the utility, as it does in the EQ-5D's value sets.
        double Score(double felt) => Math.Clamp(0.76 - 0.15 * felt - (felt > 1.1 ? 0.25 : 0), 0, 1);
        return Assemble(
            armOf,
            new() { ["age"] = age, ["manual_work"] = manual },
            new()
            {
                [Utility] = PerVisit((visit, p) => Math.Round(Score(Normal.Sample(random, pain[visit][p], 0.35)), 2)),
                [Therapy] = [PerPerson(p => armOf[p] * 75 * DiscreteUniform.Sample(random, 3, 8))],
                ["gp"] = PerVisit((visit, p) => Poisson.Sample(random, Math.Exp(0.3 + 0.7 * Need(visit, p)))),
                ["physiotherapy"] = PerVisit(
                    (visit, p) => Uses(visit, p, 0.6) ? 1 + NegativeBinomial.Sample(random, 2, 0.35) : 0
                ),
                ["injections"] = PerVisit((visit, p) => Uses(visit, p, 1.7) ? 1 + Poisson.Sample(random, 0.5) : 0),
                ["painkillers"] = PerVisit(
                    (visit, p) =>
                        Uses(visit, p, -0.5) ? Math.Round(LogNormal.Sample(random, 3.4 + Need(visit, p), 0.7), 2) : 0
                ),
            }
        );
    }
}
