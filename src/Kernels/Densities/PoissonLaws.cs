using GpuCea.Kernels.Numerics;
using GpuCea.Kernels.Randomness;

namespace GpuCea.Kernels.Densities;

/// <summary>
/// The Poisson law and its Gamma mixture. The statistics are y and log max(y, 1), which keeps the terms small when
/// counts are large.
/// </summary>
internal static class PoissonLaws<T, TChain>
    where T : struct, ILanes<T>
    where TChain : struct, IChain<T, TChain>
{
    // Four terms of log(1 − x) are exact to single precision this far.
    private const float SeriesReach = 0.03f;

    private const int Mean = Scratch.Work,
        Total = Mean + Scratch.Block,
        Error = Total + Scratch.Block,
        Slope = Error + Scratch.Block;
    private const int LogRatio = Slope + Scratch.Block,
        LogTotal = LogRatio + Scratch.Block;

    [MethodImpl(Standalone)]
    public static void Densities(TChain c, int count)
    {
        for (var i = 0; i < count; i++)
        {
            T y = c.Get(Scratch.First, i),
                eta = c.Get(Scratch.Eta, i);
            var residual = y - Elementary<T>.Exp(eta);
            LawBlock<T, TChain>.Put(c, i, new(T.Fma(y, eta - c.Get(Scratch.Second, i), residual), residual, 0f));
        }
    }

    [MethodImpl(Standalone)]
    public static void LogRatios(TChain c, int count)
    {
        for (var i = 0; i < count; i++)
        {
            T before = c.Get(Scratch.Eta, i),
                after = c.Get(Scratch.Moved, i);
            var fall = Elementary<T>.Exp(before) - Elementary<T>.Exp(after);
            c.Set(Scratch.LogDensity, i, T.Fma(c.Get(Scratch.First, i), after - before, fall));
        }
    }

    /// <summary>With size r and t = y + r: t log(t/(μ + r)) + yη + ½ log(r/t) + E(t) − E(r).</summary>
    [MethodImpl(Standalone)]
    public static void NegativeBinomialDensities(TChain c, int count, Spread<T> size)
    {
        Maps<T, TChain>.Exp(c, Scratch.Eta, Mean, count);
        for (var i = 0; i < count; i++)
        {
            c.Set(Total, i, c.Get(Scratch.First, i) + size.Value);
            c.Set(LogRatio, i, c.Get(Total, i) / (c.Get(Mean, i) + size.Value));
        }

        Maps<T, TChain>.Log(c, LogRatio, LogRatio, count);
        Maps<T, TChain>.Log(c, Total, LogTotal, count);
        Maps<T, TChain>.Stirling(c, Total, LogTotal, Error, Slope, count);
        var ofSize = Special<T>.Stirling(size.Value, size.Log);
        for (var i = 0; i < count; i++)
        {
            // μ stops at the largest exponent and η does not. Without the rest of log μ the density would rise with η
            // for ever.
            var beyond = T.Max(c.Get(Scratch.Eta, i) - Elementary<T>.LargestExponent, 0f);
            T y = c.Get(Scratch.First, i),
                total = c.Get(Total, i),
                logRatio = c.Get(LogRatio, i) - beyond;
            var score = size.Value * (y - c.Get(Mean, i)) / (c.Get(Mean, i) + size.Value);

            // What y multiplies is log(1 − score/y). Near 0 its three logarithms cancel, and for a count of millions
            // their rounding would swamp the density and let a chain run away. There it comes from its series.
            var x = score / y;
            var series = -score * T.Fma(x, T.Fma(x, T.Fma(x, 0.25f, 1f / 3), 0.5f), 1f);
            var byCount = T.Select(
                T.Abs(x) < SeriesReach,
                series,
                y * (logRatio + c.Get(Scratch.Eta, i) - c.Get(Scratch.Second, i))
            );
            var log =
                T.Fma(size.Value, logRatio, byCount)
                + T.Fma(0.5f, size.Log - c.Get(LogTotal, i), c.Get(Error, i) - ofSize.Value);
            var byLogSize = T.Fma(size.Value, logRatio + (c.Get(Slope, i) - 0.5f) / total, 0.5f - ofSize.Slope - score);
            LawBlock<T, TChain>.Put(c, i, new(log, score, byLogSize));
        }
    }

    /// <summary>Leaves a cell's first counters to the negative binomial's Gamma variate.</summary>
    [MethodImpl(Standalone)]
    public static void Draws(TChain c, int count, Source<T> source)
    {
        const int Offset = Variates<T, TChain>.GammaCounters;
        Maps<T, TChain>.CapEta(c, 0f, count);
        Maps<T, TChain>.Exp(c, Scratch.Eta, Mean, count);
        Variates<T, TChain>.Uniforms(c, source, Offset, count);
        for (var i = 0; i < count; i++)
        {
            var y = PoissonVariate<T>.Draw(
                source.Stream,
                c.Int(source.Counters + i) + Offset,
                c.Get(Variates<T, TChain>.U, i),
                c.Get(Mean, i)
            );
            c.Set(Scratch.Y, i, y);
            c.Set(Scratch.NewFirst, i, y);
            c.Set(Scratch.NewSecond, i, T.Max(y, 1f));
        }

        Maps<T, TChain>.Log(c, Scratch.NewSecond, Scratch.NewSecond, count);
    }

    [MethodImpl(Standalone)]
    public static void NegativeBinomialDraws(TChain c, int count, Spread<T> size, Source<T> source)
    {
        Slots<T, TChain>.Fill(c, Total, count, size.Value);
        Variates<T, TChain>.LogGammas(c, source, 0, Total, LogRatio, count);
        Slots<T, TChain>.AddScaled(c, 1f, LogRatio, Scratch.Eta, count);
        Maps<T, TChain>.CapEta(c, -size.Log, count);
        Draws(c, count, source);
    }
}
