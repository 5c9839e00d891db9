using GpuCea.Estimation;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Tables;
using GpuCea.Models.Trials;

namespace GpuCea.Tests.Models;

public sealed class GraphTests
{
    private const int People = 16;
    private readonly Dictionary<string, double[][]> outcomes = [];

    private Analysis analysis = new(
        new DataSpec("trial.csv", "id", "arm", "a"),
        new UtilitySpec("u") { Covariates = ["age", "fixed"] },
        [new CostSpec("gp") { UnitCost = 10 }, new CostSpec("drugs"), new CostSpec("other") { Group = "apart" }]
    );

    public GraphTests()
    {
        var random = new Random(3);
        foreach (var name in new[] { "u", "gp", "drugs", "other" })
        {
            outcomes[name] =
            [
                .. Enumerable
                    .Range(0, 3)
                    .Select(_ =>
                        Enumerable
                            .Range(0, People)
                            .Select(p => name == "u" ? random.NextDouble() : p % 4 * random.Next(1, 4))
                            .ToArray()
                    ),
            ];
        }
    }

    [Fact]
    public void An_item_is_predicted_by_the_utility_earlier_items_of_its_group_and_both_lags()
    {
        Assert.Equal(["intercept", "u", "gp", "lag.u", "lag.drugs", "sd"], Terms("drugs", 6));
        Assert.Equal(["intercept", "u", "sd"], Terms("other", 0));
    }

    [Fact]
    public void A_covariate_that_is_constant_in_the_arm_is_dropped() =>
        Assert.Equal(["intercept", "age", "lag.u", "sd"], Terms("u", 6));

    [Fact]
    public void Second_order_transitions_start_at_the_third_visit()
    {
        analysis = analysis with
        {
            Model = new ModelSpec { Order = 2, Variant = "poisson-fe" },
        };
        Assert.Equal(["intercept", "u", "lag.u", "lag.gp"], Terms("gp", 6));
        Assert.Equal(["intercept", "u", "lag.u", "lag.gp", "lag2.u", "lag2.gp"], Terms("gp", 18));
    }

