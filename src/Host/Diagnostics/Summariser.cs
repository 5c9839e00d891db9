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

    // The quantiles that a summary holds, which come before the tails'.
    private const int Reported = 3;

    /// <summary>Every statistic, with the estimators that suit the number of chains.</summary>
    public static DrawSummary Summarise(ReadOnlySpan<float> draws, ChainLayout layout)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(draws.Length, layout.Chains * layout.Draws);
        var grid = new ChainGrid(layout);
        using var arranged = new Rented<float>(draws.Length);
        grid.Arrange(draws, arranged.Span);
        return OfArranged(arranged.Span, grid);
    }

    /// <summary>The same, of draws that are already arranged.</summary>
    public static DrawSummary OfArranged(ReadOnlySpan<float> arranged, ChainGrid grid)
    {
        var (mean, sd) = arranged.IsEmpty ? default : Sums.Moments(arranged);
        if (!(sd > 0))
        {
            return Describe(arranged);
        }

        using var order = new OrderStatistics(arranged);
        using var series = new Rented<float>(grid.Size);
        using var folded = new Rented<float>(grid.Size);
        using var means = new Rented<float>(grid.Columns);
        ReadOnlySpan<double> probabilities = [Lower, 0.5, Upper, Tail, 1 - Tail];
        Span<double> quantiles = stackalloc double[probabilities.Length];
        Span<double> ess = stackalloc double[probabilities.Length];
        Span<double> errors = stackalloc double[probabilities.Length];
        for (var q = 0; q < probabilities.Length; q++)
        {
            Indicate(arranged, Quantiles.Floor(order, probabilities[q]), series.Span);
            ess[q] = new Mixing(grid, series.Span, means.Span).Ess;
            quantiles[q] = Quantiles.Of(order, probabilities[q]);
            errors[q] = q < Reported ? Quantiles.Error(order, probabilities[q], ess[q]) : 0;
        }

        NormalScores.Fill(arranged[..grid.Size], quantiles[1], series.Span, folded.Span);
        var bulk = new Mixing(grid, series.Span, means.Span);
        var (bulkRhat, bulkEss) = (bulk.Rhat, bulk.Ess);
        var foldedRhat = new Mixing(grid, folded.Span, means.Span).Rhat;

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

    /// <summary>
    /// The ESS of the mean of arranged draws, which it overwrites. With no ranks, it is a cheap guide to the bulk ESS.
    /// Infinite for a constant.
    /// </summary>
    public static double QuickEss(Span<float> arranged, ChainGrid grid)
    {
        var (mean, sd) = arranged.IsEmpty ? (0, double.NaN) : Sums.Moments(arranged);
        if (!(sd > 0))
        {
            return sd == 0 ? double.PositiveInfinity : double.NaN;
        }

        using var means = new Rented<float>(grid.Columns);
        Standardise(arranged, (float)mean, (float)(1 / sd));
        return new Mixing(grid, arranged[..grid.Size], means.Span).Ess;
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
        var vectors = MemoryMarshal.Cast<float, Vector<float>>(values);
        foreach (ref var vector in vectors)
        {
            vector = (vector - new Vector<float>(mean)) * scale;
        }

        foreach (ref var value in values[(vectors.Length * Vector<float>.Count)..])
        {
            value = (value - mean) * scale;
        }
    }
}
