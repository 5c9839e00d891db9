using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;

namespace GpuCea.Diagnostics;

/// <summary>Rank normalisation: Vehtari et al. (2021), sections 4.1 and 4.2.</summary>
internal static class NormalScores
{
    // Of this many draws or more, those in one narrow bin count as tied, unless a bin is crowded with more than this
    // share of them. That moves the ESS by under a thousandth of itself, and R̂ by under 0.0001.
    private const int ManyDraws = 2000,
        MostHalf = 2048;
    private const double Crowded = 1.0 / 128;

    private static float[] cached = [];

    /// <summary>Fills in each draw's score, and the score of its distance from the median.</summary>
    public static void Fill(ReadOnlySpan<float> draws, double median, Span<float> bulk, Span<float> folded)
    {
        if (draws.Length >= ManyDraws)
        {
            var half = Math.Min((int)BitOperations.RoundUpToPowerOf2((uint)draws.Length) / 2, MostHalf);
            using var binned = new BinnedDraws(draws, half, (float)median);
            if (binned.Fullest <= Crowded * draws.Length)
            {
                FromBins(binned, bulk, folded);
                return;
            }
        }

        FromSorting(draws, median, bulk, folded);
    }

    // Only equal draws are tied.
    private static void FromSorting(ReadOnlySpan<float> draws, double median, Span<float> bulk, Span<float> folded)
    {
        using var sorted = new Rented<ulong>(draws.Length);
        using var distances = new Rented<ulong>(draws.Length);
        Ranks.Sort(draws, sorted.Span);
        Ranks.Normalise(sorted.Span, bulk);
        Ranks.Fold(sorted.Span, median, distances.Span);
        Ranks.Normalise(distances.Span, folded);
    }

    /// <summary>
    /// Φ⁻¹((r − 3/8) / (S + 1/4)) for r = 1, 1.5, 2, ..., S (their equation 14), and so by the sum of a tie's first and
    /// last ranks from 0.
    /// </summary>
    public static float[] ByRankSum(int size)
    {
        var scores = cached;
        if (scores.Length != 2 * size - 1)
        {
            scores = new float[2 * size - 1];
            for (var i = 0; i < size; i++)
            {
                scores[i] = (float)Normal.InvCDF(0, 1, (1 + i / 2.0 - 0.375) / (size + 0.25));
                scores[^(i + 1)] = -scores[i];
            }

            Volatile.Write(ref cached, scores);
        }

        return scores;
    }

    // The two bins that are equally far from the centre are one bin of the distances.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FromBins(in BinnedDraws binned, Span<float> bulk, Span<float> folded)
    {
        var starts = binned.Starts;
        var bins = binned.Bins;
        var (scores, half) = (ByRankSum(bins.Length), starts.Length / 2);

        using var buffer = new Rented<(float Bulk, float Folded)>(2 * half);
        var byBin = buffer.Span;
        for (int above = half, below = half - 1; below >= 0; above++, below--)
        {
            var distance = Score(scores, starts[above] - starts[below + 1], starts[above + 1] - starts[below]);
            byBin[above] = (Score(scores, starts[above], starts[above + 1]), distance);
            byBin[below] = (Score(scores, starts[below], starts[below + 1]), distance);
        }

        for (var i = 0; i < bins.Length; i++)
        {
            (bulk[i], folded[i]) = byBin[bins[i]];
        }
    }

    // An empty bin at either end has no score, and needs none.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Score(float[] scores, int start, int end) =>
        (uint)(start + end - 1) < (uint)scores.Length ? scores[start + end - 1] : 0;
}
