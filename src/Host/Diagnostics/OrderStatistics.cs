using System.Numerics;
using System.Runtime.CompilerServices;

namespace GpuCea.Diagnostics;

/// <summary>The draw at any rank. Draws are grouped by their bins, and only a bin that is asked for is sorted.</summary>
internal readonly ref struct OrderStatistics
{
    private const int DrawsPerBin = 16,
        MostHalf = 512;

    private readonly Rented<float> grouped;
    private readonly Rented<int> ends;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public OrderStatistics(ReadOnlySpan<float> draws)
    {
        var half = Math.Min(
            (int)BitOperations.RoundUpToPowerOf2((uint)(draws.Length / (2 * DrawsPerBin) + 1)),
            MostHalf
        );
        using var binned = new BinnedDraws(draws, half, centre: null);
        grouped = new Rented<float>(draws.Length);
        ends = new Rented<int>(2 * half);
        var to = grouped.Span;
        var next = ends.Span;
        var bins = binned.Bins;
        binned.Starts[..^1].CopyTo(next);
        for (var i = 0; i < draws.Length; i++)
        {
            to[next[bins[i]]++] = draws[i];
        }
    }

    public int Count => grouped.Span.Length;

    /// <summary>Ranks count from 0.</summary>
    public float this[int rank]
    {
        get
        {
            var bin = ends.Span.IndexOfAnyExceptInRange(0, rank);
            var own = grouped.Span[(bin == 0 ? 0 : ends.Span[bin - 1])..ends.Span[bin]];
            if (!IsSorted(own))
            {
                own.Sort();
            }

            return grouped.Span[rank];
        }
    }

    public void Dispose()
    {
        grouped.Dispose();
        ends.Dispose();
    }

    private static bool IsSorted(ReadOnlySpan<float> values)
    {
        var i = 1;
        while (i < values.Length && values[i - 1] <= values[i])
        {
            i++;
        }

        return i >= values.Length;
    }
}
