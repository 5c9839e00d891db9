using System.Numerics;
using System.Runtime.CompilerServices;

namespace GpuCea.Shifts;

/// <summary>Arithmetic on arrays that run over draws, a vector at a time. Each draw's result is the same at any vector width.</summary>
internal static class Series
{
    /// <summary>draws += scale × change, and × times if that is given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(float[] draws, float scale, float[] change, float[]? times = null)
    {
        for (var d = 0; d < draws.Length; d += Vector<float>.Count)
        {
            draws.Put(d, draws.At(d) + scale * change.At(d) * (times is null ? Vector<float>.One : times.At(d)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(float[] draws, float[] factors)
    {
        for (var d = 0; d < draws.Length; d += Vector<float>.Count)
        {
            draws.Put(d, draws.At(d) * factors.At(d));
        }
    }

    /// <summary>The vector that starts at a draw, with zeros past the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> At(this float[] draws, int start) =>
        (uint)start + (uint)Vector<float>.Count <= (uint)draws.Length ? Vector.LoadUnsafe(ref draws[start]) : Tail(draws, start);

    /// <summary>Lanes past the end are dropped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Put(this float[] draws, int start, Vector<float> values)
    {
        if ((uint)start + (uint)Vector<float>.Count <= (uint)draws.Length)
        {
            values.StoreUnsafe(ref draws[start]);
        }
        else
        {
            PutTail(draws, start, values);
        }
    }

    private static Vector<float> Tail(float[] draws, int start)
    {
        Span<float> lanes = stackalloc float[Vector<float>.Count];
        draws.AsSpan(start).CopyTo(lanes);
        return new Vector<float>(lanes);
    }

    private static void PutTail(float[] draws, int start, Vector<float> values)
    {
        for (var d = start; d < draws.Length; d++)
        {
            draws[d] = values[d - start];
        }
    }
}
