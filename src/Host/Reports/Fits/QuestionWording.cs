using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Models.Analyses;
using GpuCea.Phrasing;
using static GpuCea.Phrasing.Units;

namespace GpuCea.Reports.Fits;

/// <summary>What was added up and estimated, for the methods paragraph.</summary>
internal static class QuestionWording
{
    public static string Of(Fit fit)
    {
        var economics = fit.Analysis.Economics;
        var units = new Units(economics);
        return Totals(fit)
            + Schedules(fit)
            + Deaths(fit)
            + Means(fit)
            + (
                economics.Subgroups.Count > 0
                    ? $" Each level of {List(economics.Subgroups)} was also analysed as a trial of its own."
                    : ""
            )
            + $" Net benefit was assessed at {List(economics.Thresholds.Select(units.Money))} per {units.Benefit}.";
    }

    private static string Totals(Fit fit)
    {
        var (economics, costs) = (fit.Analysis.Economics, fit.Analysis.Costs);
        var parts = costs.All(cost => cost.Once)
            ? "the costs recorded once"
            : $"the items after baseline{(costs.Any(cost => cost.Once) ? " and the one-off costs" : "")}";
        var benefit = fit.Analysis.Effect is not { } effect
            ? "QALYs the area under the utilities"
            : $"the effect was {effect.Name}{(effect.Once ? "" : " at its last visit")}, of which {(economics.LowerIsBetter ? "less" : "more")} is better";
        return $"Total cost was the sum of {parts}{(economics.Exclude.Count > 0 ? $" other than {List(economics.Exclude)}" : "")}, and {benefit}"
            + (economics.Horizon is { } horizon ? $", up to {Plain(horizon)} months after baseline" : "")
            + Discounting(Counting.Of(fit));
    }

    private static string Discounting(Counting counting)
    {
        var (costs, qalys) = (
            Plain(100 * counting.Question.DiscountCosts),
            Plain(100 * counting.Question.DiscountQalys)
        );
        return (counting.DiscountsCosts, counting.DiscountsQalys) switch
        {
            (true, true) => $"; after the first year, costs were discounted at {costs}% and QALYs at {qalys}% a year.",
            (true, false) => $"; after the first year, costs alone were discounted, at {costs}% a year.",
            (false, true) => $"; after the first year, QALYs alone were discounted, at {qalys}% a year.",
            (false, false) => ", neither discounted.",
        };
    }

    private static string Schedules(Fit fit)
    {
        var own = fit
            .Analysis.Outcomes.Where(outcome => outcome.Timing.Months.Count > 0)
            .GroupBy(outcome => List(outcome.Timing.Months.Select(Plain)));
        var recalled = fit.Analysis.Costs.Where(cost => cost.Recall is not null).GroupBy(cost => cost.Recall!.Value);
        return string.Concat(
                own.Select(same =>
                    $" We asked about {List(same.Select(outcome => outcome.Name))} at months {same.Key} only."
                )
            )
            + string.Concat(
                recalled.Select(same =>
                    $" Answers on {List(same.Select(cost => cost.Name))} covered {Plain(same.Key)} months, and were scaled to the time lived since the question was last asked."
                )
            );
    }

    private static string Deaths(Fit fit) =>
        fit.Trial.Died is null
            ? ""
            : $" After a death, the utility and every cost were 0. {DeathPeriods(fit)}"
                + (
                    fit.Trial.EarlyForms.Count > 0
                        ? "A form completed before a death, but due after it, was counted at its own date. "
                        : ""
                )
                + (
                    fit.Analysis.Economics.BeforeDeath is BeforeDeath.Line
                        ? "The utility fell in a straight line from its last value to 0 at death."
                        : "The last utility was carried forward to the death."
                );

    private static string DeathPeriods(Fit fit)
    {
        var lacking = fit
            .Model.Arms.SelectMany(arm => arm.Nodes)
            .Where(node => node.Missing.Any(person => node.IsDeathPeriod(person) || node.Lived(person) < 1))
            .DistinctBy(node => node.Outcome)
            .GroupBy(node => node.Donors is not null, node => node.Outcome.Name);
        return string.Concat(
            lacking.Select(items =>
                $"In the period of a death, a missing value of {List(items)} was "
                + (
                    items.Key
                        ? "drawn from those recorded for the arm's other deaths, rescaled to the time lived. "
                        : "imputed as ordinary use for the time lived. "
                )
            )
        );
    }

    private static string Means(Fit fit)
    {
        var economics = fit.Analysis.Economics;
        var bootstrap =
            " In each draw, the arms' means were taken from the completed data by the Bayesian bootstrap"
            + (fit.Trial.Clusters is null ? "" : " of clusters, corrected for their number");
        var (cost, benefit) = (Counting.Of(fit).HasBaselineCost, Counting.Of(fit).HasBaselineBenefit);
        var value = $"baseline {economics.Effect ?? "utility"}";
        string?[] baselines =
        [
            cost && benefit ? $"baseline cost and {value} respectively"
            : cost ? "baseline cost in the case of cost"
            : benefit ? $"{value} in the case of the effect"
            : null,
        ];
        var adjustments = string.Join(
            ", and for ",
            baselines.Append(economics.AdjustFor.Count > 0 ? List(economics.AdjustFor) : null).OfType<string>()
        );
        return economics.Estimand switch
        {
            Estimand.Adjusted when adjustments != "" => $"{bootstrap}, and adjusted by regression for {adjustments}.",
            Estimand.Adjusted or Estimand.Unadjusted => $"{bootstrap}, with no adjustment for baseline.",
            Estimand.Model =>
                " In each draw, the arms' means were the regressions' means averaged over the arm's people, with no adjustment for baseline.",
        };
    }
}
