using GpuCea.Kernels.Numerics;
using GpuCea.Kernels.Randomness;

namespace GpuCea.Kernels.Densities;

/// <summary>The statistics are y and log max(y, 1), which keeps the terms small when counts are large.</summary>
internal readonly struct PoissonLaw<T> : ILaw<T>
    where T : struct, ILanes<T>
{
    [MethodImpl(Inline)]
    public static Density<T> Density(T first, T second, T eta, Spread<T> spread)
    {
        var residual = first - Elementary<T>.Exp(eta);
        return new(T.Fma(first, eta - second, residual), residual, 0f);
    }

    [MethodImpl(Inline)]
    public static Variate<T> Draw(Stream<T> stream, int site, T eta, Spread<T> spread)
    {
        var y = Variates<T>.Poisson(stream, site, LogLink<T>.Mean(eta));
        return new(y, y, Elementary<T>.Log(T.Max(y, 1f)));
    }

    [MethodImpl(Inline)]
    public static T Mean(T eta, Spread<T> spread) => LogLink<T>.Mean(eta);
}

/// <summary>The spread is the size r. The statistics are the Poisson's.</summary>
internal readonly struct NegativeBinomialLaw<T> : ILaw<T>
    where T : struct, ILanes<T>
{
    [MethodImpl(Inline)]
    public static Density<T> Density(T first, T second, T eta, Spread<T> spread)
    {
        var size = spread.Value;
        var total = first + size;
        var mean = Elementary<T>.Exp(eta);
        var inverse = 1f / (mean + size);
        var logRatio = Elementary<T>.Log(total * inverse);
        var errorTotal = Special<T>.StirlingApart(total);
        var errorSize = Special<T>.StirlingApart(size);
        var log = T.Fma(total, logRatio, first * (eta - second)) + T.Fma(0.5f, spread.Log - Elementary<T>.Log(total), errorTotal.Value - errorSize.Value);
        var score = size * (first - mean) * inverse;
        return new(log, score, T.Fma(size, logRatio + (errorTotal.Slope - 0.5f) / total, 0.5f - errorSize.Slope - score));
    }

    [MethodImpl(Inline)]
    public static Variate<T> Draw(Stream<T> stream, int site, T eta, Spread<T> spread) =>
        PoissonLaw<T>.Draw(stream, site + Variates<T>.GammaSites, eta - spread.Log + Variates<T>.LogGamma(stream, site, spread.Value), spread);

    [MethodImpl(Inline)]
    public static T Mean(T eta, Spread<T> spread) => LogLink<T>.Mean(eta);
}

internal readonly struct BernoulliLaw<T> : ILaw<T>
    where T : struct, ILanes<T>
{
    [MethodImpl(Inline)]
    public static Density<T> Density(T first, T second, T eta, Spread<T> spread)
    {
        var odds = Elementary<T>.OddsOf(eta);
        return new(T.Select(first > 0.5f, odds.LogP, odds.LogQ), first - odds.P, 0f);
    }

    /// <summary>Uses a cell's last site but one, since the same cell's amount may use the first ones.</summary>
    [MethodImpl(Inline)]
    public static Variate<T> Draw(Stream<T> stream, int site, T eta, Spread<T> spread)
    {
        var y = T.Select(Threefry<T>.Uniforms(stream, site + Sites.PerCell - 2).First < Elementary<T>.Logistic(eta), 1f, 0f);
        return new(y, y, 0f);
    }

    [MethodImpl(Inline)]
    public static T Mean(T eta, Spread<T> spread) => Elementary<T>.Logistic(eta);
}
