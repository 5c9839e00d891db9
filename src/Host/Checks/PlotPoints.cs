using GpuCea.Diagnostics;
using GpuCea.Models.Graph;
using GpuCea.Models.Laws;

namespace GpuCea.Checks;

/// <summary>
/// Evenly spaced points, chosen from a node's observed values, on which those and their replicates are tallied:
/// a histogram's bars for counts, and otherwise the points of a kernel density.
/// </summary>
/// <param name="First">The first point, in money or utility.</param>
/// <param name="Step">The distance between points.</param>
/// <param name="Count">How many there are.</param>
/// <param name="Bandwidth">
/// The Normal kernel's standard deviation; null for a histogram, whose last bar holds all larger counts too.
/// </param>
internal sealed record PlotPoints(double First, double Step, int Count, double? Bandwidth)
{
    private const int DensityPoints = 64;
    private const int FewestBars = 5;
    private const int MostBars = 16;

    public double this[int point] => First + point * Step;

    public static PlotPoints For(Node node, double[] observed)
    {
        Span<double> quantiles = [0, 0.25, 0.75, 0.98, 1];
        Quantiles.Select(Array.ConvertAll(observed, value => (float)value), quantiles);
        if (node.Coding is { IsCount: true, Scale: var price })
        {
            var counts = Math.Round(quantiles[3] / price) + 2;
            var width = Math.Ceiling(counts / MostBars);
            return new PlotPoints(0, width * price, Math.Max((int)Math.Ceiling(counts / width), FewestBars), null);
        }

        // Silverman's rule, widened where the points would be too far apart to draw it.
        var (mean, variance) = Moments.Of(observed);
        var (sd, middle) = (Math.Sqrt(variance), (quantiles[2] - quantiles[1]) / 1.34);
        var reach = node.Outcome.Family.Law.Support is Support.Real ? 2.5 * sd : 0;
        var low = Math.Min(quantiles[0], mean - reach);
        var high = Math.Max(Math.Min(quantiles[4], Math.Max(quantiles[3], mean + 3 * sd)), mean + reach);
        var bandwidth = Math.Max(
            0.9 * Math.Min(sd, middle > 0 ? middle : sd) * Math.Pow(observed.Length, -0.2),
            (high - low) / 36
        );
        return new PlotPoints(
            low - 2.5 * bandwidth,
            (high - low + 5 * bandwidth) / (DensityPoints - 1),
            DensityPoints,
            bandwidth
        );
    }

    /// <summary>The share of the values in each bar, or their density at each point.</summary>
    public double[] Heights(ReadOnlySpan<double> values)
    {
        var heights = new double[Count];
        if (Bandwidth is not { } bandwidth)
        {
            foreach (var value in values)
            {
                heights[(int)Math.Min(value / Step + 1e-9, Count - 1)] += 1.0 / values.Length;
            }

            return heights;
        }

        // Each value is split between its two nearest points, on a grid that reaches as far past the
        // ends as the kernel does.
        var kernel = new double[(int)(4 * bandwidth / Step) + 2];
        var tally = new double[Count + 2 * kernel.Length];
        foreach (var value in values)
        {
            if ((value - First) / Step + kernel.Length is >= 0 and var position && position < tally.Length - 1)
            {
                tally[(int)position] += 1 - (position - (int)position);
                tally[(int)position + 1] += position - (int)position;
            }
        }

        for (var k = 0; k < kernel.Length; k++)
        {
            kernel[k] =
                Math.Exp(-0.5 * (k * Step / bandwidth) * (k * Step / bandwidth))
                / (Math.Sqrt(Math.Tau) * bandwidth * values.Length);
        }

        for (var point = 0; point < Count; point++)
        {
            var centre = point + kernel.Length;
            var height = kernel[0] * tally[centre];
            for (var k = 1; k < kernel.Length; k++)
            {
                height += kernel[k] * (tally[centre - k] + tally[centre + k]);
            }

            heights[point] = height;
        }

        return heights;
    }
}
