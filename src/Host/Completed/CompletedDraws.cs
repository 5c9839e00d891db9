using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GpuCea.Completed;

/// <summary>One arm's completed data under eight draws side by side. An instance is filled again and again.</summary>
internal sealed class CompletedDraws(int visits, int cells)
{
    public const int Width = 8;

    private const int SeriesAhead = 4;

    /// <summary>As <see cref="ArmImputations.Means"/>.</summary>
    public Vector256<float>[] Means { get; } = new Vector256<float>[visits];

    /// <summary>As <see cref="ArmImputations.Cells"/>.</summary>
    public Vector256<float>[] Cells { get; } = new Vector256<float>[cells];

    /// <summary>
    /// Numbers that name the draws, the same in every arm, for whatever draws more random numbers for them.
    /// </summary>
    public Vector256<int> Keys { get; set; }

    /// <summary>Tells apart the uses of one completed data set.</summary>
    public int Replicate { get; set; }

    /// <summary>As <see cref="ArmImputations.StoredWeights"/>.</summary>
    public Vector256<float>[]? StoredWeights { get; private set; }

    /// <summary>The draws from <paramref name="first"/> on, with the last repeated past the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Lanes(ReadOnlySpan<float> draws, int first) =>
        first + Width <= draws.Length ? Vector256.Create(draws[first..]) : LastLanes(draws, first);

    /// <summary>Lanes past the end are dropped.</summary>
    public static void Store(Vector256<float> lanes, Span<float> draws, int first)
    {
        Span<float> values = stackalloc float[Width];
        lanes.CopyTo(values);
        values[..Math.Min(Width, draws.Length - first)].CopyTo(draws[first..]);
    }

    /// <summary>
    /// Fills some instances with the stored draws from <paramref name="first"/> on. Each series lies on a page of its
    /// own, so reaching it costs more than reading several blocks of it.
    /// </summary>
    public static void Load(CompletedDraws[] blocks, ArmImputations stored, int[] keys, int first)
    {
        Fill(Array.ConvertAll(blocks, block => block.Means), stored.Means, first);
        Fill(Array.ConvertAll(blocks, block => block.Cells), stored.Cells, first);
        if (stored.StoredWeights is { } weights)
        {
            var lanes = Array.ConvertAll(blocks, block => block.StoredWeights ??= new Vector256<float>[weights.Length]);
            Fill(lanes, weights, first);
        }

        for (var b = 0; b < blocks.Length; b++)
        {
            blocks[b].Keys = Lanes(MemoryMarshal.Cast<int, float>(keys), first + b * Width).AsInt32();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static unsafe void Fill(Vector256<float>[][] blocks, float[][] series, int first)
    {
        for (var i = 0; i < series.Length; i++)
        {
            if (Sse.IsSupported && i + SeriesAhead < series.Length)
            {
                Sse.Prefetch0(Unsafe.AsPointer(ref series[i + SeriesAhead][first]));
            }

            for (var b = 0; b < blocks.Length; b++)
            {
                blocks[b][i] = Lanes(series[i], first + b * Width);
            }
        }
    }

    private static Vector256<float> LastLanes(ReadOnlySpan<float> draws, int first)
    {
        Span<float> lanes = stackalloc float[Width];
        lanes.Fill(draws[^1]);
        draws[first..].CopyTo(lanes);
        return Vector256.Create<float>(lanes);
    }
}
