using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GpuCea.Diagnostics;

/// <summary>Summarises one variable's draws, given chain after chain. Safe to call from many threads.</summary>
internal static class Summariser
{
    private const double Lower = 0.025;
    private const double Upper = 0.975;
    private const double Tail = 0.05;

    /// <summary>Every statistic, with the estimators that suit the number of chains.</summary>
    public static DrawSummary Summarise(ReadOnlySpan<float> draws, ChainLayout layout)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(draws.Length, layout.Chains * layout.Draws);
        var (mean, sd) = draws.IsEmpty ? default : Sums.Moments(draws);
        if (!(sd > 0))
        {
            return Describe(draws);
        }

        var grid = new ChainGrid(layout);
        using var arranged = new Rented<float>(draws.Length);
        using var sorted = new Rented<ulong>(draws.Length);
        using var folded = new Rented<ulong>(grid.Size);
        using var series = new Rented<float>(grid.Size);
        using var means = new Rented<float>(grid.Columns);
        grid.Arrange(draws, arranged.Span);
        Ranks.Sort(arranged.Span, sorted.Span);

        ReadOnlySpan<double> probabilities = [Lower, 0.5, Upper, Tail, 1 - Tail];
        Span<double> quantiles = stackalloc double[probabilities.Length];
        Span<double> ess = stackalloc double[probabilities.Length];
        Span<double> errors = stackalloc double[probabilities.Length];
        for (var q = 0; q < probabilities.Length; q++)
        {
            Indicate(arranged.Span, Quantiles.Floor(sorted.Span, probabilities[q]), series.Span);
            ess[q] = new Mixing(grid, series.Span, means.Span).Ess;
            quantiles[q] = Quantiles.Of(sorted.Span, probabilities[q]);
            errors[q] = Quantiles.Error(sorted.Span, probabilities[q], ess[q]);
        }

        var ranked = Ranks.KeepFirst(sorted.Span, grid.Size);
        Ranks.Normalise(ranked, series.Span);
        var bulk = new Mixing(grid, series.Span, means.Span);
        var (bulkRhat, bulkEss) = (bulk.Rhat, bulk.Ess);

        Ranks.Fold(ranked, quantiles[1], folded.Span);
        Ranks.Normalise(folded.Span, series.Span);
        var foldedRhat = new Mixing(grid, series.Span, means.Span).Rhat;

        // Where a tail is one repeated value, the other tail speaks for both.
        return new DrawSummary(
            mean,
            sd,
            quantiles[0],
            quantiles[1],
            quantiles[2],
            double.MaxNumber(bulkRhat, foldedRhat),
            bulkEss,
            double.MinNumber(ess[3], ess[4]),
            errors[0],
            errors[1],
            errors[2]
        );
    }

    /// <summary>The ESS of the mean, with no ranks: a cheap guide to the bulk ESS. Infinite for a constant.</summary>
    public static double QuickEss(ReadOnlySpan<float> draws, ChainLayout layout)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(draws.Length, layout.Chains * layout.Draws);
        var (mean, sd) = draws.IsEmpty ? (0, double.NaN) : Sums.Moments(draws);
        if (!(sd > 0))
        {
            return sd == 0 ? double.PositiveInfinity : double.NaN;
        }

        var grid = new ChainGrid(layout);
        using var series = new Rented<float>(draws.Length);
        using var means = new Rented<float>(grid.Columns);
        grid.Arrange(draws, series.Span);
        Standardise(series.Span, (float)mean, (float)(1 / sd));
        return new Mixing(grid, series.Span[..grid.Size], means.Span).Ess;
    }

    /// <summary>The mean, standard deviation and quantiles alone; the diagnostics are NaN.</summary>
    public static DrawSummary Describe(ReadOnlySpan<float> draws)
    {
        const double None = double.NaN;
        var (mean, sd) = draws.IsEmpty ? (None, None) : Sums.Moments(draws);
        Span<double> quantiles = [Lower, 0.5, Upper];
        if (double.IsNaN(mean))
        {
            quantiles.Fill(None);
        }
        else
        {
            Quantiles.Select(draws, quantiles);
        }

        return new DrawSummary(mean, sd, quantiles[0], quantiles[1], quantiles[2], None, None, None, None, None, None);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Indicate(ReadOnlySpan<float> values, float limit, Span<float> atMost)
    {
        var from = MemoryMarshal.Cast<float, Vector<float>>(values);
        var to = MemoryMarshal.Cast<float, Vector<float>>(atMost);
        for (var v = 0; v < to.Length; v++)
        {
            to[v] = Vector.LessThanOrEqual<float>(from[v], new Vector<float>(limit)) & Vector<float>.One;
        }

        for (var i = to.Length * Vector<float>.Count; i < atMost.Length; i++)
        {
            atMost[i] = values[i] <= limit ? 1 : 0;
        }
    }

    // Single-precision sums of squares would otherwise overflow or lose the variation.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Standardise(Span<float> values, float mean, float scale)
    {
        foreach (ref var value in values)
        {
            value = (value - mean) * scale;
        }
    }
}
