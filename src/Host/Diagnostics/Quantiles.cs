using MathNet.Numerics.Distributions;

namespace GpuCea.Diagnostics;

/// <summary>Sample quantiles by R's default rule (type 7), and their Monte Carlo errors.</summary>
internal static class Quantiles
{
    public static double Of(in OrderStatistics order, double probability)
    {
        var (below, above, share) = Neighbours(order.Count, probability);
        return Between(order[below], order[above], share);
    }

    /// <summary>The largest draw that is not above the quantile.</summary>
    public static float Floor(in OrderStatistics order, double probability) =>
        order[Neighbours(order.Count, probability).Below];

    /// <summary>
    /// Half the distance between the draws one standard error either side: Vehtari et al. (2021), section 4.4.
    /// </summary>
    public static double Error(in OrderStatistics order, double probability, double ess)
    {
        if (double.IsNaN(ess))
        {
            return double.NaN;
        }

        var (from, to) = BetaInterval(ess * probability + 1, ess * (1 - probability) + 1);
        var low = Math.Max((int)Math.Floor(from * order.Count), 1);
        var high = Math.Clamp((int)Math.Ceiling(to * order.Count), 1, order.Count);
        return ((double)order[high - 1] - order[low - 1]) / 2;
    }

    /// <summary>Replaces probabilities by their quantiles.</summary>
    public static void Select(ReadOnlySpan<float> draws, Span<double> probabilities)
    {
        using var order = new OrderStatistics(draws);
        foreach (ref var each in probabilities)
        {
            each = Of(order, each);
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
