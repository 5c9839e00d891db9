using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MathNet.Numerics;
using Lanes = System.Numerics.Vector<double>;

namespace GpuCea.Checks;

/// <summary>
/// Functions of whole arrays, good to about 1e-11, whose lengths are multiples of <see cref="Width"/>. The runtime's own
/// vector Exp and Log handle every special case, and so take longer to compile than a whole deviance takes with these.
/// </summary>
internal static class VectorMath
{
    /// <summary>A multiple of every CPU's number of lanes.</summary>
    public const int Width = 8;

    /// <summary>Too few calls are made for tiered compilation to repay itself.</summary>
    public const MethodImplOptions Compiled = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    // Adding 1.5 × 2⁵² rounds to an integer, which lands in the low bits.
    private const double Rounder = 6755399441055744;
    private const long BitsOfOne = 0x3FF0000000000000, BitsOfRootHalf = 0x3FE6A09E667F3BCD, Mantissa = 0x000FFFFFFFFFFFFF;

    public static int Padded(int length) => (length + Width - 1) / Width * Width;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Lanes> AsLanes(this double[] values) => MemoryMarshal.Cast<double, Lanes>(values.AsSpan());

    /// <summary>sum += coefficient × x.</summary>
    [MethodImpl(Compiled)]
    public static void AddProduct(double[] sum, double[] coefficient, double x)
    {
        Span<Lanes> sums = sum.AsLanes(), coefficients = coefficient.AsLanes();
        for (var i = 0; i < sums.Length; i++)
        {
            sums[i] += coefficients[i] * x;
        }
    }

    /// <summary>sum += coefficient × (x − centre).</summary>
    [MethodImpl(Compiled)]
    public static void AddProduct(double[] sum, double[] coefficient, double[] x, double centre)
    {
        Span<Lanes> sums = sum.AsLanes(), coefficients = coefficient.AsLanes(), xs = x.AsLanes();
        for (var i = 0; i < sums.Length; i++)
        {
            sums[i] += coefficients[i] * (xs[i] - new Lanes(centre));
        }
    }

    /// <summary>x = min(max(x, least), most).</summary>
    [MethodImpl(Compiled)]
    public static void Clamp(double[] x, double least, double most)
    {
        foreach (ref var lanes in x.AsLanes())
        {
            lanes = Vector.MinNative(Vector.MaxNative(lanes, new Lanes(least)), new Lanes(most));
        }
    }

    /// <summary>result = exp(scale × x + offset), with that argument kept within ±700.</summary>
    [MethodImpl(Compiled)]
    public static void Exp(double[] x, double[] result, double scale = 1, double offset = 0)
    {
        Span<Lanes> xs = x.AsLanes(), results = result.AsLanes();
        for (var i = 0; i < xs.Length; i++)
        {
            // The argument is n log 2 + r, and exp r is its Taylor series.
            var argument = Vector.MinNative(Vector.MaxNative(xs[i] * scale + new Lanes(offset), new Lanes(-700)), new Lanes(700));
            var rounded = argument * (1 / Constants.Ln2) + new Lanes(Rounder);
            var r = argument - (rounded - new Lanes(Rounder)) * Constants.Ln2;
            var square = r * r;
            var even = Step(Step(Step(Step(Step(new Lanes(1.0 / 3628800), square, 1.0 / 40320), square, 1.0 / 720), square, 1.0 / 24), square, 0.5), square, 1);
            var odd = Step(Step(Step(Step(new Lanes(1.0 / 362880), square, 1.0 / 5040), square, 1.0 / 120), square, 1.0 / 6), square, 1);
            results[i] = Vector.AsVectorDouble(Vector.AsVectorInt64(even + r * odd) + (Vector.AsVectorInt64(rounded) << 52));
        }
    }

    /// <summary>x = log(x + offset), which must be positive.</summary>
    [MethodImpl(Compiled)]
    public static void Log(double[] x, double offset = 0)
    {
        foreach (ref var lanes in x.AsLanes())
        {
            // The argument is 2^e m, with m between √½ and √2, and log m = 2 atanh((m − 1)/(m + 1)).
            var bits = Vector.AsVectorInt64(lanes + new Lanes(offset)) + new Vector<long>(BitsOfOne - BitsOfRootHalf);
            var e = Vector.AsVectorDouble((bits >>> 52) + Vector.AsVectorInt64(new Lanes(Rounder))) - new Lanes(Rounder + 1023);
            var m = Vector.AsVectorDouble((bits & new Vector<long>(Mantissa)) + new Vector<long>(BitsOfRootHalf));
            var t = (m - Lanes.One) / (m + Lanes.One);
            var square = t * t;
            var series = Step(Step(Step(new Lanes(2.0 / 13), square, 2.0 / 11), square, 2.0 / 9), square, 2.0 / 7);
            lanes = e * Constants.Ln2 + t * Step(Step(Step(series, square, 2.0 / 5), square, 2.0 / 3), square, 2);
        }
    }

    /// <summary>sum += sign × log Γ(x + offset), by Stirling's series at z = x + 8 and Γ(z) = Γ(x) x (x + 1) ... (x + 7).</summary>
    [MethodImpl(Compiled)]
    public static void AddLogGamma(double[] sum, double sign, double[] x, double offset, double[] spare, double[] otherSpare)
    {
        Span<Lanes> sums = sum.AsLanes(), xs = x.AsLanes(), rising = spare.AsLanes(), zs = otherSpare.AsLanes();
        for (var i = 0; i < xs.Length; i++)
        {
            // Past 1e30 the product would overflow, and counts for nothing.
            var small = Vector.MinNative(xs[i] + new Lanes(offset), new Lanes(1e30));
            var ends = small * (small + new Lanes(7));
            rising[i] = ends * (ends + new Lanes(6)) * ((ends + new Lanes(10)) * (ends + new Lanes(12)));
            zs[i] = xs[i] + new Lanes(offset + 8);
        }

        Log(spare);
        Log(otherSpare);
        for (var i = 0; i < xs.Length; i++)
        {
            var z = xs[i] + new Lanes(offset + 8);
            var inverse = Lanes.One / z;
            var square = inverse * inverse;
            var series = inverse * Step(Step(Step(new Lanes(-1.0 / 1680), square, 1.0 / 1260), square, -1.0 / 360), square, 1.0 / 12);
            sums[i] += ((z - new Lanes(0.5)) * zs[i] - z + new Lanes(Constants.LogSqrt2Pi) + series - rising[i]) * sign;
        }
    }

    // One step of Horner's rule.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Step(Lanes sum, Lanes x, double coefficient) => Vector.MultiplyAddEstimate(sum, x, new Lanes(coefficient));
}
