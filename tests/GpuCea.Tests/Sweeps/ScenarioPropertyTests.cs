using GpuCea.Estimation;
using GpuCea.Sweeps;

namespace GpuCea.Tests.Sweeps;

/// <summary>The laws of a sweep, on random mixtures of keys.</summary>
public sealed class ScenarioPropertyTests
{
    private const int Scenarios = 3;

    // Two means that each rest on an ESS of n differ by sd √(2/n), and a few hundred pairs are compared.
    private const double StandardErrors = 4.5;

    private static readonly string[][][] Choices =
    [
        [
            ["economics.adjust_for = [\"frail\"]"],
            ["economics.adjust_for = [\"sex\", \"frail\"]"],
        ],
        [
            ["economics.subgroups = [\"sex\"]"],
            ["economics.subgroups = [\"frail\"]"],
        ],
        [
            ["cost.x.unit_cost = 17"],
            ["cost.x.unit_cost = 900"],
            ["cost.y.unit_cost = 300"],
            ["cost.a.unit_cost = 70"],
        ],
        [
            ["economics.horizon = 14"],
            ["economics.horizon = 20"],
        ],
        [
            ["economics.discount_costs = 0.2"],
            ["economics.discount_costs = 0.035", "economics.discount_qalys = 0.15"],
        ],
        [
            ["model.theta = 0.2"],
            ["priors.log_effect_sd = 0.1"],
        ],
        [
            ["mnar.kind = \"shift\"", "mnar.add.utility.treated = -0.1"],
            ["mnar.kind = \"shift\"", "mnar.factor.x.all = 1.5", "mnar.add.utility.all = {mean=-0.05,sd=0.05}"],
        ],
    ];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_scenario_agrees_with_its_own_fit_and_is_the_same_among_other_neighbours(int seed)
    {
        using var trial = new TangledTrial(people: 100);
        var random = new Random(seed);
        string[] Scenario() =>
            [
                .. Choices
                    .Where(_ => random.NextDouble() < 0.45)
                    .SelectMany(choice => choice[random.Next(choice.Length)]),
            ];
        string[][] scenarios = [.. Enumerable.Range(0, Scenarios).Select(_ => Scenario())];

        var results = trial.Sweep(scenarios);
        var amongOthers = trial.Sweep(Scenario(), scenarios[^1], scenarios[0]);

        Assert.Equal(results[^1].Numbers!.Estimands, amongOthers[1].Numbers!.Estimands);
        Assert.Equal(results[0].Numbers!.Estimands, amongOthers[2].Numbers!.Estimands);
        Assert.All(scenarios.Zip(results), each =>
            AssertAgree(trial.Fit(each.First, seed: 100 + seed), each.Second.Numbers!, each.First)
        );
    }

    private static void AssertAgree(Fit own, ScenarioNumbers swept, string[] keys)
    {
        Assert.Equal(own.Estimates.Estimands.Select(each => each.Name), swept.Estimands.Select(each => each.Name));
        foreach (var (name, _, expected) in own.Estimates.Estimands.Where(each => each.Summary.Sd > 0))
        {
            var found = swept[name];
            var allowed = StandardErrors * expected.Sd * Math.Sqrt(1 / expected.EssBulk + 1 / found.EssBulk);
            var about = $"{name} under [{string.Join("; ", keys)}]";
            Assert.True(
                Math.Abs(found.Mean - expected.Mean) < allowed,
                $"{about}: mean {found.Mean}, not {expected.Mean} ± {allowed}"
            );
            Assert.True(
                Math.Abs(found.Sd - expected.Sd) < allowed,
                $"{about}: sd {found.Sd}, not {expected.Sd} ± {allowed}"
            );
        }
    }
}
