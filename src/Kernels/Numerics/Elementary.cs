namespace GpuCea.Kernels.Numerics;

/// <summary>logistic η, 1 minus it, and the logarithms of both.</summary>
internal readonly record struct Odds<T>(T P, T Q, T LogP, T LogQ);

/// <summary>
/// Exp and log to about a float's precision, from arithmetic alone, so that every back end computes the same. The
/// polynomials are Chebyshev fits.
/// </summary>
internal static class Elementary<T>
    where T : struct, ILanes<T>
{
    /// <summary>Where <see cref="Exp"/> stops rising, which keeps clear of infinity.</summary>
    public const float LargestExponent = 80f;

    private const float Ln2 = 0.693147181f,
        Ln2High = 0.693359375f,
        Ln2Low = -2.12194440e-4f;

    // Adding 1.5 × 2²³ rounds to an integer, which lands in the low bits.
    private const float Rounder = 12582912f;

    private const uint BitsOfOne = 0x3F800000,
        BitsOfRootHalf = 0x3F3504F3,
        Mantissa = 0x007FFFFF;

    /// <summary>
    /// The argument is clamped to ±<see cref="LargestExponent"/>, so the result is never denormal or infinite.
    /// </summary>
    [MethodImpl(Inline)]
    public static T Exp(T x)
    {
        x = T.Min(LargestExponent, T.Max(-LargestExponent, x));
        var rounded = T.Fma(x, 1 / Ln2, Rounder);
        var n = rounded - Rounder;
        var r = T.Fma(n, -Ln2Low, T.Fma(n, -Ln2High, x));
        var p = T.Fma(
            T.Fma(T.Fma(T.Fma(r, 0.00139262034f, 0.00836319488f), r, 0.0416665545f), r, 0.166665769f),
            r,
            0.5f
        );
        return T.AddBits(T.Fma(T.Fma(p, r, 1f), r, 1f), T.ShiftLeft(rounded, 23));
    }

    /// <summary>exp(−|x|), in fewer steps than <see cref="Exp"/> takes, and as clamped.</summary>
    [MethodImpl(Inline)]
    public static T Decay(T x)
    {
        x = T.Min(LargestExponent, T.Abs(x));
        var rounded = T.Fma(x, -1 / Ln2, Rounder);
        var r = T.Fma(rounded - Rounder, Ln2, x);
        var p = T.Fma(
            T.Fma(T.Fma(T.Fma(r, 0.00139262034f, -0.00836319488f), r, 0.0416665545f), r, -0.166665769f),
            r,
            0.5f
        );
        return T.AddBits(T.Fma(T.Fma(p, r, -1f), r, 1f), T.ShiftLeft(rounded, 23));
    }

    /// <summary>For a positive, normal x.</summary>
    [MethodImpl(Inline)]
    public static T Log(T x)
    {
        // x = 2^e (1 + f), with 1 + f between √½ and √2.
        var shifted = T.AddBits(x, BitsOfOne - BitsOfRootHalf);
        var e = T.IntegerValue(T.ShiftRight(shifted, 23)) - 127f;
        var f = T.AddBits(T.AndBits(shifted, Mantissa), BitsOfRootHalf) - 1f;
        var square = f * f;
        var high = T.Fma(T.Fma(f, 0.0878726549f, -0.14159647f), square, T.Fma(f, 0.148347868f, -0.165884885f));
        var low = T.Fma(T.Fma(f, 0.199720497f, -0.250011477f), square, T.Fma(f, 0.333336706f, -0.499999971f));
        return T.Fma(e, Ln2, T.Fma(T.Fma(high, square * square, low), square, f));
    }

    /// <summary>log(1 + x), with what rounding the sum lost put back where x is small.</summary>
    [MethodImpl(Inline)]
    public static T LogOnePlus(T x)
    {
        var sum = 1f + x;
        return Log(sum) + T.Select(x < 0.5f, x - (sum - 1f), 0f);
    }

    /// <summary>exp(d) − 1 − d, given d and its exponential, without cancellation near 0.</summary>
    [MethodImpl(Inline)]
    public static T ExpRemainder(T d, T exp) =>
        T.Select(T.Abs(d) < 0.1f, d * d * T.Fma(T.Fma(T.Fma(d, 1f / 120, 1f / 24), d, 1f / 6), d, 0.5f), exp - 1f - d);

    [MethodImpl(Inline)]
    public static T Logistic(T eta) => 1f / (1f + Exp(-eta));

    [MethodImpl(Standalone)]
    public static Odds<T> OddsOf(T eta) => OddsOf(eta, Decay(eta));

    /// <summary>Given <paramref name="small"/> = exp(−|η|).</summary>
    [MethodImpl(Inline)]
    public static Odds<T> OddsOf(T eta, T small)
    {
        var sum = 1f + small;
        var large = 1f / sum;

        // The second term restores what rounding the sum lost.
        var logSum = T.Fma(small - (sum - 1f), large, Log(sum));
        var positive = eta > 0f;
        small *= large;
        return new(
            T.Select(positive, large, small),
            T.Select(positive, small, large),
            T.Min(0f, eta) - logSum,
            T.Min(0f, -eta) - logSum
        );
    }
}
