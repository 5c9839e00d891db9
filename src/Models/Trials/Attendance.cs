using System.Collections.Concurrent;
using GpuCea.Models.Analyses;

namespace GpuCea.Models.Trials;

/// <summary>
/// Who was still in the trial, and when. An item from routine records is there whether the person came or
/// not, so it shows nothing.
/// </summary>
internal sealed class Attendance(Trial trial)
{
    private readonly ConcurrentDictionary<(string Item, double[][] Values), bool> neverMissing = [];

    /// <summary>Judged by the item's values in the trial.</summary>
    public bool IsRoutine(OutcomeSpec outcome, int arm) =>
        outcome is CostSpec && IsRoutine(outcome, arm, trial.ValuesOf(outcome));

    /// <summary>
    /// Declared so, added up from a log, never missing for the living, or filled in by a rule for the whole arm.
    /// </summary>
    /// <param name="outcome">The outcome.</param>
    /// <param name="arm">The arm.</param>
    /// <param name="values">By visit and person: the item's, or before cleaning those of one of its questions.</param>
    public bool IsRoutine(OutcomeSpec outcome, int arm, double[][] values) =>
        outcome is CostSpec { Once: false } item
        && (
            item.Routine
            || trial.Logs.Contains(item.Name)
            || item.Source.ZeroIn.Contains(trial.Arms[arm], ArmName.Comparer)
            || neverMissing.GetOrAdd((item.Name, values), _ => trial.FollowUpOf(item).IsNeverMissing(values))
        );

    /// <summary>
    /// By repeated outcome's name, the month of the person's last visit for it, or else baseline. A score or a
    /// routine item has its own. The other items are one questionnaire, so a blank beside an answer is a skipped
    /// question and no drop-out.
    /// </summary>
    public Dictionary<string, double> LastVisits(Analysis analysis, int person)
    {
        var repeated = analysis.Outcomes.Where(outcome => !outcome.Once).ToList();
        var last = repeated.ToDictionary(outcome => outcome.Name, outcome => LastObserved(outcome, person));
        var asked = repeated.FindAll(outcome => outcome is CostSpec && !IsRoutine(outcome, trial.ArmOf[person]));
        var lastAnswered = asked.Select(item => last[item.Name]).DefaultIfEmpty().Max();
        asked.ForEach(item => last[item.Name] = lastAnswered);
        return last;
    }

    /// <summary>Whether the person gave the cell, or for a utility any of its answers.</summary>
    public bool HasAnswered(OutcomeSpec outcome, int visit, int person) =>
        !double.IsNaN(trial.ValuesOf(outcome)[visit][person])
        || (
            outcome is UtilitySpec && trial.Dimensions.Any(dimension => !double.IsNaN(dimension.Answers[visit][person]))
        );

    private double LastObserved(OutcomeSpec outcome, int person)
    {
        var followUp = trial.FollowUpOf(outcome);
        var visit = followUp.Months.Count - 1;
        while (visit >= 0 && (followUp.IsDead(visit, person) || !HasAnswered(outcome, visit, person)))
        {
            visit--;
        }

        return visit < 0 ? trial.Months[0] : followUp.Months[visit]!.Value;
    }
}
