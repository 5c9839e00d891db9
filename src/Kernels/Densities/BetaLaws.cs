using GpuCea.Kernels.Numerics;
using GpuCea.Kernels.Randomness;
using GpuCea.Models.Families;

namespace GpuCea.Kernels.Densities;

/// <summary>The statistics are log y and log(1 − y).</summary>
internal readonly struct BetaByPrecisionLaw<T> : ILaw<T>
    where T : struct, ILanes<T>
{
    [MethodImpl(Inline)]
    public static Density<T> Density(T first, T second, T eta, Spread<T> spread) =>
        Density(first, second, Elementary<T>.OddsOf(eta), spread.Value, spread.Log);

    /// <summary>With a = μφ and b = (1 − μ)φ: a log(y/μ) + b log((1 − y)/(1 − μ)) + ½ log(φμ(1 − μ)) − E(a) − E(b) + E(φ).</summary>
    [MethodImpl(Inline)]
    public static Density<T> Density(T first, T second, Odds<T> mean, T precision, T logPrecision)
    {
        var a = mean.P * precision;
        var b = mean.Q * precision;
        var errorA = Special<T>.StirlingApart(a);
        var errorB = Special<T>.StirlingApart(b);
        var error = Special<T>.StirlingApart(precision);
        var fitA = a * (first - mean.LogP);
        var fitB = b * (second - mean.LogQ);
        var byLogA = T.Fma(mean.P, error.Slope - 0.5f, fitA + 0.5f - errorA.Slope);
        var byLogB = T.Fma(mean.Q, error.Slope - 0.5f, fitB + 0.5f - errorB.Slope);
        var log = T.Fma(0.5f, logPrecision + mean.LogP + mean.LogQ, fitA + fitB) + (error.Value - errorA.Value - errorB.Value);
        return new(log, byLogA * mean.Q - byLogB * mean.P, byLogA + byLogB);
    }

    [MethodImpl(Inline)]
    public static Variate<T> Draw(Stream<T> stream, int site, T eta, Spread<T> spread) => Draw(stream, site, Elementary<T>.OddsOf(eta), spread.Value);

    [MethodImpl(Inline)]
    public static Variate<T> Draw(Stream<T> stream, int site, Odds<T> mean, T precision)
    {
        var logit = Variates<T>.LogGamma(stream, site, mean.P * precision) - Variates<T>.LogGamma(stream, site + Variates<T>.GammaSites, mean.Q * precision);
        var y = Elementary<T>.OddsOf(logit);
        return new(y.P, y.LogP, y.LogQ);
    }

    [MethodImpl(Inline)]
    public static T Mean(T eta, Spread<T> spread) => Elementary<T>.Logistic(eta);
}

/// <summary>The precision is max(μ(1 − μ)/sd² − 1, 0.1).</summary>
internal readonly struct BetaBySdLaw<T> : ILaw<T>
    where T : struct, ILanes<T>
{
    private const float Floor = (float)Laws.SmallestBetaPrecision;

    [MethodImpl(Inline)]
    public static Density<T> Density(T first, T second, T eta, Spread<T> spread)
    {
        var mean = Elementary<T>.OddsOf(eta);
        var precision = Precision(mean, spread);
        var density = BetaByPrecisionLaw<T>.Density(first, second, mean, precision, Elementary<T>.Log(precision));
        var byLogVariance = T.Select(precision > Floor, density.SpreadScore * (precision + 1f) / precision, 0f);
        return new(density.Log, T.Fma(byLogVariance, mean.Q - mean.P, density.Score), -2f * byLogVariance);
    }

    [MethodImpl(Inline)]
    public static Variate<T> Draw(Stream<T> stream, int site, T eta, Spread<T> spread)
    {
        var mean = Elementary<T>.OddsOf(eta);
        return BetaByPrecisionLaw<T>.Draw(stream, site, mean, Precision(mean, spread));
    }

    [MethodImpl(Inline)]
    public static T Mean(T eta, Spread<T> spread) => Elementary<T>.Logistic(eta);

    [MethodImpl(Inline)]
    private static T Precision(Odds<T> mean, Spread<T> spread) => T.Max(T.Fma(mean.P * mean.Q, spread.Inverse * spread.Inverse, -1f), Floor);
}
