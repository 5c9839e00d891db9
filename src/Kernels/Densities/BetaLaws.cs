using GpuCea.Kernels.Numerics;
using GpuCea.Kernels.Randomness;

namespace GpuCea.Kernels.Densities;

/// <summary>
/// The Beta laws. The statistics are log y and log(1 − y); the precision φ is the spread, or else max(μ(1 − μ)/sd² − 1,
/// 0.1).
/// </summary>
internal static class BetaLaws<T, TChain>
    where T : struct, ILanes<T>
    where TChain : struct, IChain<T, TChain>
{
    private const float Floor = (float)BetaLaw.SmallestPrecision;

    // Shapes holds every row's a = μφ, then their b = (1 − μ)φ, then their φ; Errors and Slopes follow suit.
    private const int Shapes = Maps<T, TChain>.Free,
        Errors = Shapes + 3 * Scratch.Block,
        Slopes = Errors + 3 * Scratch.Block;

    /// <summary>a log(y/μ) + b log((1 − y)/(1 − μ)) + ½ log(φμ(1 − μ)) − E(a) − E(b) + E(φ).</summary>
    [MethodImpl(Standalone)]
    public static void Densities(TChain c, int count, Spread<T> spread, bool bySd)
    {
        FillShapes(c, count, spread, bySd);
        Maps<T, TChain>.Log(c, Shapes + 2 * count, Scratch.LogDensity, count);
        for (var i = 0; i < count; i++)
        {
            var logPrecision = c.Get(Scratch.LogDensity, i);
            c.Set(Errors, i, logPrecision + c.Get(Maps<T, TChain>.LogP, i));
            c.Set(Errors + count, i, logPrecision + c.Get(Maps<T, TChain>.LogQ, i));
            c.Set(Errors + 2 * count, i, logPrecision);
        }

        Maps<T, TChain>.Stirling(c, Shapes, logs: Errors, Errors, Slopes, 3 * count);
        for (int i = 0, b = count, phi = 2 * count; i < count; i++, b++, phi++)
        {
            T p = c.Get(Maps<T, TChain>.P, i),
                q = c.Get(Maps<T, TChain>.Q, i),
                logP = c.Get(Maps<T, TChain>.LogP, i),
                logQ = c.Get(Maps<T, TChain>.LogQ, i);
            var fitA = c.Get(Shapes, i) * (c.Get(Scratch.First, i) - logP);
            var fitB = c.Get(Shapes, b) * (c.Get(Scratch.Second, i) - logQ);
            var log =
                T.Fma(0.5f, c.Get(Scratch.LogDensity, i) + logP + logQ, fitA + fitB)
                + (c.Get(Errors, phi) - c.Get(Errors, i) - c.Get(Errors, b));

            var shared = c.Get(Slopes, phi) - 0.5f;
            var byLogA = T.Fma(p, shared, fitA + 0.5f - c.Get(Slopes, i));
            var byLogB = T.Fma(q, shared, fitB + 0.5f - c.Get(Slopes, b));
            T score = byLogA * q - byLogB * p,
                spreadScore = byLogA + byLogB;
            if (bySd)
            {
                var precision = c.Get(Shapes, phi);
                var byLogVariance = spreadScore * T.Select(precision > Floor, 1f + 1f / precision, 0f);
                score = T.Fma(byLogVariance, q - p, score);
                spreadScore = -2f * byLogVariance;
            }

            LawBlock<T, TChain>.Put(c, i, new(log, score, spreadScore));
        }
    }

    /// <summary>The logit of a Beta variate is the difference of two Gamma variates' logarithms.</summary>
    [MethodImpl(Standalone)]
    public static void Draws(TChain c, int count, Spread<T> spread, Source<T> source, bool bySd)
    {
        FillShapes(c, count, spread, bySd);
        Variates<T, TChain>.LogGammas(c, source, 0, Shapes, Scratch.NewFirst, count);
        Variates<T, TChain>.LogGammas(
            c,
            source,
            Variates<T, TChain>.GammaCounters,
            Shapes + count,
            Scratch.NewSecond,
            count
        );
        Slots<T, TChain>.AddScaled(c, -1f, Scratch.NewSecond, Scratch.NewFirst, count);
        Maps<T, TChain>.Odds(c, Scratch.NewFirst, count);
        Slots<T, TChain>.Copy(c, Maps<T, TChain>.P, Scratch.Y, count);
        Slots<T, TChain>.Copy(c, Maps<T, TChain>.LogP, Scratch.NewFirst, count);
        Slots<T, TChain>.Copy(c, Maps<T, TChain>.LogQ, Scratch.NewSecond, count);
    }

    [MethodImpl(Standalone)]
    private static void FillShapes(TChain c, int count, Spread<T> spread, bool bySd)
    {
        Maps<T, TChain>.Odds(c, Scratch.Eta, count);
        var inverseVariance = 1f / (spread.Value * spread.Value);
        for (var i = 0; i < count; i++)
        {
            T p = c.Get(Maps<T, TChain>.P, i),
                q = c.Get(Maps<T, TChain>.Q, i);
            var precision = bySd ? T.Max(T.Fma(p * q, inverseVariance, -1f), Floor) : spread.Value;
            c.Set(Shapes, i, p * precision);
            c.Set(Shapes + count + i, q * precision);
            c.Set(Shapes + 2 * count + i, precision);
        }
    }
}
