using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GpuCea.Models.Algebra;

internal static class Vectors
{
    /// <summary>Adds a multiple of some numbers to as many others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.AggressiveInlining)]
    public static void AddScaled<T>(ReadOnlySpan<T> from, T scale, Span<T> to)
        where T : struct, INumberBase<T>
    {
        var source = MemoryMarshal.Cast<T, Vector<T>>(from);
        var target = MemoryMarshal.Cast<T, Vector<T>>(to[..from.Length]);
        for (var v = 0; v < source.Length; v++)
        {
            target[v] += source[v] * scale;
        }

        for (var i = source.Length * Vector<T>.Count; i < from.Length; i++)
        {
            to[i] += from[i] * scale;
        }
    }
}
