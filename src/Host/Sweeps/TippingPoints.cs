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

/// <summary>One scenario of the grid: where it is, and each arm's expected net benefit over control.</summary>
internal sealed record GridPoint(double[] At, IReadOnlyList<string> Arms, double[] Benefits, int Best)
{
    public string Preferred => Arms[Best];
}

/// <summary>
/// Finds tipping points by interpolating expected net benefit linearly between neighbouring scenarios.
/// </summary>
internal static class TippingPoints
{
    /// <summary>None unless one or two of the grid's keys take several numbers.</summary>
    /// <param name="sweep">The sweep.</param>
    /// <param name="terms">What the sentences call arms and keys; by default, their own names.</param>
    public static IReadOnlyList<Tipping> Of(Sweep sweep, TippingTerms? terms = null)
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
                select Find(threshold, slice.Key, axes, [.. slice], terms ?? new()),
            ];
    }

    private static Tipping Find(
        double threshold,
        string given,
        List<Axis> axes,
        List<ScenarioResult> scenarios,
        TippingTerms terms
    )
    {
        var width = axes[^1].Values.Count;
        double[] Place(int index) =>
            axes is [var only]
                ? [only.Numbers![index]]
                : [axes[0].Numbers![index / width], axes[1].Numbers![index % width]];
        List<GridPoint> points =
        [
            .. from entry in scenarios.Index()
            let numbers = entry.Item.Numbers
            let atThreshold = numbers?.Thresholds.FirstOrDefault(t => t.Decision.Threshold == threshold)
            where atThreshold is not null
            select new GridPoint(
                Place(entry.Index),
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
        var sentence = new TippingWording(axes, points, crossings, terms).Sentence(threshold, given, scenarios);
        return new Tipping(threshold, given, axes, scenarios, crossings, sentence);
    }

    // Follows the upper envelope of the arms' straight lines, since a third arm may be best for a while in between.
    private static IEnumerable<Crossing> Between(GridPoint from, GridPoint to, int along)
    {
        var best = from.Best;
        while (best != to.Best)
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
}
