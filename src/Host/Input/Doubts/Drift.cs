using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Input.Doubts;

/// <summary>How a column moves within a person. What is used in a period falls about as often as it rises.</summary>
internal static class Drift
{
    // Even if periods lengthen so that two changes in three are rises, chance gives so many in a row twice in 1,000.
    private const int FewestRises = 15,
        RisesToAFall = 40;

    /// <param name="cells">By visit and person.</param>
    /// <param name="first">The first visit that counts.</param>
    public static bool NeverFalls(double[][] cells, int first) =>
        Moves(cells, first) is var (rises, falls) && rises >= FewestRises && rises >= RisesToAFall * falls;

    /// <summary>How often a value is above the person's one before, and below it.</summary>
    public static (int Rises, int Falls) Moves(double[][] cells, int first)
    {
        var (rises, falls) = (0, 0);
        for (var person = 0; person < cells[0].Length; person++)
        {
            var before = double.NaN;
            for (var visit = first; visit < cells.Length; visit++)
            {
                var value = cells[visit][person];
                rises += value > before ? 1 : 0;
                falls += value < before ? 1 : 0;
                before = double.IsNaN(value) ? before : value;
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
}
