using System.Globalization;
using GpuCea.Phrasing;

namespace GpuCea.Sweeps;

/// <summary>A place on the grid where the arm with the highest expected net benefit changes.</summary>
/// <param name="Along">Which of <see cref="Tipping.Axes"/> changes there.</param>
/// <param name="At">The value of each of those axes.</param>
/// <param name="Below">The arm preferred at smaller values.</param>
/// <param name="Above">The arm preferred at larger values.</param>
internal sealed record Crossing(int Along, double[] At, string Below, string Above);

/// <summary>Where the decision changes over one or two swept numbers, at one threshold.</summary>
/// <param name="Threshold">What a QALY is worth.</param>
/// <param name="Given">The values of the grid's other keys; empty where it has none.</param>
/// <param name="Axes">The swept numbers.</param>
/// <param name="Scenarios">The scenarios that have those values, the last axis varying fastest.</param>
/// <param name="Crossings">Every change between neighbouring scenarios.</param>
/// <param name="Sentence">The same in plain words.</param>
internal sealed record Tipping(
    double Threshold,
    string Given,
    IReadOnlyList<Axis> Axes,
    IReadOnlyList<ScenarioResult> Scenarios,
    IReadOnlyList<Crossing> Crossings,
    string Sentence
);

/// <summary>Finds tipping points by interpolating expected net benefit linearly between neighbouring scenarios.</summary>
internal static class TippingPoints
{
    /// <summary>None unless one or two of the grid's keys take several numbers.</summary>
    public static IReadOnlyList<Tipping> Of(Sweep sweep)
    {
        var varied = sweep.Axes.Index().Where(axis => axis.Item.Values.Count > 1).ToList();
        List<Axis> axes = [.. varied.Select(axis => axis.Item).Where(axis => axis.Numbers is not null)];
        var others = varied.FindAll(axis => axis.Item.Numbers is null);
        return axes.Count is not (1 or 2)
            ? []
            :
            [
                .. from result in sweep.Grid
                group result by string.Join(
                    " and ",
                    others.Select(axis => $"{axis.Item.Key} = {result.Scenario.Values[axis.Index]}")
                ) into slice
                where slice.Any(result => result.Numbers is not null)
                from threshold in slice.First().Scenario.Analysis.Economics.Thresholds
                select Find(threshold, slice.Key, axes, [.. slice]),
            ];
    }

    private static Tipping Find(double threshold, string given, List<Axis> axes, List<ScenarioResult> scenarios)
    {
        var width = axes[^1].Values.Count;
        List<Point> points =
        [
            .. from entry in scenarios.Index()
            let numbers = entry.Item.Numbers
            let atThreshold = numbers?.Thresholds.FirstOrDefault(t => t.Decision.Threshold == threshold)
            where atThreshold is not null
            select new Point(
                axes.Count == 1
                    ? [axes[0].Numbers![entry.Index]]
                    : [axes[0].Numbers![entry.Index / width], axes[1].Numbers![entry.Index % width]],
                numbers!.Arms,
                [0, .. atThreshold.NetBenefits.Select(benefit => benefit.Mean)],
                atThreshold.Decision.Best
            ),
        ];
        List<Crossing> crossings =
        [
            .. from along in Enumerable.Range(0, axes.Count)
            from line in points.GroupBy(point => axes.Count == 1 ? 0 : point.At[1 - along]).OrderBy(line => line.Key)
            let ordered = line.OrderBy(point => point.At[along]).ToList()
            from pair in ordered.Zip(ordered.Skip(1))
            from crossing in Between(pair.First, pair.Second, along)
            select crossing,
        ];
        var units = new Units(scenarios[0].Scenario.Analysis.Economics);
        var opening = $"At {units.Money(threshold)} per {units.Benefit}{(given == "" ? "" : ", with " + given)}";
        return new Tipping(
            threshold,
            given,
            axes,
            scenarios,
            crossings,
            $"{opening}, {Describe(axes, points, crossings)}.{Caveat(scenarios)}"
        );
    }