    [Fact]
    public void A_node_whose_cells_are_all_equal_has_no_parameters_and_predicts_nothing()
    {
        Array.Fill(outcomes["gp"][1], 0);
        Assert.Empty(Terms("gp", 6));
        Assert.DoesNotContain("gp", Terms("drugs", 6));
        Assert.DoesNotContain("lag.gp", Terms("gp", 18));
        Assert.StartsWith(
            "gp at month 6 in arm a is 0 in every observed cell",
            Assert.Single(Build().Notes.Warnings()),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_node_needs_two_more_cells_than_it_has_coefficients()
    {
        Array.Fill(outcomes["drugs"][1], double.NaN, 7, People - 7);
        Assert.NotEmpty(Terms("drugs", 6));
        outcomes["drugs"][1][6] = double.NaN;
        Assert.Equal(
            "trial.csv: drugs at month 6 in arm a has 6 observed cells, and its 5 coefficients need at least 7. "
                + "Use model.variant = \"empirical\", which needs fewer, or drop a covariate.",
            Assert.Throws<InputException>(Build).Message
        );
    }

    [Fact]
    public void A_node_that_its_predictors_fit_exactly_is_refused_unless_one_person_breaks_the_pattern()
    {
        outcomes["other"][1] = [.. outcomes["other"][0]];
        outcomes["u"][1][5] = double.NaN;
        Assert.StartsWith(
            "trial.csv: every observed cell of other at month 6 in arm a follows exactly from lag.other,",
            Assert.Throws<InputException>(Build).Message,
            StringComparison.Ordinal
        );
        outcomes["other"][1][5]++;
        Assert.Contains("sd", Terms("other", 6));
    }

    [Fact]
    public void An_item_that_one_person_used_at_two_visits_is_refused_though_their_utility_is_missing()
    {
        outcomes["other"][0] = [.. Enumerable.Range(0, People).Select(p => p == 5 ? 30.0 : 0)];
        outcomes["other"][1] = [.. Enumerable.Range(0, People).Select(p => p == 5 ? 70.0 : 0)];
        outcomes["u"][1][5] = double.NaN;
        Assert.Contains(
            "other at month 6 in arm a follows exactly from lag.other,",
            Assert.Throws<InputException>(Build).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_covariate_whose_effect_only_missing_cells_need_is_named_unless_its_prior_is_narrow()
    {
        analysis = analysis with { Costs = [new CostSpec("drugs") { Covariates = ["age", "site"] }] };
        outcomes["drugs"][1][0] = double.NaN;
        Assert.Empty(Uninformed(Build()));

        outcomes["drugs"][1][1] = double.NaN;
        Assert.StartsWith(
            "No observed cell of drugs at month 6 in arm a shows the effect of site=island, so the values of 2 people",
            Assert.Single(Uninformed(Build())),
            StringComparison.Ordinal
        );

        analysis = analysis with { Model = new ModelSpec { Variant = "hurdle" } };
        Assert.Empty(Uninformed(Build()));
    }

    [Fact]
    public void Imputations_that_dwarf_every_observed_cost_are_named()
    {
        outcomes["drugs"][2][3] = double.NaN;
        var model = Build();
        double[] Totals(double drugs) => [.. model.Arms[0].Nodes.Select(node => node.IsMissing(3) ? drugs : 0)];

        Assert.Empty(HeavyTails.Runaways(model, [Totals(20)]));
        Assert.Contains(
            "drugs at month 18 in arm a average 2E+13",
            Assert.Single(HeavyTails.Runaways(model, [Totals(2e13)])).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_hurdle_with_nothing_on_one_side_drops_that_part_and_names_the_node()
    {
        analysis = analysis with { Model = new ModelSpec { Variant = "hurdle" } };
        outcomes["other"][0] = [.. Enumerable.Range(0, People).Select(p => p % 2 * 25.0)];
        Assert.Equal(["any.intercept", "any.u"], Terms("other", 0));
        Assert.Equal(["intercept", "age", "precision"], Terms("u", 0));
        Assert.Contains(Build().Notes.Warnings(), note =>
            note.StartsWith("other at month 0 in arm a is 25 wherever it is not 0", StringComparison.Ordinal)
        );
        Assert.Contains(Build().Notes.Warnings(), note =>
            note.StartsWith("u at months 0, 6 and 18 in arm a is never 1", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Only_a_missing_cell_with_an_observed_descendant_is_carried_by_the_sampler()
    {
        // Person 0 skips one visit's drugs and returns; person 1 does not return.
        outcomes["drugs"][1][0] = outcomes["drugs"][1][1] = outcomes["drugs"][2][1] = double.NaN;
        var arm = Build().Arms[0];
        var plan = new CellPlan(arm);
        Assert.Equal([true, false, false], arm.MissingCells.Select(cell => plan.IsLatent(cell.Node, cell.Person)));
    }

    [Fact]
    public void The_pattern_mixture_says_its_largest_factor_and_which_deltas_the_data_inform()
    {
        analysis = analysis with { Mnar = new PatternMixture(["drugs"], Math.Log(3)) };
        outcomes["drugs"][1][0] =
            outcomes["drugs"][0][1] =
            outcomes["drugs"][1][1] =
            outcomes["drugs"][2][1] =
                double.NaN;
        Assert.Equal(
            [
                "The pattern mixture multiplies the mean of drugs by a factor of up to 3.",
                "delta.1 of drugs in arm a (1 person) is informed by their observed cells.",
                "delta.3 of drugs in arm a (1 person) is a pure assumption: they have no observed cell in the fit.",
            ],
            Build().Notes.Warnings()
        );
    }

    [Fact]
    public void The_papers_bound_is_refused_where_it_is_not_positive()
    {
        analysis = analysis with { Mnar = new PatternMixture(["drugs"], null) };
        Assert.Contains(
            "gives no positive bound for drugs",
            Assert.Throws<InputException>(Build).Message,
            StringComparison.Ordinal
        );
    }

    private static List<string> Uninformed(ModelGraph model) => UninformedTerms.Findings(model).Warnings();

    private ModelGraph Build() =>
        GraphBuilder.Build(
            new Trial(
                "trial.csv",
                ["a"],
                [0, 6, 18],
                [.. Enumerable.Range(0, People).Select(p => $"{p}")],
                new int[People],
                new Dictionary<string, IReadOnlyList<CovariateColumn>>
                {
                    ["age"] = [new("age", [.. Enumerable.Range(20, People).Select(age => (double)age)])],
                    ["site"] = [new("site=island", [.. Enumerable.Range(0, People).Select(p => p < 2 ? 1.0 : 0)])],
                    ["fixed"] = [new("fixed", new double[People])],
                },
                outcomes
            ),
            analysis
        );

    private string[] Terms(string outcome, double month) =>
        [.. Build().Arms[0].Parameters.Where(p => p.Outcome == outcome && p.Month == month).Select(p => p.Term)];
}
