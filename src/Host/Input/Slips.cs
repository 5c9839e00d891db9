using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using static System.FormattableString;

namespace GpuCea.Input;

/// <summary>Slips in an analysis that would give results that look finished.</summary>
internal static class Slips
{
    public static IEnumerable<Finding> Of(Analysis analysis, Trial trial) =>
        [
            .. Doubts.Suspicions.OfQuestion(analysis, trial).Select(suspicion => suspicion.For(analysis)),
            .. Unconfirmed(analysis.Data, trial),
            .. Unpriced(analysis),
            .. LateBaseline(trial),
            .. UnevenFollowUp(analysis, trial),
            .. analysis.Costs.Where(cost => IsOnlyAtBaseline(cost, trial)).Select(OnlyAtBaseline),
        ];

    private static IEnumerable<Finding> Unconfirmed(DataSpec data, Trial trial)
    {
        var months = string.Join(", ", trial.Months.Select(month => Invariant($"{month}")));
        string Guess(string key) =>
            key switch
            {
                "arm" => $"the arms are in the column {data.Arm}",
                "control" => $"the control is \"{trial.Arms[0]}\"",
                "died" => $"the dead are those with {data.DiedIf ?? $"a value in {Spelling.List(data.Died)}"}",
                _ => $"the visits are at months {months}",
            };
        if (data.Unconfirmed.Count > 0)
        {
            var message =
                $"init guessed that {string.Join(", and that ", data.Unconfirmed.Select(Guess))}. "
                + "The results depend on it. Check this, then delete the line unconfirmed under [data].";
            yield return Codes.Unconfirmed.Says(message).About("data.unconfirmed").SettledBy("data.unconfirmed=");
        }
    }

    private static IEnumerable<Finding> Unpriced(Analysis analysis)
    {
        List<string> unpriced =
        [
            .. analysis.Costs.Where(cost => cost is { UnitCost: 1, PriceCode: null }).Select(cost => cost.Name),
        ];
        if (unpriced.Count > 0)
        {
            var message =
                $"The unit cost is 1 for {Spelling.List(unpriced)}. "
                + "Check that it has been filled in; for a column that holds money, take unit_cost out; "
                + "and for one that is no cost, its [[cost]].";
            // All are named, so that accepting these does not accept one that is added later.
            var items = string.Join(", ", unpriced);
            yield return Codes.UnitCost1.Says(message).About($"cost.{unpriced[0]}.unit_cost").Of(items);
        }
    }

    private static IEnumerable<Finding> LateBaseline(Trial trial)
    {
        if (trial.Months[0] > 0)
        {
            var message =
                Invariant($"The first visit, at month {trial.Months[0]}, is taken as baseline: ")
                + "its costs are not counted, and QALYs start there. "
                + (
                    trial.Months.Index().All(visit => visit.Item == visit.Index + 1)
                        ? "If these are the visits' numbers, give their times as data.months. "
                        : ""
                )
                + "If there was an earlier visit, add it; an item that it did not ask takes baseline = false.";
            yield return Codes.LateBaseline.Says(message).About("data.months");
        }
    }

    private static IEnumerable<Finding> UnevenFollowUp(Analysis analysis, Trial trial)
    {
        var end = trial.Months[0] + Math.Min(trial.Length, analysis.Economics.Horizon ?? trial.Length);
        double? LastMonth(OutcomeSpec outcome) => trial.MonthsOf(outcome)[^1];
        bool IsAddedUp(OutcomeSpec outcome) =>
            outcome is not MeasureSpec measure
            || (measure == analysis.Effect && measure.Summary is not MeasureSummary.Last);
        var early = analysis.Outcomes.Where(outcome => IsAddedUp(outcome) && LastMonth(outcome) < end).ToList();
        if (early.Count > 0)
        {
            var names = Spelling.List(early.ConvertAll(outcome => outcome.Name));
            var verbs = early.Count == 1 ? "is not asked that late, and counts" : "are not asked that late, and count";
            var horizon = early.Min(LastMonth) - trial.Months[0];
            var message =
                Invariant($"The trial runs to month {trial.Months[^1]}, but {names} {verbs} nothing after that. ")
                + Invariant($"To compare like with like, set economics.horizon = {horizon}.");
            yield return Codes
                .UnevenFollowUp.Says(message)
                .About("economics.horizon")
                .SettledBy(Invariant($"economics.horizon={horizon}"));
        }
    }

    private static bool IsOnlyAtBaseline(CostSpec cost, Trial trial)
    {
        bool[] isUsed = [.. trial.Outcomes[cost.Name].Select(visit => visit.Any(value => value > 0))];
        return trial.MonthsOf(cost)[0] == trial.Months[0] && isUsed is [true, _, ..] && !isUsed.Skip(1).Contains(true);
    }

    private static Finding OnlyAtBaseline(CostSpec cost)
    {
        var message =
            $"{cost.Name} is above zero only at baseline, whose costs are not counted, "
            + "so it adds nothing to the totals. "
            + "If it is a one-off cost, such as the intervention's, "
            + "give it once = true and leave it blank on people's later rows.";
        return Codes.BaselineOnlyCost.Says(message).About($"cost.{cost.Name}.once").Of(cost.Name);
    }
}