    private static string Caveat(List<ScenarioResult> scenarios)
    {
        (int Count, string Fault)[] faults =
        [
            (scenarios.Count(result => !result.Fit.Converged), "failed or did not converge"),
            (
                scenarios.Count(result => result.Numbers is { HasHeavyTail: true }),
                "had a mean carried by a few extreme draws"
            ),
            (
                scenarios.Any(result => result.Numbers?.Moved.Any(arm => arm.Cells > 0) == true)
                    ? 0
                    : scenarios.Count(result => result.Numbers is { MovedNothing: true }),
                "moved nothing"
            ),
        ];
        var found = Units.List(
            faults.Where(fault => fault.Count > 0).Select(fault => $"{Units.Number(fault.Count)} {fault.Fault}")
        );
        return found == "" ? "" : $" Do not rely on this: of these {Units.Number(scenarios.Count)} scenarios, {found}.";
    }

    // Follows the upper envelope of the arms' straight lines, since a third arm may be best for a while in between.
    private static IEnumerable<Crossing> Between(Point from, Point to, int along)
    {
        for (var best = from.Best; best != to.Best; )
        {
            double Gain(int arm) => to.Benefits[arm] - from.Benefits[arm] - (to.Benefits[best] - from.Benefits[best]);

            var (share, next) = Enumerable
                .Range(0, from.Benefits.Length)
                .Where(arm => Gain(arm) > 0)
                .Select(arm => (Share: (from.Benefits[best] - from.Benefits[arm]) / Gain(arm), Arm: arm))
                .DefaultIfEmpty((1, to.Best))
                .Min();
            (share, next) = share < 1 ? (Math.Max(share, 0), next) : (1, to.Best);
            yield return new Crossing(
                along,
                [.. from.At.Zip(to.At, (a, b) => a + share * (b - a))],
                from.Arms[best],
                from.Arms[next]
            );
            if (share == 1)
            {
                yield break;
            }

            best = next;
        }
    }

    private static string Describe(List<Axis> axes, List<Point> points, List<Crossing> crossings)
    {
        if (crossings.Count == 0)
        {
            var ranges = axes.Select(
                (axis, i) =>
                    $"{axis.Key} from {Rounded(points.Min(p => p.At[i]))} to {Rounded(points.Max(p => p.At[i]))}"
            );
            return $"the decision does not change: {points[0].Preferred} is preferred for {string.Join(" and ", ranges)}";
        }

        if (axes.Count == 1)
        {
            return "the preferred arm changes "
                + Units.List(
                    crossings.Select(c => $"from {c.Below} to {c.Above} as {axes[0].Key} rises past {Rounded(c.At[0])}")
                );
        }

        // The boundary is told along the key that crosses it most often, by its two ends.
        var boundary = crossings.GroupBy(c => (c.Along, c.Below, c.Above)).MaxBy(group => group.Count())!;
        var (moved, held) = (boundary.Key.Along, 1 - boundary.Key.Along);
        var counts = points.CountBy(point => point.Preferred).OrderByDescending(arm => arm.Value).ToList();
        var ends = new[] { boundary.First(), boundary.Last() }
            .Distinct()
            .Select(c => $"{Rounded(c.At[moved])} when {axes[held].Key} is {Rounded(c.At[held])}");
        return $"{counts[0].Key} is preferred in {Units.Number(counts[0].Value)} of {Units.Number(points.Count)} scenarios, "
            + $"{Units.List(counts.Skip(1).Select(arm => $"{arm.Key} in {Units.Number(arm.Value)}"))}. "
            + $"The preferred arm changes from {boundary.Key.Below} to {boundary.Key.Above} as {axes[moved].Key} rises past {string.Join(", and past ", ends)}";
    }

    private static string Rounded(double value) =>
        Math.Abs(value) >= 1000
            ? Units.Number(value)
            : Units.Plain(
                double.Parse(value.ToString("G4", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            );

    private sealed record Point(double[] At, IReadOnlyList<string> Arms, double[] Benefits, int Best)
    {
        public string Preferred => Arms[Best];
    }
}
