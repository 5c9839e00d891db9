using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Input.Doubts;

/// <summary>How a column moves within a person. What is used in a period falls about as often as it rises.</summary>
internal static class Drift
{
    // Chance gives so many rises in a row once in 1,000.
    private const int FewestRises = 10,
        RisesToAFall = 12;

    /// <summary>But for a few slips.</summary>
    /// <param name="cells">By visit and person.</param>
    /// <param name="first">The first visit that counts.</param>
    public static bool NeverFalls(double[][] cells, int first) => IsOneWay(Moves(cells, first));

    /// <summary>Whether an item's follow-ups rise as a running total's do, and as longer periods would not make them.</summary>
    /// <param name="cells">By follow-up and person.</param>
    /// <param name="periods">Each follow-up's period.</param>
    public static bool Accumulates(double[][] cells, IReadOnlyList<Period> periods)
    {
        // In a period twice as long, a rise to over four times is as likely as a fall.
        var (rises, falls) = Moves(cells, 0, (from, to) =>
            Math.Pow(Math.Max(1, periods[to].Length / periods[from].Length), 2)
        );
        double Mean(int visit) => cells[visit].Where(double.IsFinite).DefaultIfEmpty().Average();
        var (byPeriod, byTime) = (
            periods[^1].Length / periods[0].Length,
            (periods[^1].End - periods[0].Start) / periods[0].Length
        );
        return IsOneWay((rises, falls))
            || (rises >= FewestRises / 2 && falls == 0 && Holds(cells) >= FewestRises)
            || (
                Moves(cells, 0) is (>= 3 * FewestRises, 0)
                && Mean(cells.Length - 1) / Mean(0) > Math.Sqrt(byPeriod * byTime)
            );
    }

    /// <summary>How often a value is above the person's one before, and below it.</summary>
    /// <param name="cells">By visit and person.</param>
    /// <param name="first">The first visit that counts.</param>
    /// <param name="leastRatio">What a rise from one visit to another must pass; null for 1.</param>
    public static (int Rises, int Falls) Moves(double[][] cells, int first, Func<int, int, double>? leastRatio = null)
    {
        var (rises, falls) = (0, 0);
        for (var person = 0; person < cells[0].Length; person++)
        {
            var last = first;
            for (var visit = first + 1; visit < cells.Length; visit++)
            {
                var (value, before) = (cells[visit][person], cells[last][person]);
                rises += value > before * (leastRatio?.Invoke(last, visit) ?? 1) ? 1 : 0;
                falls += value < before ? 1 : 0;
                last = double.IsNaN(value) ? last : visit;
            }
        }

        return (rises, falls);
    }

    /// <summary>Whether everyone's values rise as a clock does: by the visit's number, or by its days, weeks, months or years.</summary>
    /// <param name="cells">By its own visit and person.</param>
    /// <param name="visits">Its visits among the trial's.</param>
    /// <param name="months">The trial's.</param>
    public static bool FollowsTime(double[][] cells, IReadOnlyList<int> visits, IReadOnlyList<double> months)
    {
        if (visits.Count < 2 || visits.Contains(SpareColumn.NoVisit) || !NeverFalls(cells, 0))
        {
            return false;
        }

        // Visits come a little early or late.
        bool Keeps(Func<double, int, bool> isOnTime)
        {
            var steps =
                from visit in Enumerable.Range(1, visits.Count - 1)
                from person in Enumerable.Range(0, cells[0].Length)
                let step = cells[visit][person] - cells[0][person]
                where !double.IsNaN(step)
                select isOnTime(step, visit) ? 1.0 : 0;
            return steps.DefaultIfEmpty().Average() >= 0.9;
        }

        double Since(int visit) => months[visits[visit]] - months[visits[0]];
        return Keeps((step, visit) => step == visits[visit] - visits[0])
            || Enum.GetValues<TimeUnit>()
                .Any(unit =>
                    Keeps((step, visit) => Math.Abs(unit.ToMonths(step) - Since(visit)) <= 0.15 * Since(visit) + 0.5)
                );
    }

    // The running total of something rare seldom rises, but stands still above zero.
    private static int Holds(double[][] cells) =>
        cells
            .Zip(cells.Skip(1), (before, after) =>
                before.Zip(after).Count(pair => pair.First > 0 && pair.First == pair.Second)
            )
            .Sum();

    private static bool IsOneWay((int Rises, int Falls) moves) =>
        moves.Rises >= FewestRises + RisesToAFall * moves.Falls;
}
