namespace GpuCea.Economics;

/// <summary>The decision and each increment's net benefit over a range of thresholds.</summary>
/// <param name="Decisions">By increasing threshold.</param>
/// <param name="NetBenefits">By increment, then as <paramref name="Decisions"/>.</param>
internal sealed record Curves(IReadOnlyList<Decision> Decisions, IReadOnlyList<Interval[]> NetBenefits)
{
    private const int Steps = 100;
    private static readonly double[] RoundNumbers = [1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10];

    public static Curves Of(CostEffectiveness results, IReadOnlyList<double> thresholds)
    {
        var grid = Grid(thresholds);
        return new Curves(
            Array.ConvertAll(grid, results.At),
            [.. results.Increments.Select(i => Array.ConvertAll(grid, k => Interval.Of(i.NetBenefits(k))))]
        );
    }

    /// <summary>Equal steps from 0 to a round number well past the thresholds, and the thresholds themselves.</summary>
    public static double[] Grid(IReadOnlyList<double> thresholds)
    {
        var reach = 1.4 * (thresholds.DefaultIfEmpty().Max() is > 0 and var largest ? largest : 35000);
        var power = Math.Pow(10, Math.Floor(Math.Log10(reach)));
        var top = power * RoundNumbers.First(round => round * power >= reach);
        return [.. Enumerable.Range(0, Steps + 1).Select(step => top * step / Steps).Union(thresholds).Order()];
    }
}
