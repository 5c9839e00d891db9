using GpuCea.Input;
using GpuCea.Input.Settings;
using GpuCea.Sweeps;
using GpuCea.Tests.Harness;
using GpuCea.Tests.Runs;

namespace GpuCea.Tests.Sweeps;

public sealed class SweepPlanTests
{
    [Fact]
    public void The_grid_is_every_combination_and_named_scenarios_follow_it_with_the_files_values()
    {
        var plan = Plan(
            """
            [sweep]
            "model.variant" = ["normal", "poisson-fe"]
            "model.theta" = { from = 0.1, to = 0.3, steps = 3 }
            [[sweep.scenario]]
            name = "dear"
            "cost.gp.unit_cost" = 50
            """
        );

        Assert.Equal(["model.variant", "model.theta", "cost.gp.unit_cost"], plan.Keys);
        Assert.Equal(
            [
                "normal 0.1 39",
                "normal 0.2 39",
                "normal 0.3 39",
                "poisson-fe 0.1 39",
                "poisson-fe 0.2 39",
                "poisson-fe 0.3 39",
                "normal 0.5 50",
            ],
            plan.Scenarios.Select(scenario => string.Join(' ', scenario.Values))
        );
        Assert.Equal([0, 0, 0, 1, 2, 3, 0], plan.Scenarios.Select(scenario => scenario.Fit));
    }

    [Fact]
    public void Shifts_and_economic_choices_share_one_fit()
    {
        var plan = Plan(
            """
            [mnar]
            kind = "shift"
            [sweep]
            "mnar.factor.costs.all" = [1, 2]
            "economics.thresholds" = [[20000], [30000, 50000]]
            "economics.estimand" = ["model", "adjusted"]
            "economics.currency" = ["£", "$"]
            """
        );

        Assert.Equal(16, Assert.Single(plan.Fits).Scenarios.Count);
    }

    [Fact]
    public void The_papers_analysis_is_32_fits() =>
        Assert.Equal(
            32,
            SweepPlan
                .Of(
                    AnalysisFile.Load(Checkout.Path("examples", "paper.toml")),
                    [],
                    TestContext.Current.CancellationToken
                )
                .Fits.Count
        );

    [Theory]
    [InlineData("", "has nothing to sweep")]
    [InlineData("'model.theta' = [0.1, 0.5]", "line 22: model.theta has no effect on any scenario")]
    [InlineData("'priors.person_sd_upper' = [2]", "priors.person_sd_upper has no effect")]
    [InlineData("'economics.discount_costs' = [0, 0.035]", "Discounting starts after the first year")]
    [InlineData(
        "'mnar.kind' = ['shift']\n'mnar.add.gp.all' = [5]\n'mnar.add.costs.all' = [1, 2]",
        "mnar.add.costs.all has no effect"
    )]
    [InlineData("[[sweep.scenario]]\nname = 'a'\n'model.theta' = 0.2", "model.theta has no effect")]
    [InlineData("'model.thetta' = [0.1]", "theta")]
    [InlineData("'model.variant' = ['normal', 'gamma']", "in the scenario \"variant=gamma\"")]
    [InlineData("'utility.lower' = [-1, 0.9]", "in the scenario \"lower=0.9\"")]
    [InlineData("'model.variant' = []", "empty list")]
    [InlineData("'model.variant' = 'normal'", "needs a list")]
    [InlineData("'priors.sd_upper' = [10, 10.0]", "takes the value 10 twice")]
    [InlineData("'priors.sd_upper' = { from = 1, to = 2 }", "needs a number for steps")]
    [InlineData("'priors.sd_upper' = { from = 1, to = 2, steps = 0.1 }", "whole number, 2 or more")]
    [InlineData("'priors.sd_upper' = { from = 1, to = 2, by = 0.1 }", "unknown key by")]
    [InlineData(
        "'priors.sd_upper' = { from = 1, to = 2, steps = 1e6 }\n'priors.logit_sd' = { from = 1, to = 2, steps = 1e6 }",
        "1,000,000,000,000 scenarios"
    )]
    [InlineData("[[sweep.scenario]]\nname = 'a'\n[[sweep.scenario]]\nname = 'a'", "two scenarios are called \"a\"")]
    public void A_bad_sweep_is_refused_while_it_is_planned(string lines, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Plan("[sweep]\n" + lines)).Message);

    [Fact]
    public void A_scenario_may_repeat_the_files_own_value() =>
        Assert.Single(Plan("[[sweep.scenario]]\nname = 'base'\n'model.variant' = 'normal'").Fits);

    [Fact]
    public void A_set_that_every_scenario_overrules_is_refused() =>
        Assert.Contains(
            "every scenario sets model.variant",
            Assert
                .Throws<InputException>(() => Plan("[sweep]\n'model.variant' = ['hurdle']", "model.variant=normal"))
                .Message
        );

    [Fact]
    public void A_grid_of_one_arm_by_the_other_is_batched_in_squares_that_share_arms()
    {
        var plan = Plan(
            """
            [mnar]
            kind = "selection"
            [sweep]
            "mnar.coefficient.utility.control" = { from = -2, to = 1, steps = 16 }
            "mnar.coefficient.utility.intervention" = { from = -2, to = 1, steps = 16 }
            """
        );

        var batches = Batches.Of(plan.Fits, new()).ToList();

        // Four squares of 8 × 8, where strips of 4 × 16 would sample 20 arms each.
        Assert.Equal(plan.Fits, batches.SelectMany(batch => batch).OrderBy(fit => fit.Index));
        Assert.Equal([16, 16, 16, 16], batches.Select(batch => batch.SelectMany(fit => fit.Arms).Distinct().Count()));
    }

    [Fact]
    public void A_scenario_shows_the_files_value_of_a_key_whose_name_has_a_dot()
    {
        var plan = Plan(
            """
            [[cost]]
            name = "drugs v1.0"
            column = "medication"
            [mnar]
            kind = "shift"
            add."drugs v1.0".all = 5
            [[sweep.scenario]]
            name = "base"
            [[sweep.scenario]]
            name = "more"
            "mnar.add.drugs v1.0.all" = 50
            """
        );

        Assert.Equal(["5", "50"], plan.Scenarios.Select(scenario => scenario.Values[0]));
    }

    [Fact]
    public void A_list_of_lists_needs_no_quotes_on_the_command_line() =>
        Assert.Equal(
            [
                ["age"],
                ["age", "site"],
                [],
            ],
            Plan("", "sweep.utility.covariates=[[age], [age,site], []]")
                .Scenarios.Select(scenario => scenario.Analysis.Utility!.Covariates)
        );

    private static SweepPlan Plan(string more, params string[] overrides)
    {
        using var small = new SmallAnalysis(more);
        return SweepPlan.Of(
            AnalysisFile.Load(small.Toml),
            [.. overrides.Select(Override.Parse)],
            TestContext.Current.CancellationToken
        );
    }
}
