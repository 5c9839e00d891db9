using GpuCea.Input.Drafts;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Doubts;

/// <summary>Finds the items that only rise, as a running total or a clock does.</summary>
internal static class RisingItems
{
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
        if (!Drift.NeverFalls(cells, first) || IsSteady(cells, evidence, item))
        {
            return null;
        }

        var (rises, falls) = Drift.Moves(cells, first);
        var running = Drift.NeverFalls(cells, 0) ? Running.WithBaseline : Running.AfterBaseline;
        var message =
            $"from one follow-up to the next it rises {Spelling.Count(rises, "time")} and "
            + $"{(falls == 0 ? "never falls" : $"falls {Spelling.Count(falls, "time")}")}, so it seems to be a running total, "
            + "whose earlier periods would be counted again at each visit. "
            + $"If so, give it cumulative = {(running is Running.WithBaseline ? "true" : "\"after-baseline\"")}.";
        var isPlainColumn = item is { Recall: null, IsPrefilled: false, Source: { Slots: [_], Gate: [], Form: [] } };
        return new(Codes.NeverFalls.At(evidence.PlaceOf(item), message).About($"{item.Section}.cumulative"))
        {
            Mend = isPlainColumn
                ? analysis => analysis.WithItem(item.Name, own => own with { Running = running })
                : null,
            IsPlain = Vocabulary.Running.IsMatch(item.Name),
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

    // A fixed charge a month never falls either, where the periods lengthen.
    private static bool IsSteady(double[][] cells, Evidence evidence, CostSpec item)
    {
        var followUp = evidence.Trial.FollowUpOf(item);
        double[][] monthly =
        [
            .. cells
                .Select(
                    (values, visit) =>
                        Array.ConvertAll(values, value => value / followUp.PeriodOfSurvivors(visit).Length)
                )
                .Where((_, visit) => followUp.IsAfterBaseline(visit)),
        ];
        var changes =
            from pair in monthly.Zip(monthly.Skip(1))
            from both in pair.First.Zip(pair.Second)
            where both.First > 0 && both.Second > 0
            select Math.Abs(both.Second / both.First - 1) < 0.05 ? 1.0 : 0;
        return changes.DefaultIfEmpty().Average() > 0.8;
    }
}
