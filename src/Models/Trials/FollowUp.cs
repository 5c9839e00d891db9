using GpuCea.Models.Analyses;

namespace GpuCea.Models.Trials;

/// <summary>
/// One outcome's time at risk: who was alive at each of its visits, and what time each cell stands for.
/// The reader, the model, the assumptions and the totals all ask here. Visits are the outcome's
/// own, and people the trial's.
/// </summary>
internal sealed class FollowUp(Trial trial, OutcomeSpec outcome)
{
    public IReadOnlyList<double?> Months { get; } = trial.MonthsOf(outcome);

    /// <summary>Whether a visit is one of the follow-ups: neither baseline, nor what is recorded once.</summary>
    public bool IsAfterBaseline(int visit) => Months[visit] > trial.Months[0];

    /// <summary>Whether a cell comes after the person's death, so that it is 0 and owed by nobody.</summary>
    public bool IsDead(int visit, int person) =>
        IsAfterDeath(visit, person) && trial.ValuesOf(outcome)[visit][person] == 0;

    /// <summary>
    /// Whether a cell's time is after the death: the whole period of what accrues, or a score's visit unless its form
    /// came first.
    /// </summary>
    public bool IsAfterDeath(int visit, int person) =>
        IsAfterBaseline(visit)
        && (
            outcome.Accrues
                ? trial.DeathOf(person) <= Start(visit)
                : trial.DeathOf(person) <= Months[visit] && !IsSeenAlive(visit, person)
        );

    /// <summary>
    /// Whether a value that was recorded stands although it <see cref="IsAfterDeath"/>. It does on a form that was
    /// completed no later than the death, and for a score in the very month of the death.
    /// </summary>
    public bool MayStand(int visit, int person) =>
        EarlyForm(visit, person) is not null || (!outcome.Accrues && trial.DeathOf(person) == Months[visit]);

    public Period PeriodOfSurvivors(int visit) =>
        new(Start(visit), Months[visit]!.Value, double.NaN, (outcome as CostSpec)?.Recall);

    /// <summary>
    /// The time that a cost's follow-up cell stands for. A cost that stands after a death belongs to
    /// the period of the death.
    /// </summary>
    public Period PeriodOf(int visit, int person)
    {
        var death = trial.DeathOf(person);
        while (death <= Start(visit) && visit > 0 && IsAfterBaseline(visit - 1))
        {
            visit--;
        }

        return PeriodOfSurvivors(visit) with
        {
            Death = death,
        };
    }

    /// <summary>Whether a cell holds what accrued in the period in which the person died.</summary>
    public bool IsDeathPeriod(int visit, int person) =>
        outcome.Accrues && IsAfterBaseline(visit) && trial.DeathOf(person) <= Months[visit] && !IsDead(visit, person);

    /// <summary>
    /// Whether the person could have given the cell: they were alive at its visit, or it was
    /// recorded once or at baseline.
    /// </summary>
    public bool IsOwed(int visit, int person) =>
        !IsAfterBaseline(visit) || (outcome.Accrues ? LivesThrough(visit, person) : !IsDead(visit, person));

    /// <summary>Whether some values of the outcome, by visit and person, have every follow-up that is owed.</summary>
    public bool IsNeverMissing(double[][] values) =>
        Enumerable
            .Range(0, values.Length)
            .Where(IsAfterBaseline)
            .All(visit => !values[visit].Where((value, person) => double.IsNaN(value) && IsOwed(visit, person)).Any());

    /// <summary>
    /// Whether the person lives through every period that a cell counts towards, which for a utility includes the next.
    /// </summary>
    public bool LivesThrough(int visit, int person)
    {
        var end = outcome is UtilitySpec ? Months[Math.Min(visit + 1, Months.Count - 1)] : Months[visit];
        return !(trial.DeathOf(person) <= end);
    }

    /// <summary>
    /// The visits at which the person has a score, recorded or missing, each with the month at which it is placed.
    /// </summary>
    public List<(int Visit, double Month)> Points(int person)
    {
        var points = new List<(int Visit, double Month)>();
        for (var visit = 0; visit < Months.Count; visit++)
        {
            if (!IsDead(visit, person))
            {
                var month = EarlyForm(visit, person) ?? Months[visit]!.Value;
                points.Add((visit, points.Count == 0 ? month : Math.Max(month, points[^1].Month)));
            }
        }

        return points;
    }

    // On such a form a blank is a skipped question, and a 0 is a score. On one dated with the death,
    // either may stand for dead.
    private bool IsSeenAlive(int visit, int person) =>
        EarlyForm(visit, person) is { } month && month > Start(visit) && month < trial.DeathOf(person);

    // A period starts at the outcome's own visit before, or else at baseline.
    private double Start(int visit) => visit > 0 ? Months[visit - 1]!.Value : trial.Months[0];

    private double? EarlyForm(int visit, int person) =>
        trial.EarlyForms.TryGetValue((Months[visit]!.Value, person), out var month) ? month : null;
}
