namespace GpuCea.Kernels.Numerics;

/// <summary>E(k) = log Γ(k) − ((k − ½) log k − k + ½ log 2π), and k E′(k).</summary>
internal readonly record struct StirlingError<T>(T Value, T Slope);

/// <summary>Special functions. The polynomials are Chebyshev fits.</summary>
internal static class Special<T>
    where T : struct, ILanes<T>
{
    public const float HalfLog2Pi = 0.918938533f;

    /// <summary>
    /// Densities are written with Stirling's error in place of log Γ (Loader 2000): their large terms then cancel
    /// on paper and not in floats. The slope only steers proposals, so it is good to 0.001.
    /// </summary>
    [MethodImpl(Standalone)]
    public static StirlingError<T> Stirling(T k)
    {
        var t = 1f / (k + 1f);
        return Stirling(k, t, LogShare(k, t));
    }

    /// <summary>log(k / (k + 1)), given t = 1 / (k + 1).</summary>
    [MethodImpl(Inline)]
    public static T LogShare(T k, T t)
    {
        // For a large k the second term restores what rounding 1 − t lost.
        var large = k > 1f;
        var share = T.Select(large, 1f - t, k * t);
        return Elementary<T>.Log(share) + T.Select(large, (1f - share - t) * (1f + t), 0f);
    }

    /// <summary>E(k) = E(k + 1) − (k + ½) log(k / (k + 1)) − 1, and E(k + 1) is smooth in t.</summary>
    [MethodImpl(Inline)]
    public static StirlingError<T> Stirling(T k, T t, T log)
    {
        var next = T.Fma(T.Fma(T.Fma(t, -0.000217868301f, 0.000580916549f), t, 0.000189990944f), t, -0.00282959381f);
        next = T.Fma(T.Fma(next, t, 4.69255345e-6f), t, 0.0833332675f) * t;
        var half = k + 0.5f;
        return new(next - T.Fma(half, log, 1f), T.Fma(k, T.Fma(t * t, T.Fma(t * t, 0.0065f, -1f / 12), -log), -half * t));
    }

    /// <summary>The standard Normal's quantile, for p from 2⁻²⁴ to 1 − 2⁻²⁴, in the variable of Giles (2011).</summary>
    [MethodImpl(Inline)]
    public static T Probit(T p)
    {
        var w = -Elementary<T>.Log(4f * p * (1f - p));
        var c = w - 2.5f;
        var ratio = T.Fma(T.Fma(T.Fma(T.Fma(c, 5.03715779e-7f, -4.4877881e-6f), c, -6.41128474e-6f), c, 0.000307195459f), c, -0.00177240301f);
        ratio = T.Fma(T.Fma(T.Fma(ratio, c, -0.00590574539f), c, 0.348802182f), c, 2.1233131f);
        var far = w > 5f;
        if (T.Any(far))
        {
            var s = T.Sqrt(T.Abs(w)) - 3f;
            var tail = T.Fma(T.Fma(T.Fma(s, 0.00152556827f, -0.00508461333f), s, 0.00829189725f), s, -0.0107920753f);
            ratio = T.Select(far, T.Fma(T.Fma(T.Fma(tail, s, 0.0133211767f), s, 1.41657917f), s, 4.00643507f), ratio);
        }

        return ratio * T.Fma(p, 2f, -1f);
    }
}
