using GpuCea.Input.Drafts;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Input.Doubts;

/// <summary>Finds the items that never fall within a person: a running total, a clock, or a one-off on every row.</summary>
internal static class SteadyItems
{
    private const int FewestPayers = 10;

    public static IEnumerable<Suspicion> Find(Evidence evidence) =>
        evidence
            .Asked.Where(item => item.Running is Running.No)
            .Select(item => Doubt(evidence, item))
            .OfType<Suspicion>();

    private static Suspicion? Doubt(Evidence evidence, CostSpec item)
    {
        var (cells, visits) = (OfTheLiving(evidence, item), evidence.VisitsOf(item));
        if (Drift.FollowsTime(cells, visits, evidence.Trial.Months))
        {
            const string Doubt =
                "it rises with the visit's time for nearly everyone, so it seems to be a time, and no cost. "
                + "If so, take its [[cost]] out.";
            return new(Codes.FollowsTime.At(evidence.PlaceOf(item), Doubt).About(item.Section))
            {
                Mend = evidence.Analysis.Costs.Count > 1 ? analysis => analysis.WithoutItem(item.Name) : null,
                IsPlain = !Vocabulary.Money.IsMatch(item.Name),
            };
        }

        var first = visits[0] == 0 ? 1 : 0;
        List<Period> periods =
        [
            .. Enumerable.Range(first, cells.Length - first).Select(evidence.Trial.FollowUpOf(item).PeriodOfSurvivors),
        ];
        var (rises, falls) = Drift.Moves(cells, first);
        var isNamedSo = Vocabulary.Running.IsMatch(item.Name) && rises > 3 + 5 * falls;
        if (!isNamedSo && !Drift.Accumulates(cells[first..], periods))
        {
            return Unchanging(evidence, item, cells, periods);
        }

        var fallsAtFirst = first == 1 ? Drift.Moves(cells[..2], 0) : (Rises: 0, Falls: 0);
        var running = fallsAtFirst.Falls > 0.1 * fallsAtFirst.Rises ? Running.AfterBaseline : Running.WithBaseline;
        var message =
            $"from one follow-up to the next it rises {Spelling.Count(rises, "time")} and "
            + $"{(falls == 0 ? "never falls" : $"falls {Spelling.Count(falls, "time")}")}, so it seems to be a running total, "
            + "whose earlier periods would be counted again at each visit. "
            + $"If so, give it cumulative = {(running is Running.WithBaseline ? "true" : "\"after-baseline\"")}.";
        var isPlainColumn = item is { Recall: null, Source: { Slots: [_], Gate: [] } };
        return new(Codes.NeverFalls.At(evidence.PlaceOf(item), message).About($"{item.Section}.cumulative"))
        {
            Mend = isPlainColumn
                ? analysis => analysis.WithItem(item.Name, own => own with { Running = running })
                : null,
            IsPlain = isNamedSo,
        };
    }

    private static double[][] OfTheLiving(Evidence evidence, CostSpec item)
    {
        var followUp = evidence.Trial.FollowUpOf(item);
        var cells = evidence.Trial.ValuesOf(item);
        return evidence.Trial.Died is null
            ? cells
            :
            [
                .. cells.Select(
                    (values, visit) =>
                        values.Select((value, person) => followUp.IsDead(visit, person) ? double.NaN : value).ToArray()
                ),
            ];
    }

    // A charge for each period would stop with the person's answers, and go with the period's length.
    private static Suspicion? Unchanging(Evidence evidence, CostSpec item, double[][] cells, List<Period> periods)
    {
        var first = cells.Length - periods.Count;
        var visits = evidence.VisitsOf(item);
        bool Pays(int person) => cells[^1][person] > 0 && cells[^2][person] > 0;
        bool IsAbsent(int person) => cells[^1][person] > 0 && !evidence.Attended[visits[^1]][person];
        var people = Enumerable.Range(0, evidence.People);
        var isSameAtBaseline = first == 1 && Drift.Moves(cells, 0) is (0, 0);
        var isOdd =
            isSameAtBaseline
            || periods.DistinctBy(period => period.Length).Count() > 1
            || (!item.Routine && people.Any(IsAbsent));
        if (
            cells.Length < 2
            || (periods.Count < 2 && !isSameAtBaseline)
            || Drift.Moves(cells, first) is not (0, 0)
            || people.Count(Pays) < FewestPayers
            || !isOdd
        )
        {
            return null;
        }

        var column = item.Source is { Slots: [var own], Gate: [], Form: [] }
            ? evidence.Table.Find(own[^1], item.Section)
            : null;
        var isOneValue =
            column is not null
            && (
                evidence.Data.Time is null
                || new Errors().Try(() => evidence.Roster.PerPerson(column, evidence.Values.Amounts(column), ""))
                    is not null
            );
        CostSpec Once(CostSpec asked) =>
            asked with
            {
                Source = asked.Source with
                {
                    Slots =
                    [
                        [asked.Source.Slots[0][0]],
                    ],
                },
                Timing = Timing.OneOff,
                Recall = null,
                Routine = false,
                IsPrefilled = false,
            };
        const string Doubt =
            "each person has the same amount at every follow-up, and it is counted at each. "
            + "If it is a one-off cost that stands on every row, give it once = true.";
        return new(Codes.NeverChanges.At(evidence.PlaceOf(item), Doubt).About($"{item.Section}.once"))
        {
            Mend = isOneValue ? analysis => analysis.WithItem(item.Name, Once) : null,
        };
    }
}
