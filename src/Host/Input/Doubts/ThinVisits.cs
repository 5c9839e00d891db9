using GpuCea.Input.Expressions;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using static System.FormattableString;

namespace GpuCea.Input.Doubts;

/// <summary>Finds the visits that few attended, as a mistyped or an unscheduled one is. Everyone else's is imputed from them.</summary>
internal sealed class ThinVisits(Evidence evidence)
{
    public const double Few = 0.15;

    private readonly Trial trial = evidence.Trial;

    public Suspicion? Find()
    {
        var attendance = new Attendance(trial);
        var asked = evidence
            .Analysis.Outcomes.Where(outcome => !outcome.Once && !attendance.IsRoutine(outcome, 0))
            .SelectMany(evidence.VisitsOf);
        int Came(int visit) => evidence.Attended[visit].AsSpan().Count(true);
        int Living(int visit) => evidence.People - (trial.Died?.Count(death => death <= trial.Months[visit]) ?? 0);
        List<int> thin = [.. asked.Distinct().Order().Where(visit => Came(visit) < Few * Living(visit))];
        if (thin.Count == 0)
        {
            return null;
        }

        List<int> kept = [.. Enumerable.Range(0, trial.Months.Count).Except(thin)];
        var canGo =
            thin[0] > 0
            && evidence.Analysis.Outcomes.All(outcome =>
                outcome.Once || evidence.VisitsOf(outcome).Intersect(kept).Any(visit => visit > 0)
            )
            && (evidence.Data.Time is null || evidence.Data is { Joins: [], Repeating: [], NamesFrom: null });

        // Without a visit that everyone was due at, the next one's costs would stand for its period too.
        var time = evidence.Data.Time is { } name ? evidence.Table.Find(name, "data.time") : null;
        bool WasDue(int visit) =>
            time is null
            || 2
                * Enumerable
                    .Range(0, evidence.People)
                    .Count(person => evidence.Roster.Row(visit, person, time) is not null)
                > evidence.People;
        var isNeeded = kept.Count > 0 && thin.Exists(visit => visit < kept[^1] && WasDue(visit));
        canGo &= !isNeeded;
        var merged = canGo ? Merged(thin, kept) : null;
        List<string> counts = thin.ConvertAll(visit =>
            Invariant($"{Came(visit)} of {Living(visit)} at month {trial.Months[visit]}")
        );
        var advice =
            merged is not null
                ? "Those people have no row at the nearest visit: if these are the same, derive a column of visits that says so."
            : thin[0] == 0 ? "Check that the first visit is baseline."
            : isNeeded ? "Leave it out only if the next form's costs cover its period too. Otherwise accept this."
            : "If it was not meant for everyone, or most have not reached it, leave it out; "
                + "the next visit's costs then stand for its period too.";
        var message =
            $"Few people answered at a visit: {Spelling.List(counts, most: 5)}. The others' values there are all imputed. {advice}";
        return new(
            Codes
                .ThinVisit.Says(message)
                .About("data.months")
                .Of(string.Join(", ", thin.Select(visit => Invariant($"{trial.Months[visit]}"))))
        )
        {
            Mend = canGo ? analysis => Without(analysis, thin, kept, merged) : null,
        };
    }

    private string Test(int visit) =>
        $"{Tokens.Named(evidence.Data.Time!)} in ({string.Join(", ", evidence.TimesAt(visit).Select(Tokens.Literal))})";

    // The expression that moves each to the nearest other visit; null unless everyone's row there is free.
    private string? Merged(List<int> thin, List<int> kept)
    {
        if (evidence.Data is not { Time: { } name, Visits: [] } || evidence.Table.Has("visit_group") || thin.Count > 15)
        {
            return null;
        }

        var time = evidence.Table.Find(name, "data.time");
        int Nearest(int visit) => kept.Skip(1).MinBy(other => Math.Abs(trial.Months[other] - trial.Months[visit]));
        bool Collide(int person) =>
            thin.Concat(kept)
                .Where(visit => evidence.Roster.Row(visit, person, time) is not null)
                .CountBy(visit => thin.Contains(visit) ? Nearest(visit) : visit)
                .Any(rows => rows.Value > 1);
        var isAtEnd = trial.Months[thin[^1]] > 1.25 * trial.Months[kept[^1]];
        return isAtEnd || Enumerable.Range(0, evidence.People).Any(Collide)
            ? null
            : thin.Aggregate(Tokens.Named(name), (otherwise, visit) =>
                $"if({Test(visit)}, {Tokens.Literal(evidence.TimesAt(Nearest(visit))[0])}, {otherwise})"
            );
    }

    private Analysis Without(Analysis analysis, List<int> thin, List<int> kept, string? merged)
    {
        List<double> months = [.. kept.Select(visit => trial.Months[visit])];
        var data = analysis.Data;
        if (data.Time is null)
        {
            // A wide file's flags and dates may leave baseline out.
            IReadOnlyList<string> Late(IReadOnlyList<string> columns) =>
                columns.Count < 2
                    ? columns
                    : [.. columns.Where((_, own) => kept.Contains(own + trial.Months.Count - columns.Count))];
            analysis = analysis.WithOutcomes(outcome => outcome.Once ? outcome : WithColumnsAt(outcome, kept));
            data = data with { Died = Late(data.Died), Completed = Late(data.Completed) };
        }
        else if (merged is not null)
        {
            data = data with { Time = "visit_group", Derived = [.. data.Derived, new("visit_group", merged)] };
        }
        else
        {
            string?[] tests =
            [
                data.Where is null ? null : $"({data.Where})",
                .. thin.Select(visit => $"not ({Test(visit)})"),
            ];
            data = data with
            {
                Where = string.Join(" and ", tests.OfType<string>()),
                Visits = [.. data.Visits.Where((_, visit) => kept.Contains(visit))],
            };
        }

        return (analysis with { Data = data }).Rescheduled(trial.Months, months, (_, own) => own.Intersect(months));
    }

    private OutcomeSpec WithColumnsAt(OutcomeSpec outcome, List<int> kept)
    {
        var visits = evidence.VisitsOf(outcome);
        IReadOnlyList<string> Kept(IReadOnlyList<string> columns) =>
            [.. columns.Where((_, own) => kept.Contains(visits[own]))];
        Source Trimmed(Source source) =>
            source with
            {
                Slots = [.. source.Slots.Select(Kept)],
                Gate = Kept(source.Gate),
                Form = Kept(source.Form),
                Parts = [.. source.Parts.Select(part => part with { Source = Trimmed(part.Source) })],
            };
        outcome = outcome with { Source = Trimmed(outcome.Source) };
        return outcome is UtilitySpec utility
            ? utility with
            {
                Dimensions = [.. utility.Dimensions.Select(Kept)],
            }
            : outcome;
    }
}
