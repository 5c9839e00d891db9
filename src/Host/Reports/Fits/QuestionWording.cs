using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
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
        var subgroups = List(economics.Subgroups);
        return Wording.Sentences([
            Totals(fit),
            .. Schedules(fit),
            .. fit.Trial.Died is null ? [] : Deaths(fit),
            economics.Only is { } only
                ? $"The model was fitted to everyone, and only the {Count(fit.Cohort.People.Length, "person", "people")} "
                    + $"for whom {only} was true were summarised."
                : "",
            Means(fit),
            subgroups == "" ? "" : $"Each level of {subgroups} was also analysed as a trial of its own.",
            $"Net benefit was assessed at {List(economics.Thresholds.Select(units.Money))} per {units.Benefit}.",
        ]);
    }

    private static string Totals(Fit fit)
    {
        var (economics, costs) = (fit.Analysis.Economics, fit.Analysis.Costs);
        var parts = costs.All(cost => cost.Once)
            ? "the costs recorded once"
            : $"the items after baseline{(costs.Any(cost => cost.Once) ? " and the one-off costs" : "")}";
        var excluded = economics.Exclude.Count > 0 ? $" other than {List(economics.Exclude)}" : "";
        var benefit = fit.Analysis.Effect is not { } effect
            ? "QALYs the area under the utilities"
            : $"the effect was {(effect.Once ? effect.Name : ResultWording.Effect(economics))}, "
                + $"of which {(economics.LowerIsBetter ? "less" : "more")} is better";
        var horizon = economics.Horizon is { } months ? $", up to {Plain(months)} months after baseline" : "";
        return $"Total cost was the sum of {parts}{excluded}, and {benefit}{horizon}{Discounting(Counting.Of(fit))}";
    }

    private static string Discounting(Counting counting)
    {
        var costs = Plain(100 * counting.Question.DiscountCosts);
        var qalys = Plain(100 * counting.Question.DiscountQalys);
        var benefits = counting.Question.Effect is null ? "QALYs" : "effects";
        return (counting.DiscountsCosts, counting.DiscountsQalys) switch
        {
            (true, true) =>
                $"; after the first year, costs were discounted at {costs}% and {benefits} at {qalys}% a year.",
            (true, false) => $"; after the first year, costs alone were discounted, at {costs}% a year.",
            (false, true) => $"; after the first year, {benefits} alone were discounted, at {qalys}% a year.",
            (false, false) => ", neither discounted.",
        };
    }

    private static IEnumerable<string> Schedules(Fit fit)
    {
        var scheduled = fit.Analysis.Outcomes.Where(outcome => outcome.Timing.Months.Count > 0);
        foreach (var same in scheduled.GroupBy(each => List(each.Timing.Months.Select(Plain)), each => each.Name))
        {
            yield return $"We asked about {List(same)} at months {same.Key} only.";
        }

        var recalled = fit.Analysis.Costs.Where(cost => cost.Recall is not null);
        foreach (var same in recalled.GroupBy(cost => Plain(cost.Recall!.Value), cost => cost.Name))
        {
            yield return $"Answers on {List(same)} covered {same.Key} months, "
                + "and were scaled to the time lived since the question was last asked.";
        }
    }

    private static IEnumerable<string> Deaths(Fit fit)
    {
        var economics = fit.Analysis.Economics;
        var scored = economics.Summary is MeasureSummary.Last ? "the utility" : economics.Effect;
        yield return economics.Summary is MeasureSummary.Sum
            ? $"After the period of a death, {scored} and every cost were 0."
            : $"After a death, {scored} and every cost were 0.";

        static string Filled(Node node) =>
            node.Donors is not null ? "drawn from those recorded for the arm's other deaths, rescaled to the time lived"
            : node.Outcome.IsCost ? "imputed as ordinary use for the time lived"
            : "imputed for a whole period and scaled to the time lived";
        var lacking = fit
            .Model.Arms.SelectMany(arm => arm.Nodes)
            .Where(node => node.Missing.Any(person => node.IsDeathPeriod(person) || node.Lived(person) < 1))
            .DistinctBy(node => node.Outcome);
        foreach (var items in lacking.GroupBy(Filled, node => node.Outcome.Name))
        {
            yield return $"In the period of a death, a missing value of {List(items)} was {items.Key}.";
        }

        if (fit.Trial.EarlyForms.Count > 0)
        {
            yield return "A form completed before a death, but due after it, was counted at its own date.";
        }

        if (economics.Summary is not MeasureSummary.Sum)
        {
            var curve = economics.Summary is MeasureSummary.Area ? $"level of {economics.Effect}" : "utility";
            yield return economics.BeforeDeath is BeforeDeath.Line
                ? $"The {curve} fell in a straight line from its last value to 0 at death."
                : $"The last {curve} was carried forward to the death.";
        }
    }

    private static string Means(Fit fit)
    {
        const string Unadjusted = "with no adjustment for baseline";
        var bootstrap =
            "In each draw, the arms' means were taken from the completed data by the Bayesian bootstrap"
            + (
                fit.Trial.Clusters is not null ? " of clusters, corrected for their number"
                : fit.Posterior.Sampling.CorrectsSmallSamples ? ", corrected for the size of the sample"
                : ""
            );
        var adjustments = Adjustments(fit);
        return fit.Analysis.Economics.Estimand switch
        {
            Estimand.Adjusted when adjustments != "" => $"{bootstrap}, and adjusted by regression for {adjustments}.",
            Estimand.Adjusted or Estimand.Unadjusted => $"{bootstrap}, {Unadjusted}.",
            Estimand.Model => "In each draw, the arms' means were the regressions' means "
                + $"averaged over the arm's people, {Unadjusted}.",
        };
    }

    private static string Adjustments(Fit fit)
    {
        var (economics, counting) = (fit.Analysis.Economics, Counting.Of(fit));
        var value = $"baseline {economics.Effect ?? "utility"}";
        var baselines = (counting.HasBaselineCost, counting.HasBaselineBenefit) switch
        {
            (true, true) => $"baseline cost and {value} respectively",
            (true, false) => "baseline cost in the case of cost",
            (false, true) => $"{value} in the case of the effect",
            (false, false) => "",
        };
        string[] adjustments = [baselines, List(economics.AdjustFor)];
        return string.Join(", and for ", adjustments.Where(each => each != ""));
    }
}
