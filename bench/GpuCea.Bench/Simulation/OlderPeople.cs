using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using GpuCea.Models.ValueSets;
using MathNet.Numerics.Distributions;

namespace GpuCea.Bench.Simulation;

/// <summary>
/// Frailty drifts, and now and then a crisis sends a person to hospital. Both drive five EQ-5D-3L answers, which the
/// UK's set scores, and up to 18 items, most of them sparse. Treatment slows the drift. Practices may be randomised,
/// and people may die.
/// </summary>
internal sealed record OlderPeople(int People = 400, int Items = 18) : Simulator(People)
{
    private const double TreatmentEffect = 0.2,
        HealthOfPracticesSd = 0.25,
        HabitsOfPracticesSd = 0.25;

    // The share who use it in half a year, the usual amount among them, and how much a crisis adds to their need.
    private static readonly (string Name, double? UnitCost, double Users, double Amount, double Crisis)[] Catalogue =
    [
        ("gp", 45, 0.75, 2.5, 0.4),
        ("hospital_nights", 480, 0.02, 5, 3),
        ("medicines", null, 0.85, 70, 0.1),
        ("outpatient", 150, 0.35, 1.8, 0.7),
        ("home_care", 25, 0.12, 22, 0.6),
        ("practice_nurse", 15, 0.45, 2, 0),
        ("emergency", 220, 0.04, 1.2, 2),
        ("physiotherapy", 55, 0.12, 4, 0.5),
        ("equipment", null, 0.1, 120, 0.6),
        ("district_nurse", 48, 0.1, 5, 0.9),
        ("ambulance", 290, 0.02, 1.1, 1.8),
        ("day_centre", 70, 0.04, 12, 0),
        ("social_worker", 60, 0.05, 2, 0.6),
        ("podiatry", 40, 0.18, 1.6, 0),
        ("travel", null, 0.3, 25, 0.4),
        ("respite_nights", 140, 0.015, 9, 0.7),
        ("meals", 7, 0.05, 30, 0.3),
        ("occupational_therapy", 85, 0.05, 2, 0.8),
    ];

    // Each answer's loading on frailty, and the two cuts between its three levels.
    private static readonly (double Loading, double Some, double Extreme)[] Questions =
    [
        (0.9, -0.1, 3.6),
        (1, 1.3, 3.2),
        (1.1, 0.2, 2.5),
        (0.6, -0.4, 1.9),
        (0.45, 0.6, 2.3),
    ];

    private static readonly Scorer Tariff = BuiltInValueSets.Named("uk-3l")!.For(_ => "");

    /// <summary>How many people each randomised practice has on average. With 0, people are randomised.</summary>
    public int PracticeSize { get; init; }

    /// <summary>About 15% die within the year, most of them among the frail, and fewer under treatment.</summary>
    public bool Mortal { get; init; }

    public double[] Visits { get; init; } = [0, 6, 12];

    public override IReadOnlyList<double> Months => Visits;

    public override IEnumerable<CostSpec> RepeatedItems =>
        Catalogue.Take(Items).Select(item => new CostSpec(item.Name) { UnitCost = item.UnitCost });

    public override IReadOnlyList<string> Covariates => ["age", "alone"];

    public override (double Utility, double UtilitySd, double Cost) Typical => (0.65, 0.3, 500);

    public override double Floor => -0.594;

    public override double Leaving => 0.5;

