using GpuCea.Input;
using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;
using GpuCea.Sweeps;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Sweeps;

/// <summary>The standard sweep takes the perspectives, rates and prices that an analysis makes possible.</summary>
public sealed class StandardSweepTests
{
    [Fact]
    public void It_leaves_out_each_category_but_the_treatment_s_and_varies_the_rates_and_the_dearest_prices()
    {
        var plan = Plan("records");

        var questions = Questions(plan);
        Assert.Equal(
            [
                "without the category Primary care",
                "without the category Hospital care",
                "without the category Informal care",
                "discount rate 0%",
                "discount rate 6%",
                "price of admissions a fifth lower",
                "price of admissions a fifth higher",
                "price of outpatient a fifth lower",
                "price of outpatient a fifth higher",
                "price of informal_care_hours a fifth lower",
                "price of informal_care_hours a fifth higher",
            ],
            questions.Keys
        );
        Assert.Equal(
            ["outpatient", "admissions"],
            questions["without the category Hospital care"].Analysis.Economics.Exclude
        );
        Assert.True(questions["discount rate 6%"].Analysis.Economics is { DiscountCosts: 0.06, DiscountQalys: 0.06 });
        Assert.Equal(
            [1, 1, 1, 1, 1, 0.8, 1],
            questions["price of admissions a fifth lower"].Analysis.Costs.Select(item => item.PriceFactor)
        );
    }

    [Theory]
    [InlineData("pooled")]
    [InlineData("empirical")]
    public void None_of_those_needs_a_fit_of_its_own(string variant)
    {
        var plan = Plan("records", $"model.variant={variant}");

        Assert.All(Questions(plan).Values, scenario => Assert.Equal(plan.BaseCase!.Fit, scenario.Fit));
    }

    [Fact]
    public void They_start_from_the_file_s_own_perspective_rates_prices_and_assumption()
    {
        var questions = Questions(
            Plan(
                "records",
                "economics.exclude=informal_care_hours",
                "economics.discount_costs=0",
                "economics.discount_qalys=0",
                "cost.admissions.price_factor=2",
                "mnar={ kind = 'reference', method = 'jump' }"
            )
        );

        Assert.Empty(questions["every cost counted"].Analysis.Economics.Exclude);
        Assert.DoesNotContain(questions.Keys, name =>
            name.Contains("informal", StringComparison.OrdinalIgnoreCase)
            || name.EndsWith(" 0%", StringComparison.Ordinal)
        );
        Assert.Contains(questions["price of admissions a fifth higher"].Analysis.Costs, item =>
            item.PriceFactor == 2.4
        );
        Assert.All(questions.Values, scenario => Assert.IsType<ReferenceBased>(scenario.Analysis.Mnar));
    }

    [Fact]
    public void A_year_s_trial_has_no_rates_and_an_item_s_name_may_show_a_narrower_perspective() =>
        Assert.Equal(
            ["without the cost of travel"],
            Questions(Plan("pragmatic")).Keys.Where(name => !name.StartsWith("price", StringComparison.Ordinal))
        );

    private static SweepPlan Plan(string example, params string[] settings) =>
        SweepPlan.Of(
            AnalysisFile.Load(Checkout.Path("examples", example, "analysis.toml")),
            [.. settings.Select(Override.Parse)],
            TestContext.Current.CancellationToken,
            isStandard: true
        );

    // They follow the scenarios about missing data.
    private static Dictionary<string, Scenario> Questions(SweepPlan plan) =>
        plan
            .Scenarios.Reverse()
            .TakeWhile(scenario => !scenario.Name.StartsWith("missing", StringComparison.Ordinal))
            .Reverse()
            .ToDictionary(scenario => scenario.Name);
}
