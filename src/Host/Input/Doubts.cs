using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using static System.FormattableString;

namespace GpuCea.Input;

/// <summary>Slips in an analysis that would give results that look finished.</summary>
internal static class Doubts
{
    public static IEnumerable<string> Of(Analysis analysis, Trial trial) =>
        [
            .. Guesses(analysis, trial),
            .. Schedules(analysis, trial),
            .. analysis.Costs.SelectMany(cost => Of(cost, trial)),
        ];

    private static IEnumerable<string> Guesses(Analysis analysis, Trial trial)
    {
        var data = analysis.Data;
        string Guess(string key) =>
            key switch
            {
                "arm" => $"the arms are in the column {data.Arm}",
                "control" => $"the control is \"{trial.Arms[0]}\"",
                _ =>
                    $"the visits are at months {string.Join(", ", trial.Months.Select(month => Invariant($"{month}")))}",
            };
        if (data.Unconfirmed.Count > 0)
        {
            yield return $"init guessed that {string.Join(", and that ", data.Unconfirmed.Select(Guess))}. The results depend on it. "
                + "Check this, then delete the line unconfirmed under [data].";
        }

        if (analysis.Costs.Where(cost => cost.UnitCost == 1).Select(cost => cost.Name).ToList() is [_, ..] unpriced)
        {
            yield return $"The unit cost is 1 for {Spelling.List(unpriced)}. Check that it has been filled in; for a column that holds money, take unit_cost out.";
        }
    }

    private static IEnumerable<string> Schedules(Analysis analysis, Trial trial)
    {
        if (trial.Months[0] > 0)
        {
            yield return Invariant(
                $"The first visit, at month {trial.Months[0]}, is taken as baseline: its costs are not counted, and QALYs start there. "
            ) + "If there was an earlier visit, add it; an item that it did not ask takes baseline = false.";
        }

        var early = analysis
            .Outcomes.Where(outcome => outcome is not MeasureSpec && trial.MonthsOf(outcome)[^1] < trial.Months[^1])
            .ToList();
        if (early.Count > 0)
        {
            yield return Invariant(
                $"The trial runs to month {trial.Months[^1]}, but {Spelling.List(early.ConvertAll(outcome => outcome.Name))} "
            )
                + Invariant(
                    $"{(early.Count == 1 ? "is" : "are")} not asked that late, and count{(early.Count == 1 ? "s" : "")} nothing after that. "
                )
                + Invariant(
                    $"To compare like with like, set economics.horizon = {early.Min(outcome => trial.MonthsOf(outcome)[^1]) - trial.Months[0]}."
                );
        }
    }

    private static IEnumerable<string> Of(CostSpec cost, Trial trial)
    {
        var (visits, hasBaseline) = (trial.Outcomes[cost.Name], trial.MonthsOf(cost)[0] == trial.Months[0]);
        if (
            hasBaseline
            && visits is [var baseline, _, ..]
            && baseline.Any(value => value > 0)
            && !visits.Skip(1).Any(visit => visit.Any(value => value > 0))
        )
        {
            yield return $"{cost.Name} is above zero only at baseline, whose costs are not counted, so it adds nothing to the totals. "
                + "If it is a one-off cost, such as the intervention's, give it once = true and leave it blank on people's later rows.";
        }
    }
}
