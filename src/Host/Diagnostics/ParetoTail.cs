using System.Runtime.CompilerServices;

namespace GpuCea.Diagnostics;

/// <summary>
/// A generalised Pareto distribution fitted to the largest draws. Only moments below 1/<paramref name="K"/> exist.
/// </summary>
internal readonly record struct ParetoTail(double K, double Sigma)
{
    /// <summary>Above this k̂, a mean is carried by a handful of draws (Vehtari et al. 2024).</summary>
    public const double Unreliable = 0.7;

    private const int ShortestTail = 5;

    /// <summary>
    /// Zhang and Stephens' (2009) estimate from increasing excesses over a cutoff, with k shrunk
    /// towards 0.5 as in R's loo.
    /// </summary>
    public static ParetoTail Fit(ReadOnlySpan<double> excesses)
    {
        var n = excesses.Length;
        var quartile = excesses[(int)(n / 4.0 + 0.5) - 1];
        var thetas = new double[30 + (int)Math.Sqrt(n)];
        var logLikelihoods = new double[thetas.Length];
        for (var j = 0; j < thetas.Length; j++)
        {
            thetas[j] = 1 / excesses[^1] + (1 - Math.Sqrt(thetas.Length / (j + 0.5))) / (3 * quartile);
            var shape = Shape(thetas[j], excesses);
            logLikelihoods[j] = n * (Math.Log(-thetas[j] / shape) - shape - 1);
        }

        var best = logLikelihoods.Max();
        var weights = Array.ConvertAll(logLikelihoods, value => Math.Exp(value - best));
        var theta = thetas.Zip(weights, (value, weight) => value * weight).Sum() / weights.Sum();
        var k = Shape(theta, excesses);
        return new ParetoTail((k * n + 10 * 0.5) / (n + 10), -k / theta);
    }

    /// <summary>
    /// k̂ of the heavier of the draws' two tails; NaN where neither has enough distinct draws, and
    /// infinite if any draw is.
    /// </summary>
    public static double KHat(ReadOnlySpan<float> draws)
    {
        var length = TailLength(draws.Length, 1);
        if (length < ShortestTail)
        {
            return double.NaN;
        }

        using var sorted = new Rented<ulong>(draws.Length);
        Ranks.Sort(draws, sorted.Span);
        var upper = Array.ConvertAll(sorted.Span[^(length + 1)..].ToArray(), entry => (double)Ranks.Value(entry));
        var lower = Array.ConvertAll(sorted.Span[..(length + 1)].ToArray(), entry => -(double)Ranks.Value(entry));
        Array.Reverse(lower);
        return double.MaxNumber(KHatAboveFirst(upper), KHatAboveFirst(lower));
    }

    /// <summary>
    /// Pareto-smoothed importance sampling: replaces the largest log ratios by the fitted tail's quantiles, and
    /// returns k̂. The result is not normalised. Where no tail can be fitted, nothing changes and k̂ is
    /// infinite, as in R's loo.
    /// </summary>
    public static double Smooth(Span<double> logRatios, double relativeEfficiency = 1)
    {
        var length = TailLength(logRatios.Length, relativeEfficiency);
        if (length < ShortestTail)
        {
            return double.PositiveInfinity;
        }

        var (sorted, order) = Largest(logRatios, length + 1);
        var largest = sorted[^1];
        var cutoff = Math.Exp(sorted[^(length + 1)] - largest);
        var tail = Fit(Array.ConvertAll(sorted[^length..], value => Math.Exp(value - largest) - cutoff));
        if (sorted[^length] == largest || !double.IsFinite(tail.K))
        {
            return double.PositiveInfinity;
        }

        for (var i = 0; i < length; i++)
        {
            logRatios[order[^(length - i)]] =
                largest + Math.Min(Math.Log(cutoff + tail.Quantile((i + 0.5) / length)), 0);
        }

        return tail.K;
    }

    public double Quantile(double probability) => Sigma * (Math.Pow(1 - probability, -K) - 1) / K;

    private static int TailLength(int draws, double relativeEfficiency) =>
        (int)Math.Ceiling(Math.Min(0.2 * draws, 3 * Math.Sqrt(draws / relativeEfficiency)));

    private static double KHatAboveFirst(double[] increasing)
    {
        double[] excesses = [.. increasing.Select(value => value - increasing[0]).Where(excess => excess > 0)];
        return double.IsInfinity(increasing[^1]) ? double.PositiveInfinity
            : excesses.Distinct().Count() < ShortestTail ? double.NaN
            : Fit(excesses).K;
    }

    // The largest values in increasing order, and their places. Single precision finds them, and
    // insertion settles its ties.
    private static (double[] Values, int[] Places) Largest(ReadOnlySpan<double> all, int count)
    {
        using var rounded = new Rented<float>(all.Length);
        using var sorted = new Rented<ulong>(all.Length);
        var offsets = rounded.Span;
        for (var i = 0; i < all.Length; i++)
        {
            offsets[i] = (float)(all[i] - all[0]);
        }

        Ranks.Sort(offsets, sorted.Span);
        var (values, places) = (new double[count], new int[count]);
        for (var i = 0; i < count; i++)
        {
            var (place, to) = (Ranks.Place(sorted.Span[all.Length - count + i]), i);
            for (; to > 0 && values[to - 1] > all[place]; to--)
            {
                (values[to], places[to]) = (values[to - 1], places[to - 1]);
            }

            (values[to], places[to]) = (all[place], place);
        }

        return (values, places);
    }

    // The maximum-likelihood k, given θ = −k/σ: the mean of log(1 − θx), with one logarithm for as many
    // factors as cannot overflow.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Shape(double theta, ReadOnlySpan<double> excesses)
    {
        var (sum, product) = (0.0, 1.0);
        foreach (var excess in excesses)
        {
            var factor = 1 - theta * excess;
            if (product * factor is > 1e-200 and < 1e200)
            {
                product *= factor;
            }
            else
            {
                (sum, product) = (sum + Math.Log(product), factor);
            }
        }

        return (sum + Math.Log(product)) / excesses.Length;
    }
}
