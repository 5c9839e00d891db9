using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using MathNet.Numerics.Distributions;

namespace GpuCea.Bench.Simulation;

/// <summary>
/// A hidden state of health, which treatment improves, drives a utility with a ceiling at 1 and every item of use; each
/// person also has a lasting, hidden appetite for each item. The defaults are the size of the ORBIT trial.
/// </summary>
internal sealed record Children(int People = 224, int Items = 4, int Visits = 3, double Leaves = 0) : Simulator(People)
{
    private const double TreatmentEffect = 0.3;

    // The kinds of item repeat in this order: three priced counts, then money.
    private static readonly (double? UnitCost, double LogLevel)[] Kinds =
    [
        (30, -0.6),
        (39, -0.3),
        (190, -1.2),
        (null, 4.6),
    ];

    public override IReadOnlyList<double> Months => [.. Enumerable.Range(0, Visits).Select(visit => 3.0 * visit)];

    public override IEnumerable<CostSpec> RepeatedItems =>
        Enumerable
            .Range(0, Items)
            .Select(item => new CostSpec($"item{item + 1}") { UnitCost = Kinds[item % Kinds.Length].UnitCost });

    public override IReadOnlyList<string> Covariates => ["age", "comorbidity"];

    public override double Leaving => Leaves;

    public override (double Utility, double UtilitySd, double Cost) Typical => (0.82, 0.13, 100);

    public override Trial Draw(Random random)
    {
        int[] armOf = [.. Enumerable.Range(0, People).Select(person => person % 2)];
        var age = PerPerson(_ => random.Next(9, 18));
        var comorbidity = PerPerson(_ => random.NextDouble() < 0.35 ? 1 : 0);
        var lasting = PerPerson(p => Normal.Sample(random, -0.5 * comorbidity[p] - 0.04 * (age[p] - 13), 0.75));
        var health = PerVisit(
            (visit, p) => Normal.Sample(random, lasting[p] + (visit > 0 ? 0.1 + TreatmentEffect * armOf[p] : 0), 0.55)
        );
        var outcomes = new Dictionary<string, double[][]>
        {
            [Utility] = PerVisit(
                (visit, p) => Math.Round(Math.Clamp(1.07 - Math.Exp(-1.55 - 0.5 * health[visit][p]), 0.02, 1), 3)
            ),
            [Therapy] =
            [
                PerPerson(p => Math.Round((armOf[p] == 0 ? 110 : 170) * (0.4 + Beta.Sample(random, 3, 2)), 2)),
            ],
        };
        foreach (var (item, spec) in RepeatedItems.Index())
        {
            var appetite = PerPerson(_ => Normal.Sample(random, 0, 0.55));
            outcomes[spec.Name] = PerVisit(
                (visit, p) => Use(Kinds[item % Kinds.Length], appetite[p] - 0.35 * health[visit][p], random)
            );
        }

        return Assemble(armOf, new() { ["age"] = age, ["comorbidity"] = comorbidity }, outcomes);
    }

    // Any use follows a probit. A count is then a Poisson mixed over the visit's own noise; money is a Weibull amount.
    private static double Use((double? UnitCost, double LogLevel) kind, double need, Random random) =>
        Normal.Sample(random, need, 1) < (kind.UnitCost is null ? 0 : -0.8) ? 0
        : kind.UnitCost is null ? Math.Round(1 + Math.Exp(kind.LogLevel + need) * Weibull.Sample(random, 1.1, 1), 2)
        : Poisson.Sample(random, Math.Exp(Normal.Sample(random, kind.LogLevel + need, 0.4)));
}
