using GpuCea.Kernels.Numerics;
using GpuCea.Kernels.Randomness;

namespace GpuCea.Kernels.Densities;

/// <summary>The statistics are log y and y.</summary>
internal readonly struct GammaByShapeLaw<T> : ILaw<T>
    where T : struct, ILanes<T>
{
    public const float SmallestShape = 1e-30f;

    [MethodImpl(Inline)]
    public static Density<T> Density(T first, T second, T eta, Spread<T> spread) =>
        Density(first - eta, second * Elementary<T>.Exp(-eta), spread.Value, spread.Log);

    /// <summary>With r = y/μ and shape k: −k (r − 1 − log r) + ½ log k − E(k).</summary>
    [MethodImpl(Inline)]
    public static Density<T> Density(T logRatio, T ratio, T shape, T logShape)
    {
        var deviance = shape * Elementary<T>.ExpRemainder(logRatio, ratio);
        var error = Special<T>.Stirling(shape);
        return new(0.5f * logShape - deviance - error.Value, shape * (ratio - 1f), 0.5f - deviance - error.Slope);
    }

    [MethodImpl(Inline)]
    public static Variate<T> Draw(Stream<T> stream, int site, T eta, Spread<T> spread) => Draw(stream, site, eta, spread.Value, spread.Log);

    [MethodImpl(Inline)]
    public static Variate<T> Draw(Stream<T> stream, int site, T eta, T shape, T logShape)
    {
        var log = LogLink<T>.Cap(eta) - logShape + Variates<T>.LogGamma(stream, site, shape);
        var y = Elementary<T>.Exp(log);
        return new(y, log, y);
    }

    [MethodImpl(Inline)]
    public static T Mean(T eta, Spread<T> spread) => LogLink<T>.Mean(eta);
}

/// <summary>The shape is (μ/sd)².</summary>
internal readonly struct GammaBySdLaw<T> : ILaw<T>
    where T : struct, ILanes<T>
{
    [MethodImpl(Inline)]
    public static Density<T> Density(T first, T second, T eta, Spread<T> spread)
    {
        var mean = Elementary<T>.Exp(eta);
        var root = mean * spread.Inverse;
        var logRoot = eta - spread.Log;
        var density = GammaByShapeLaw<T>.Density(first - eta, second / mean, T.Fma(root, root, GammaByShapeLaw<T>.SmallestShape), logRoot + logRoot);
        var twice = density.SpreadScore + density.SpreadScore;
        return new(density.Log, density.Score + twice, -twice);
    }

    [MethodImpl(Inline)]
    public static Variate<T> Draw(Stream<T> stream, int site, T eta, Spread<T> spread)
    {
        var logShape = T.Max(2f * (LogLink<T>.Cap(eta) - spread.Log), -69f);
        return GammaByShapeLaw<T>.Draw(stream, site, eta, Elementary<T>.Exp(logShape), logShape);
    }

    [MethodImpl(Inline)]
    public static T Mean(T eta, Spread<T> spread) => LogLink<T>.Mean(eta);
}
