using GpuCea.Estimation;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Laws;
using GpuCea.Phrasing;
using static GpuCea.Phrasing.Units;

namespace GpuCea.Reports.Fits;

/// <summary>What a fit assumes of the missing values, for the methods paragraph.</summary>
internal static class AssumptionWording
{
    public static string Of(Fit fit) =>
        Kind(fit)
        + (Estimation.Moved.Of(fit) is [_, ..] moved ? $" The assumption moved {ResultWording.Of(moved)}." : "");

    private static string Kind(Fit fit) =>
        fit.Analysis.Mnar switch
        {
            PatternMixture pattern =>
                $"Values of {List(pattern.Items)} were taken as missing not at random, by a pattern mixture: people who missed an item at the same number of visits shared, "
                    + "within an arm, an addition to its linear predictor, with a uniform prior from 0 to "
                    + List(
                        fit.Model.Arms.SelectMany(arm => arm.Deltas)
                            .DistinctBy(delta => delta.Outcome.Name)
                            .Select(delta => Bound(delta, fit.Analysis))
                            .DefaultIfEmpty("its bound")
                    )
                    + ". All else was assumed missing at random.",
            Shift shift =>
                "Values were imputed as missing at random, and the imputed follow-up values were then shifted, within their possible range, to depart from that assumption: "
                    + Shifts(shift, fit),
            ReferenceBased based =>
                $"The model was fitted under missing at random. After a person's last visit for it, {(based.Outcomes.Count > 0 ? List(based.Outcomes) : "every repeated outcome")} "
                    + $"was then imputed by {Wording.Name(based.Method)}, with {based.Reference ?? fit.Trial.Arms[0]} as the reference and baseline values as covariates "
                    + $"(Carpenter, Roger and Kenward 2013). {Routine(fit)}The intervals are information-anchored."
                    + (
                        based.Then is { } then
                            ? " The imputed follow-up values were then shifted: " + Shifts(then, fit)
                            : ""
                    ),
            Selection selection =>
                "Values were taken as missing not at random, by a selection model: a logistic regression of each value's being missing on the baseline covariates and on the value itself, "
                    + "in its form as a predictor, whose coefficient was fixed: "
                    + string.Join(
                        "; ",
                        Settings(fit, (outcome, arm) =>
                            selection.Coefficient.EntryFor(outcome, arm) is { } entry
                                ? $"at {Plain(entry.Value)}{Doubt(entry, 1)}"
                                : null
                        )
                    )
                    + ". All else was assumed missing at random.",
            _ => "Values were assumed to be missing at random.",
        };

    private static string Routine(Fit fit)
    {
        var routine = fit
            .Analysis.Costs.Where(cost =>
                fit.Trial.Arms.Where((_, arm) => fit.Model.Attendance.IsRoutine(cost, arm)).Any()
            )
            .ToList();
        return routine.Count == 0
            ? ""
            : $"Values of {List(routine.Select(cost => cost.Name))}, being routine or never missing, did not count as attendance. ";
    }

    private static string Bound(Delta delta, Analysis analysis) =>
        delta.Outcome.Family.Law.Link is LinkFunction.Identity
            ? $"{new Units(analysis.Economics).Money(delta.Upper * delta.Outcome.Coding.Scale)} for {delta.Outcome.Name}"
            : $"{Number(delta.Upper, 2)} for {delta.Outcome.Name} (a factor of up to {Number(Math.Exp(delta.Upper), delta.Upper < 3 ? 1 : 0)})";

    private static string Shifts(Shift shift, Fit fit) =>
        string.Join(
            "; ",
            Settings(fit, (outcome, arm) => Moved(shift, outcome, arm, fit.Analysis)).DefaultIfEmpty("here, by nothing")
        )
        + "."
        + (
            shift.Factor.Entries.Concat(shift.Add.Entries).Any(entry => entry.Sd > 0)
                ? $" An uncertain value was drawn from a Normal distribution for each arm in each draw, with a correlation of {Plain(shift.Correlation)} between arms."
                : ""
        );

    private static string? Moved(Shift shift, OutcomeSpec outcome, string arm, Analysis analysis)
    {
        var currency = outcome is CostSpec ? analysis.Economics.Currency : "";
        string?[] steps =
        [
            shift.Factor.EntryFor(outcome, arm) is { } factor and not { Value: 1, Sd: 0 }
                ? $"{(factor.Value < 1 ? "down" : "up")} by {Plain(100 * Math.Abs(factor.Value - 1))}%{Doubt(factor, 100)}"
                : null,
            shift.Add.EntryFor(outcome, arm) is { } add and not { Value: 0, Sd: 0 }
                ? $"{(add.Value < 0 ? "down" : "up")} by {currency}{Plain(Math.Abs(add.Value))}{Doubt(add, 1)}"
                : null,
        ];
        return steps is [null, null] ? null : string.Join(" and then ", steps.OfType<string>());
    }

    private static string Doubt(OutcomeArmValue entry, double scale) =>
        entry.Sd > 0 ? $" (standard deviation {Plain(scale * entry.Sd)})" : "";

    // "up by 10% for gp and camhs in every arm", from what is said of each outcome in each arm.
    private static IEnumerable<string> Settings(Fit fit, Func<OutcomeSpec, string, string?> describe) =>
        from outcome in fit.Model.Outcomes
        from arms in fit.Trial.Arms.GroupBy(arm => describe(outcome.Spec, arm))
        where arms.Key is not null
        group outcome.Name by (
            What: arms.Key,
            Where: arms.Count() == fit.Trial.Arms.Count ? "every arm" : List(arms)
        ) into same
        select $"{same.Key.What} for {List(same)} in {same.Key.Where}";
}