    public override Trial Draw(Random random)
    {
        var practices = PracticeSize > 0 ? People / PracticeSize : People;
        var practice = PracticeSize > 0 ? Enrol(practices, random) : [.. Enumerable.Range(0, People)];
        double[] OfPractices(double sd) =>
            [.. Enumerable.Range(0, practices).Select(_ => PracticeSize > 0 ? Normal.Sample(random, 0, sd) : 0)];
        var (local, habits) = (OfPractices(HealthOfPracticesSd), OfPractices(HabitsOfPracticesSd));
        var armOf = Array.ConvertAll(practice, number => number % 2);
        var age = PerPerson(_ => Math.Round(65 + 30 * Beta.Sample(random, 2, 3)));
        var alone = PerPerson(_ => random.NextDouble() < 0.4 ? 1 : 0);
        var frailty = PerVisit((_, p) => 0);
        frailty[0] = PerPerson(p => Normal.Sample(random, 0.04 * (age[p] - 77) + 0.2 * (alone[p] - 0.4), 0.9));
        for (var visit = 1; visit < Visits.Length; visit++)
        {
            var (before, isFirst) = (frailty[visit - 1], visit == 1);
            frailty[visit] = PerPerson(p =>
                Normal.Sample(
                    random,
                    0.9 * before[p] + 0.1 + (isFirst ? 1 : 0.2) * (local[practice[p]] - TreatmentEffect * armOf[p]),
                    0.4
                )
            );
        }

        var crisis = PerVisit((visit, p) => Normal.Sample(random, 0.45 * frailty[visit][p], 1) > 1.5 ? 1 : 0);
        var outcomes = Questionnaires(PerVisit((visit, p) => frailty[visit][p] + 0.6 * crisis[visit][p]), random);
        outcomes[Therapy] =
        [
            PerPerson(p => armOf[p] * (120 + 45 * Binomial.Sample(random, frailty[0][p] > 0.8 ? 0.5 : 0.75, 8))),
        ];
        foreach (var item in Catalogue.Take(Items))
        {
            var appetite = PerPerson(p => Normal.Sample(random, habits[practice[p]], 0.6));
            var threshold = 1.25 * Normal.InvCDF(0, 1, 1 - item.Users);
            outcomes[item.Name] = PerVisit(
                (visit, p) =>
                {
                    var need = appetite[p] + 0.4 * frailty[visit][p] + item.Crisis * crisis[visit][p];
                    var amount =
                        item.Amount
                        * Period(visit)
                        / 6
                        * LogNormal.Sample(random, 0.15 * (appetite[p] + frailty[visit][p]) - 0.4, 0.8);
                    return Normal.Sample(random, need, 1) < threshold ? 0
                        : item.UnitCost is null ? Math.Round(amount + 1, 2)
                        : Math.Ceiling(amount);
                }
            );
        }

        var traits = new Dictionary<string, double[]> { ["age"] = age, ["alone"] = alone };
        if (PracticeSize > 0)
        {
            traits[Practice] = PerPerson(p => practice[p] + 1);
        }

        if (Mortal)
        {
            traits[Died] = PerPerson(p => Die(p, armOf[p], frailty, outcomes, random));
        }

        return Assemble(armOf, traits, outcomes);
    }

    private double Period(int visit) => Visits[Math.Max(visit, 1)] - Visits[Math.Max(visit, 1) - 1];

    // Each practice has two people, and the rest join them unevenly.
    private int[] Enrol(int practices, Random random)
    {
        double[] sizes = [.. Enumerable.Range(0, practices).Select(_ => Gamma.Sample(random, 6, 1))];
        var joining = new Categorical(sizes, random);
        return
        [
            .. Enumerable
                .Range(0, People)
                .Select(person => person < 2 * practices ? person % practices : joining.Sample())
                .Order(),
        ];
    }

    private Dictionary<string, double[][]> Questionnaires(double[][] illness, Random random)
    {
        var answers = Array.ConvertAll(Questions, question =>
        {
            var own = PerPerson(_ => Normal.Sample(random, 0, 0.55));
            return PerVisit(
                (visit, p) =>
                    Normal.Sample(random, question.Loading * illness[visit][p] + own[p], 0.6) is var felt
                    && felt > question.Extreme
                        ? 3
                    : felt > question.Some ? 2
                    : 1
            );
        });
        var outcomes = Answers.Zip(answers).ToDictionary();
        outcomes[Utility] = PerVisit(
            (visit, p) => Math.Round(Tariff.Value(Array.ConvertAll(answers, answer => (int)answer[visit][p])), 3)
        );
        return outcomes;
    }

    // The period of the death keeps the use of the share that was lived.
    private double Die(int person, int arm, double[][] frailty, Dictionary<string, double[][]> outcomes, Random random)
    {
        for (var visit = 1; visit < Visits.Length; visit++)
        {
            var lived = Math.Round(
                Exponential.Sample(random, 0.011 * Math.Exp(0.8 * frailty[visit - 1][person] - 0.25 * arm)) + 0.1,
                1
            );
            if (lived < Period(visit))
            {
                foreach (var (name, cells) in outcomes.Where(outcome => outcome.Value.Length > 1))
                {
                    var used =
                        name == Utility || Answers.Contains(name)
                            ? 0
                            : Math.Floor(cells[visit][person] * lived / Period(visit) + random.NextDouble());
                    Array.ForEach(cells[visit..], later => later[person] = 0);
                    cells[visit][person] = used;
                }

                return Math.Round(Visits[visit - 1] + lived, 1);
            }
        }

        return double.NaN;
    }
}
