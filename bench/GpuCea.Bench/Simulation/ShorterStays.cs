using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using MathNet.Numerics.Distributions;

namespace GpuCea.Bench.Simulation;

/// <summary>
/// A lung disease with flare-ups. Treatment prevents no admission, but cuts the long stays short. So the arms have
/// the same share of zeros and very different tails.
/// </summary>
internal sealed record ShorterStays(int People = 260) : Simulator(People)
{
    // By arm, the log-normal of a stay's nights. Its mean falls from about 9 to about 5.
    private static readonly (double LogMean, double LogSd)[] Stay = [(1.65, 1), (1.45, 0.5)];

    public override IReadOnlyList<double> Months => [0, 4, 8, 12];

    public override IEnumerable<CostSpec> RepeatedItems =>
        [new("nights") { UnitCost = 410 }, new("gp") { UnitCost = 44 }, new("inhalers")];

    public override IReadOnlyList<string> Covariates => ["lung_function", "smoker"];

    public override (double Utility, double UtilitySd, double Cost) Typical => (0.68, 0.2, 600);

    public override double Leaving => 0.3;

    public override Trial Draw(Random random)
    {
        int[] armOf = [.. Enumerable.Range(0, People).Select(person => person % 2)];
        var smoker = PerPerson(_ => random.NextDouble() < 0.3 ? 1 : 0);
        var severity = PerPerson(p => Normal.Sample(random, 0.4 * (smoker[p] - 0.3), 1));
        var lungs = PerPerson(p => Math.Round(Normal.Sample(random, 50 - 9 * severity[p], 11)));
        var flare = PerVisit((_, p) => Normal.Sample(random, 0.6 * severity[p], 1));
        double Nights(int visit, int p)
        {
            var (logMean, logSd) = Stay[visit == 0 ? 0 : armOf[p]];
            return flare[visit][p] < 1 ? 0 : Math.Ceiling(LogNormal.Sample(random, logMean, logSd));
        }

        var nights = PerVisit(Nights);
        var mood = PerPerson(_ => Normal.Sample(random, 0, 0.35));
        double Shortfall(int visit, int p) =>
            0.02 * Math.Sqrt(nights[visit][p])
            + Math.Exp(Normal.Sample(random, -1.2 + 0.25 * severity[p] + 0.1 * flare[visit][p] + mood[p], 0.3));
        var dose = PerPerson(p => LogNormal.Sample(random, 4.6 + 0.25 * severity[p], 0.45));
        return Assemble(
            armOf,
            new() { ["lung_function"] = lungs, ["smoker"] = smoker },
            new()
            {
                [Utility] = PerVisit((visit, p) => Math.Round(Math.Clamp(1.08 - Shortfall(visit, p), 0, 1), 3)),
                [Therapy] = [PerPerson(p => armOf[p] * (250 + 60 * Binomial.Sample(random, 0.6, 5)))],
                ["nights"] = nights,
                ["gp"] = PerVisit((visit, p) => Poisson.Sample(random, Math.Exp(0.4 + 0.45 * flare[visit][p]))),
                ["inhalers"] = PerVisit((_, p) => Math.Round(dose[p] * Gamma.Sample(random, 9, 9), 2)),
            }
        );
    }
}
