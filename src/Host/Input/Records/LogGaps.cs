using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Input.Records;

/// <summary>
/// Decides where a log's having no row means that nothing was used. It does for whoever answered at the visit. For the
/// absent it depends on how the log was kept, which its rows show. To leave the absent blank where only their use is on
/// record would teach the model that everyone like them uses some.
/// </summary>
internal sealed class LogGaps
{
    // A log that reaches a group has rows for at least this share as many of them as of those who answered.
    private const double Reach = 0.5;

    private readonly Func<int, int, Presence> presenceOf;
    private readonly HashSet<Presence> covered = [Presence.Answered];

    /// <param name="item">The item.</param>
    /// <param name="trial">The trial, for its deaths.</param>
    /// <param name="visits">
    /// The item's visits among the trial's; none for a one-off, which is asked at the last.
    /// </param>
    /// <param name="hasRow">By the item's visit and person.</param>
    /// <param name="attended">By the trial's visit and person.</param>
    public LogGaps(CostSpec item, Trial trial, IReadOnlyList<int> visits, bool[][] hasRow, bool[][] attended)
    {
        var followUp = trial.FollowUpOf(item);
        presenceOf = (visit, person) =>
            followUp.IsAfterDeath(visit, person) ? Presence.Dead
            : attended[visits.Count == 0 ? ^1 : visits[visit]][person] ? Presence.Answered
            : !followUp.IsOwed(visit, person) && attended[visits[visit] - 1][person] ? Presence.JustDied
            : Presence.Absent;
        var cells =
            from visit in hasRow.Index()
            from person in visit.Item.Index()
            select (Presence: presenceOf(visit.Index, person.Index), HasRow: person.Item);
        var rows = cells.ToLookup(cell => cell.Presence, cell => cell.HasRow ? 1.0 : 0);
        bool Reaches(Presence group) =>
            rows[group].Sum() > 1
            && rows[group].Average() >= Reach * rows[Presence.Answered].DefaultIfEmpty().Average();

        if (item.Routine || Reaches(Presence.Absent))
        {
            covered.UnionWith([Presence.Absent, Presence.JustDied]);
        }
        else if (Reaches(Presence.JustDied))
        {
            covered.Add(Presence.JustDied);
        }
    }

    private enum Presence
    {
        Answered,
        Absent,
        JustDied,
        Dead,
    }

    /// <summary>Whom it takes to have used none, and what to do if that is wrong, to follow "Someone who".</summary>
    public (string Who, string Remedy) Words =>
        covered.Contains(Presence.Absent)
            ? (
                "has no repeat at a visit, whether they answered then or not,",
                "If the log does not cover those who left, "
                    + "name a question on whether there was any use as the item's gate."
            )
            : (
                $"answered at a visit{(covered.Contains(Presence.JustDied) ? ", or had just died," : "")} and "
                    + "has no repeat there",
                "If the log covers those who left too, give the item routine = true. "
                    + "If a question asks whether there was any, name it as the item's gate."
            );

    /// <summary>The rule by which a cell with no row is 0; null where it is missing.</summary>
    public string? Rule(int visit, int person) =>
        presenceOf(visit, person) switch
        {
            Presence.Answered => "no repeat at an attended visit",
            var absent => covered.Contains(absent) ? "no repeat in a log that covers the absent" : null,
        };
}
