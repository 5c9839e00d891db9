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
    [MethodImpl(Inline)]
    public static StirlingError<T> Stirling(T k, T logK) => Stirling(k, logK, 1f / k);

    /// <summary>The same, given <paramref name="w"/> = 1/k.</summary>
    [MethodImpl(Inline)]
    public static StirlingError<T> Stirling(T k, T logK, T w)
    {
        // From 1 up, E is smooth in 1/k. Below 1 it is smooth in k, once (k + ½) log k is taken out.
        var value =
            w
            * T.Fma(
                T.Fma(
                    T.Fma(T.Fma(T.Fma(w, -0.000158689875f, 0.000412483508f), w, 0.000366505103f), w, -0.00291226203f),
                    w,
                    2.11630109e-5f
                ),
                w,
                0.0833322499f
            );
        var slope = w * T.Fma(w, 0.00789933941f, -0.085252598f);
        var small = k < 1f;
        if (T.Any(small))
        {
            var square = k * k;
            var high = T.Fma(
                T.Fma(T.Fma(k, 0.00639658517f, -0.0361101308f), k, 0.0966749058f),
                square,
                T.Fma(k, -0.173801019f, 0.260719269f)
            );
            var low = T.Fma(T.Fma(k, -0.398985715f, 0.822316644f), square, T.Fma(k, 0.42278952f, -0.918938563f));
            value = T.Select(small, T.Fma(-0.5f - k, logK, T.Fma(high, square * square, low)), value);
            slope = T.Select(
                small,
                T.Fma(
                    T.Fma(T.Fma(T.Fma(k, 0.194188047f, -0.71986809f), k, 1.51225487f), k, -0.563315461f - logK),
                    k,
                    -0.500237896f
                ),
                slope
            );
        }

        return new(value, slope);
    }

    /// <summary>The standard Normal's quantile, for p from 2⁻²⁴ to 1 − 2⁻²⁴, in the variable of Giles (2011).</summary>
    [MethodImpl(Inline)]
    public static T Probit(T p)
    {
        var w = -Elementary<T>.Log(4f * p * (1f - p));
        var c = w - 2.5f;
        var ratio = T.Fma(
            T.Fma(T.Fma(T.Fma(c, 5.03715779e-7f, -4.4877881e-6f), c, -6.41128474e-6f), c, 0.000307195459f),
            c,
            -0.00177240301f
        );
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
