using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;

namespace GpuCea.Diagnostics;

/// <summary>Sample quantiles by R's default rule (type 7), and their Monte Carlo errors.</summary>
internal static class Quantiles
{
    private const int Bins = 1024;

    /// <summary>From entries sorted by <see cref="Ranks.Sort"/>.</summary>
    public static double Of(ReadOnlySpan<ulong> sorted, double probability)
    {
        var (below, above, share) = Neighbours(sorted.Length, probability);
        return Between(Ranks.Value(sorted[below]), Ranks.Value(sorted[above]), share);
    }

    /// <summary>The largest draw that is not above the quantile.</summary>
    public static float Floor(ReadOnlySpan<ulong> sorted, double probability) =>
        Ranks.Value(sorted[Neighbours(sorted.Length, probability).Below]);

    /// <summary>
    /// Half the distance between the draws one standard error either side: Vehtari et al. (2021), section 4.4.
    /// </summary>
    public static double Error(ReadOnlySpan<ulong> sorted, double probability, double ess)
    {
        if (double.IsNaN(ess))
        {
            return double.NaN;
        }

        var (from, to) = BetaInterval(ess * probability + 1, ess * (1 - probability) + 1);
        var low = Math.Max((int)Math.Floor(from * sorted.Length), 1);
        var high = Math.Clamp((int)Math.Ceiling(to * sorted.Length), 1, sorted.Length);
        return ((double)Ranks.Value(sorted[high - 1]) - Ranks.Value(sorted[low - 1])) / 2;
    }

    /// <summary>
    /// Replaces increasing probabilities by their quantiles. A histogram finds the few draws near each,
    /// and only those are sorted.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Select(ReadOnlySpan<float> draws, Span<double> probabilities)
    {
        using var binBuffer = new Rented<int>(draws.Length);
        using var nearBuffer = new Rented<float>(draws.Length);
        var bins = binBuffer.Span;
        var near = nearBuffer.Span;
        Span<int> counts = stackalloc int[Bins];
        Histogram(draws, bins, counts);

        Span<bool> wanted = stackalloc bool[Bins];
        Span<int> passedOver = stackalloc int[probabilities.Length];
        for (int q = 0, bin = 0, before = 0, passed = 0; q < probabilities.Length; q++)
        {
            var (below, above, _) = Neighbours(draws.Length, probabilities[q]);
            for (; before <= above; before += counts[bin++])
            {
                wanted[bin] = before + counts[bin] > below;
                passed += wanted[bin] ? 0 : counts[bin];
            }

            passedOver[q] = passed;
        }

        var found = 0;
        for (var i = 0; i < draws.Length; i++)
        {
            if (wanted[bins[i]])
            {
                near[found++] = draws[i];
            }
        }

        near[..found].Sort();
        for (var q = 0; q < probabilities.Length; q++)
        {
            var (below, above, share) = Neighbours(draws.Length, probabilities[q]);
            probabilities[q] = Between(near[below - passedOver[q]], near[above - passedOver[q]], share);
        }
    }

    // The bins span a sample of the draws, so that one outlier cannot squeeze the rest into a single bin.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Histogram(ReadOnlySpan<float> draws, Span<int> bins, Span<int> counts)
    {
        var (low, high) = (draws[0], draws[0]);
        for (var i = 0; i < draws.Length; i += 1 + draws.Length / 128)
        {
            (low, high) = (Math.Min(low, draws[i]), Math.Max(high, draws[i]));
        }

        var scale = Bins / (high - low);
        if (!float.IsNormal(scale))
        {
            bins.Clear();
            counts[0] = draws.Length;
            return;
        }

        for (var i = 0; i < draws.Length; i++)
        {
            var position = float.MinNative(float.MaxNative((draws[i] - low) * scale, 0), Bins - 1);
            counts[bins[i] = float.ConvertToIntegerNative<int>(position) & (Bins - 1)]++;
        }
    }

    // The Φ(±1) quantiles of Beta(a, b). Cornish and Fisher's expansion saves the root-finding: its skew
    // terms all but vanish at ±1.
    private static (double From, double To) BetaInterval(double a, double b)
    {
        if (Math.Min(a, b) < 10)
        {
            return (Beta.InvCDF(a, b, 0.1586553), Beta.InvCDF(a, b, 0.8413447));
        }

        var n = a + b;
        var asymmetry = (a - b) * (a - b) * (n + 1) / (a * b * (n + 2));
        var (skewSquared, kurtosis) = (4 * asymmetry / (n + 2), 6 * (asymmetry - 1) / (n + 3));
        var reach = Math.Sqrt(a * b / (n + 1)) / n * (1 + (skewSquared - kurtosis) / 12);
        return (a / n - reach, a / n + reach);
    }

    private static (int Below, int Above, double Share) Neighbours(int count, double probability)
    {
        var position = (count - 1) * probability;
        return ((int)position, (int)Math.Ceiling(position), position - (int)position);
    }

    private static double Between(double low, double high, double share) =>
        low == high ? low : (1 - share) * low + share * high;
}
