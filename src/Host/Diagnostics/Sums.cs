using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GpuCea.Diagnostics;

/// <summary>Vectorised sums over draws.</summary>
internal static class Sums
{
    /// <summary>The mean and sample standard deviation, in double precision.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double Mean, double Sd) Moments(ReadOnlySpan<float> values)
    {
        // Sums about one of the values do not cancel, and are exactly zero for a constant.
        double origin = float.IsFinite(values[0]) ? values[0] : 0;
        var vectors = MemoryMarshal.Cast<float, Vector<float>>(values);
        var origins = new Vector<double>(origin);
        var sums = Vector<double>.Zero;
        var squares = Vector<double>.Zero;
        foreach (var vector in vectors)
        {
            var low = Vector.WidenLower(vector) - origins;
            var high = Vector.WidenUpper(vector) - origins;
            sums += low + high;
            squares += low * low + high * high;
        }

        var (sum, square) = (Vector.Sum(sums), Vector.Sum(squares));
        foreach (var value in values[(vectors.Length * Vector<float>.Count)..])
        {
            sum += value - origin;
            square += (value - origin) * (value - origin);
        }

        var offset = sum / values.Length;
        return (origin + offset, Math.Sqrt(Math.Max(square - offset * sum, 0) / (values.Length - 1)));
    }

    /// <summary>Σ x[i] x[i + gap].</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double LaggedProducts(ReadOnlySpan<float> x, int gap)
    {
        // Single-precision sums stay accurate over a block of this many vectors.
        const int Block = 512;
        var early = MemoryMarshal.Cast<float, Vector<float>>(x[..^gap]);
        var late = MemoryMarshal.Cast<float, Vector<float>>(x[gap..]);
        var (total, v) = (0.0, 0);
        while (v + 4 <= early.Length)
        {
            Vector<float> a = default,
                b = default,
                c = default,
                d = default;
            for (var end = Math.Min(v + Block, early.Length); v + 4 <= end; v += 4)
            {
                a += early[v] * late[v];
                b += early[v + 1] * late[v + 1];
                c += early[v + 2] * late[v + 2];
                d += early[v + 3] * late[v + 3];
            }

            total += Vector.Sum(a + b + c + d);
        }

        for (var i = v * Vector<float>.Count; i + gap < x.Length; i++)
        {
            total += x[i] * x[i + gap];
        }

        return total;
    }

    /// <summary>Takes each column's mean off a matrix stored by rows, and returns the means.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void CentreColumns(Span<float> matrix, Span<float> means)
    {
        means.Clear();
        for (var first = 0; first < matrix.Length; first += means.Length)
        {
            AddScaled(matrix.Slice(first, means.Length), 1, means);
        }

        foreach (ref var mean in means)
        {
            mean /= matrix.Length / means.Length;
        }

        for (var first = 0; first < matrix.Length; first += means.Length)
        {
            AddScaled(means, -1, matrix.Slice(first, means.Length));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddScaled(ReadOnlySpan<float> from, float scale, Span<float> to)
    {
        var source = MemoryMarshal.Cast<float, Vector<float>>(from);
        var target = MemoryMarshal.Cast<float, Vector<float>>(to);
        for (var v = 0; v < target.Length; v++)
        {
            target[v] += source[v] * scale;
        }

        for (var i = target.Length * Vector<float>.Count; i < to.Length; i++)
        {
            to[i] += from[i] * scale;
        }
    }
}
