using GpuCea.Estimation;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Laws;
using GpuCea.Phrasing;
using static GpuCea.Phrasing.Units;

namespace GpuCea.Reports.Fits;

/// <summary>What a fit assumes of the missing values, for the methods.</summary>
internal static class AssumptionWording
{
    private const string AllElse = "All else was assumed missing at random.";

    public static string Of(Fit fit)
    {
        var assumption = fit.Analysis.Mnar switch
        {
            PatternMixture pattern => Of(pattern, fit),
            Shift shift => "Values were imputed as missing at random, and the imputed follow-up values were then "
                + $"shifted, within their possible range, to depart from that assumption: {Of(shift, fit)}",
            ReferenceBased based => Of(based, fit),
            Selection selection => Of(selection, fit),
            _ => "Values were assumed to be missing at random: that is, "
                + "like those of people in the same arm who were similar in all that was recorded.",
        };
        return Wording.Sentences(assumption, ResultWording.WhatMoved(fit));
    }

    private static string Of(PatternMixture pattern, Fit fit)
    {
        var bounds = fit
            .Model.Arms.SelectMany(arm => arm.Deltas)
            .DistinctBy(delta => delta.Outcome.Name)
            .Select(delta => Bound(delta, fit))
            .DefaultIfEmpty("its bound");
        return $"Values of {List(pattern.Items.Select(fit.Labels.Of))} were taken as missing not at random, by a pattern mixture: "
            + "people who missed an item at the same number of visits shared, within an arm, "
            + $"an addition to its linear predictor, with a uniform prior from 0 to {List(bounds)}. {AllElse}";
    }

    private static string Of(ReferenceBased based, Fit fit)
    {
        var outcomes = based.Outcomes.Count > 0 ? List(based.Outcomes.Select(fit.Labels.Of)) : "every repeated outcome";
        return Wording.Sentences(
            "The model was fitted under missing at random.",
            $"After a person's last visit for it, {outcomes} was then imputed by {Wording.Name(based.Method)}, "
                + $"with {fit.Labels.Arm(based.Reference ?? fit.Trial.Arms[0])} as the reference and baseline values as covariates "
                + "(Carpenter, Roger and Kenward 2013).",
            Routine(fit),
            "The intervals are information-anchored.",
            based.Then is { } then ? $"The imputed follow-up values were then shifted: {Of(then, fit)}" : ""
        );
    }

    private static string Of(Selection selection, Fit fit)
    {
        string? Coefficient(OutcomeSpec outcome, string arm) =>
            selection.Coefficient.EntryFor(outcome, arm) is { } entry
                ? $"at {Plain(entry.Value)}{Doubt(entry, 1)}"
                : null;

        return "Values were taken as missing not at random, by a selection model: a logistic regression of each "
            + "value's being missing on the baseline covariates and on the value itself, in its form as a predictor, "
            + $"whose coefficient was fixed: {string.Join("; ", Settings(fit, Coefficient))}. {AllElse}";
    }

    private static string Of(Shift shift, Fit fit)
    {
        var settings = Settings(fit, (outcome, arm) => Steps(shift, outcome, arm, fit.Analysis));
        var isUncertain = shift.Factor.Entries.Concat(shift.Add.Entries).Any(entry => entry.Sd > 0);
        var draws =
            "An uncertain value was drawn from a Normal distribution for each arm in each draw, "
            + $"with a correlation of {Plain(shift.Correlation)} between arms.";
        return Wording.Sentences(
            $"{string.Join("; ", settings.DefaultIfEmpty("here, by nothing"))}.",
            isUncertain ? draws : ""
        );
    }

    private static string Routine(Fit fit)
    {
        bool IsRoutine(CostSpec cost) =>
            fit.Trial.Arms.Where((_, arm) => fit.Model.Attendance.IsRoutine(cost, arm)).Any();

        var routine = List(fit.Analysis.Costs.Where(IsRoutine).Select(cost => fit.Labels.Of(cost.Name)));
        return routine == ""
            ? ""
            : $"Values of {routine}, being routine or never missing, did not count as attendance.";
    }

    private static string Bound(Delta delta, Fit fit)
    {
        var (outcome, upper) = (delta.Outcome, delta.Upper);
        var factor = Number(Math.Exp(upper), upper < 3 ? 1 : 0);
        return outcome.Family.Law.Link is LinkFunction.Identity
            ? $"{new Units(fit.Analysis.Economics).Money(upper * outcome.Coding.Scale)} for {fit.Labels.Of(outcome.Name)}"
            : $"{Number(upper, 2)} for {fit.Labels.Of(outcome.Name)} (a factor of up to {factor})";
    }

    // Null where the shift leaves these values alone.
    private static string? Steps(Shift shift, OutcomeSpec outcome, string arm, Analysis analysis)
    {
        var steps = new List<string>();
        if (shift.Factor.EntryFor(outcome, arm) is { } factor and not { Value: 1, Sd: 0 })
        {
            var percent = Plain(100 * Math.Abs(factor.Value - 1));
            steps.Add($"{(factor.Value < 1 ? "down" : "up")} by {percent}%{Doubt(factor, 100)}");
        }

        if (shift.Add.EntryFor(outcome, arm) is { } add and not { Value: 0, Sd: 0 })
        {
            var currency = outcome is CostSpec ? analysis.Economics.Currency : "";
            steps.Add($"{(add.Value < 0 ? "down" : "up")} by {currency}{Plain(Math.Abs(add.Value))}{Doubt(add, 1)}");
        }

        return steps.Count == 0 ? null : string.Join(" and then ", steps);
    }

    private static string Doubt(OutcomeArmValue entry, double scale) =>
        entry.Sd > 0 ? $" (standard deviation {Plain(scale * entry.Sd)})" : "";

    // "up by 10% for gp and camhs in every arm", from what is said of each outcome in each arm.
    private static IEnumerable<string> Settings(Fit fit, Func<OutcomeSpec, string, string?> describe) =>
        from outcome in fit.Model.Outcomes
        from arms in fit.Trial.Arms.GroupBy(arm => describe(outcome.Spec, arm))
        where arms.Key is not null
        group fit.Labels.Of(outcome.Name) by (
            What: arms.Key,
            Where: arms.Count() == fit.Trial.Arms.Count ? "every arm" : List(arms.Select(fit.Labels.Arm))
        ) into same
        select $"{same.Key.What} for {List(same)} in {same.Key.Where}";
}
