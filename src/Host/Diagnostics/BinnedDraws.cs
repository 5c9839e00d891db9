using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GpuCea.Diagnostics;

/// <summary>
/// Draws counted into bins, which spares sorting them. The bins are in order, lie evenly either side of a centre, and
/// widen away from it, so that no tail is too long for them.
/// </summary>
internal readonly ref struct BinnedDraws
{
    private const int Sampled = 33;

    private readonly Rented<int> bins;
    private readonly Rented<int> starts;

    /// <param name="draws">The draws.</param>
    /// <param name="half">How many bins there are on each side, a power of two.</param>
    /// <param name="centre">Where the sides meet; null for about the median.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BinnedDraws(ReadOnlySpan<float> draws, int half, float? centre)
    {
        bins = new Rented<int>(draws.Length);
        starts = new Rented<int>(2 * half + 1);
        var (middle, spread) = Locate(draws);
        Place(draws, centre ?? middle, spread, half, bins.Span);

        var counts = starts.Span;
        counts.Clear();
        foreach (var bin in bins.Span)
        {
            counts[bin]++;
        }

        var (before, fullest) = (0, 0);
        foreach (ref var count in counts)
        {
            fullest = Math.Max(fullest, count);
            (count, before) = (before, before + count);
        }

        Fullest = fullest;
    }

    /// <summary>Each draw's bin.</summary>
    public ReadOnlySpan<int> Bins => bins.Span;

    /// <summary>How many draws come before each bin, and last how many there are.</summary>
    public ReadOnlySpan<int> Starts => starts.Span;

    /// <summary>The most draws in any bin.</summary>
    public int Fullest { get; }

    public void Dispose()
    {
        bins.Dispose();
        starts.Dispose();
    }

    // The median and the interquartile range of a sample.
    private static (float Middle, float Spread) Locate(ReadOnlySpan<float> draws)
    {
        Span<float> sample = stackalloc float[Sampled];
        for (var i = 0; i < Sampled; i++)
        {
            sample[i] = draws[(int)((long)i * draws.Length / Sampled)];
        }

        sample.Sort();
        var (middle, spread) = (sample[Sampled / 2], sample[3 * Sampled / 4] - sample[Sampled / 4]);
        return (float.IsFinite(middle) ? middle : 0, float.IsNormal(spread) ? spread : 1);
    }

    // A draw at the distance d is half × (1 − spread / (spread + d)) bins out. No step of that can reverse two draws'
    // order, however it rounds.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Place(ReadOnlySpan<float> draws, float centre, float spread, int half, Span<int> bins)
    {
        var from = MemoryMarshal.Cast<float, Vector<float>>(draws);
        var to = MemoryMarshal.Cast<int, Vector<int>>(bins);
        for (var v = 0; v < from.Length; v++)
        {
            to[v] = Place(from[v], centre, spread, half);
        }

        for (var i = from.Length * Vector<float>.Count; i < draws.Length; i++)
        {
            bins[i] = Place(new Vector<float>(draws[i]), centre, spread, half)[0];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Place(Vector<float> draws, float centre, float spread, int half)
    {
        var (offset, spreads) = (draws - new Vector<float>(centre), new Vector<float>(spread));
        var share = Vector<float>.One - spreads / (spreads + Vector.Abs(offset));
        var last = new Vector<int>(half - 1);
        var steps = Vector.Min(Vector.ConvertToInt32Native(share * half), last) & last;

        // Below the centre, the complement of the steps is −1 − steps.
        return new Vector<int>(half) + (steps ^ Vector.LessThan(offset, Vector<float>.Zero));
    }
}
