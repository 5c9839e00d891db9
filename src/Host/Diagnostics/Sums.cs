using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GpuCea.Models.Algebra;

namespace GpuCea.Diagnostics;

/// <summary>Vectorised sums over draws.</summary>
internal static class Sums
{
    /// <summary>How many lags <see cref="LaggedProducts"/> takes at once.</summary>
    public const int Lags = 4;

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

    /// <summary>Σ x[i] x[i + k × gap] for <see cref="Lags"/> values of k from <paramref name="first"/>, in one pass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void LaggedProducts(ReadOnlySpan<float> x, int gap, int first, Span<double> totals)
    {
        // Single-precision sums stay accurate over a block of this many values.
        const int Block = 1024;
        totals[..Lags].Clear();
        var shared = Math.Max(x.Length - (first + Lags - 1) * gap, 0) / Vector<float>.Count * Vector<float>.Count;
        ref var early = ref MemoryMarshal.GetReference(x);
        for (var start = 0; start < shared; start += Block)
        {
            Vector<float> a = default,
                b = default,
                c = default,
                d = default;
            nuint step = (nuint)gap,
                end = (nuint)Math.Min(start + Block, shared);
            for (
                nuint i = (nuint)start, late = i + (nuint)first * step;
                i < end;
                i += (nuint)Vector<float>.Count, late += (nuint)Vector<float>.Count
            )
            {
                var own = Vector.LoadUnsafe(ref early, i);
                a += own * Vector.LoadUnsafe(ref early, late);
                b += own * Vector.LoadUnsafe(ref early, late + step);
                c += own * Vector.LoadUnsafe(ref early, late + 2 * step);
                d += own * Vector.LoadUnsafe(ref early, late + 3 * step);
            }

            totals[0] += Vector.Sum(a);
            totals[1] += Vector.Sum(b);
            totals[2] += Vector.Sum(c);
            totals[3] += Vector.Sum(d);
        }

        for (var k = 0; k < Lags; k++)
        {
            totals[k] += Products(x[shared..], Math.Min((first + k) * gap, x.Length - shared));
        }
    }

    /// <summary>Σ x[i] x[i + gap].</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Products(ReadOnlySpan<float> x, int gap)
    {
        const int Block = 128;
        var early = MemoryMarshal.Cast<float, Vector<float>>(x[..^gap]);
        var late = MemoryMarshal.Cast<float, Vector<float>>(x[gap..]);
        var total = 0.0;
        for (var start = 0; start < early.Length; start += Block)
        {
            Vector<float> sum = default;
            for (int v = start, end = Math.Min(start + Block, early.Length); v < end; v++)
            {
                sum += early[v] * late[v];
            }

            total += Vector.Sum(sum);
        }

        for (var i = early.Length * Vector<float>.Count; i + gap < x.Length; i++)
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
            Vectors.AddScaled(matrix.Slice(first, means.Length), 1, means);
        }

        foreach (ref var mean in means)
        {
            mean /= matrix.Length / means.Length;
        }

        for (var first = 0; first < matrix.Length; first += means.Length)
        {
            Vectors.AddScaled(means, -1, matrix.Slice(first, means.Length));
        }
    }
}
