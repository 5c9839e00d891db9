using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GpuCea.Completed;

/// <summary>One arm's completed data under eight draws side by side. An instance is filled again and again.</summary>
internal sealed class CompletedDraws(int visits, int cells)
{
    public const int Width = 8;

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

    /// <summary>Takes in the stored draws from <paramref name="first"/> on.</summary>
    public void Load(ArmImputations stored, int[] keys, int first)
    {
        Fill(Means, stored.Means, first);
        Fill(Cells, stored.Cells, first);
        if (stored.StoredWeights is { } weights)
        {
            Fill(StoredWeights ??= new Vector256<float>[weights.Length], weights, first);
        }

        Keys = Lanes(System.Runtime.InteropServices.MemoryMarshal.Cast<int, float>(keys), first).AsInt32();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static unsafe void Fill(Vector256<float>[] lanes, float[][] series, int first)
    {
        for (var i = 0; i < series.Length; i++)
        {
            lanes[i] = series[i] is [var constant] ? Vector256.Create(constant) : Lanes(series[i], first);

            // A processor follows a few series by itself, but not hundreds.
            if (Sse.IsSupported && first + 2 * Width < series[i].Length)
            {
                Sse.Prefetch1(Unsafe.AsPointer(ref series[i][first + 2 * Width]));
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
