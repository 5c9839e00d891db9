using CsCheck;
using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;

namespace GpuCea.Tests.Economics;

/// <summary>What must hold of the economics for any trial.</summary>
public sealed class IdentityTests
{
    private const string Seed = "0N0XIzNsQ0O2";
    private const int People = 24;

    private static readonly Gen<double[]> Months = Gen.Double[0.5, 15]
        .Array[1, 5]
        .Select(gaps => gaps.Prepend(0).Select((_, visit) => gaps.Take(visit).Sum()).ToArray());

    [Fact]
    public void Discounting_starts_after_the_first_year()
    {
        var (trial, model) = Complete([0, 6, 18], (_, _) => 1);
        double[] Weights(Total total, string outcome) =>
            [
                .. model
                    .Arms[0]
                    .Nodes.Where(node => node.Outcome.Name == outcome)
                    .Select(node => total.Weight(node.At, 0)),
            ];

        Assert.Equal([0.25, 0.75, 0.5], Weights(Total.Benefit(trial, new()), "utility"));
        Assert.Equal([0, 1, 0.5 + 0.5 / 1.25], Weights(Total.Cost(trial, new() { DiscountCosts = 0.25 }), "gp"));

        // From month 6 to 18 the line's first half weighs 3/8 on its start and 1/8 on its end; the
        // second half the reverse.
        Assert.Equal(
            [0.25, 0.25 + 0.375 + 0.125 / 1.25, 0.125 + 0.375 / 1.25],
            Weights(Total.Benefit(trial, new() { DiscountQalys = 0.25 }), "utility"),
            (a, b) => Math.Abs(a - b) < 1e-12
        );
    }

    [Fact]
    public void Full_health_carried_to_death_gives_as_many_QALYs_as_life_years() =>
        Gen.Select(Months, Gen.Double[0.01, 1.5], Gen.Double[0.01, 1], Gen.Double[0, 0.1])
            .Sample(
                (months, death, horizon, rate) =>
                {
                    var (trial, model) = Complete(months, (_, _) => 1, death * months[^1]);
                    var totals = Total.Of(
                        trial,
                        new()
                        {
                            BeforeDeath = BeforeDeath.Carry,
                            Horizon = horizon * months[^1],
                            DiscountQalys = rate,
                        }
                    );
                    Assert.Equal(totals[2].Known(0), Of(totals[1], model), 1e-9);
                },
                seed: Seed,
                threads: 1
            );

    [Fact]
    public void Undiscounted_costs_add_up_and_a_horizon_only_lowers_them() =>
        Gen.Select(Months, Gen.Double[0.01, 1.5], Gen.Double[0.01, 1])
            .Sample(
                (months, death, horizon) =>
                {
                    var (trial, model) = Complete(months, (visit, _) => 0.1 + visit / 10.0, death * months[^1]);
                    var whole = Of(Total.Cost(trial, new()), model);
                    Assert.Equal(trial.Outcomes["gp"].Skip(1).Sum(visit => visit[0]), whole, 1e-9);
                    Assert.InRange(
                        Of(Total.Cost(trial, new() { Horizon = horizon * months[^1] }), model),
                        0,
                        whole + 1e-9
                    );
                },
                seed: Seed,
                threads: 1
            );

    [Fact]
    public void Adding_to_one_arms_follow_up_costs_adds_as_much_to_every_draw_of_the_increment() =>
        Gen.Select(Gen.Double[0, 0.5].Array[3 * People], Gen.Double[0.01, 0.5])
            .Sample(
                (noise, added) =>
                {
                    float[][] Increments(double more)
                    {
                        var (trial, model) = Complete([0, 3, 6], (visit, person) =>
                            noise[visit * People + person] + (visit > 0 && person % 2 == 1 ? more : 0)
                        );
                        return
                        [
                            .. CompleteCases
                                .Of(trial, model, new())
                                .Estimates!.Estimands.Where(each => each.Name.Quantity is Quantity.IncCost)
                                .Select(each => each.Draws),
                        ];
                    }

                    Assert.All(
                        Increments(added)
                            .SelectMany(draws => draws)
                            .Zip(Increments(0).SelectMany(draws => draws))
                            .Chunk(97),
                        pairs => Assert.Equal(2 * added, pairs[0].First - pairs[0].Second, 1e-3)
                    );
                },
                seed: Seed,
                iter: 10,
                threads: 1
            );

    [Fact]
    public void Chances_add_to_one_and_perfect_information_is_the_mean_regret() =>
        Gen.Select(Gen.Float[0, 900].Array[37].Array[2, 4], Gen.Float[0, 1].Array[37].Array[4], Gen.Double[0, 2000])
            .Sample(
                (costs, qalys, threshold) =>
                {
                    var decision = new CostEffectiveness([
                        .. costs.Select((own, arm) => new ArmDraws($"{arm}", own, qalys[arm])),
                    ]).At(threshold);
                    double[][] benefits =
                    [
                        .. costs.Select(
                            (own, arm) => own.Select((cost, d) => threshold * qalys[arm][d] - cost).ToArray()
                        ),
                    ];
                    Assert.Equal(1, decision.Probabilities.Sum(), 1e-6);
                    Assert.Equal(
                        Enumerable.Range(0, 37).Average(d => benefits.Max(arm => arm[d]))
                            - benefits.Max(arm => arm.Average()),
                        decision.Evpi,
                        1e-3
                    );
                },
                seed: Seed,
                threads: 1
            );

    private static double Of(Total total, ModelGraph model) =>
        model.Arms[0].Nodes.Sum(node => total.Weight(node.At, 0) * node.Values[0]);

    // The utility and one item have the same values, by visit and person. Only the first person may die.
    private static (Trial Trial, ModelGraph Model) Complete(
        double[] months,
        Func<int, int, double> value,
        double death = double.NaN
    )
    {
        int[] people = [.. Enumerable.Range(0, People)];
        var analysis = new Analysis(
            new DataSpec("", "id", "arm", "a"),
            new UtilitySpec("utility"),
            [new CostSpec("gp")]
        )
        {
            Model = new() { Variant = "pooled" },
        };
        double[][] Visits(Func<int, bool> isDead) =>
            [
                .. months.Select(
                    (_, visit) =>
                        Array.ConvertAll(people, person => person == 0 && isDead(visit) ? 0 : value(visit, person))
                ),
            ];
        var outcomes = new Dictionary<string, double[][]>
        {
            ["utility"] = Visits(visit => death < months[visit]),
            ["gp"] = Visits(visit => visit > 0 && death <= months[visit - 1]),
        };
        var trial = new Trial(
            "",
            ["a", "b"],
            months,
            Array.ConvertAll(people, person => $"{person}"),
            Array.ConvertAll(people, person => person % 2),
            new Dictionary<string, IReadOnlyList<CovariateColumn>>(),
            outcomes
        )
        {
            Died = double.IsNaN(death) ? null : Array.ConvertAll(people, person => person == 0 ? death : double.NaN),
        };
        return (trial, GraphBuilder.Build(trial, analysis));
    }
}
