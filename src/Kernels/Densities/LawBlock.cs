using GpuCea.Kernels.Numerics;
using GpuCea.Kernels.Randomness;

namespace GpuCea.Kernels.Densities;

/// <summary>
/// The kernels' table of laws: applies one to the rows in the <see cref="Scratch"/> block. Draws and means need any
/// person intercept to be in η, and overwrite η. A device cannot throw, so a law that is missing here fails the
/// conformance tests and not the build.
/// </summary>
internal static class LawBlock<T, TChain>
    where T : struct, ILanes<T>
    where TChain : struct, IChain<T, TChain>
{
    /// <summary>Fills LogDensity, Score and SpreadScores.</summary>
    [MethodImpl(Standalone)]
    public static void Densities(TChain c, LawCode law, int count, Spread<T> spread)
    {
        switch (law)
        {
            case LawCode.Normal or LawCode.LogNormal:
                NormalLaws<T, TChain>.Densities(c, count, spread);
                break;
            case LawCode.GammaBySd:
                GammaLaws<T, TChain>.DensitiesBySd(c, count, spread);
                break;
            case LawCode.GammaByShape:
                GammaLaws<T, TChain>.DensitiesByShape(c, count, spread);
                break;
            case LawCode.BetaBySd or LawCode.BetaByPrecision:
                BetaLaws<T, TChain>.Densities(c, count, spread, law == LawCode.BetaBySd);
                break;
            case LawCode.Poisson:
                PoissonLaws<T, TChain>.Densities(c, count);
                break;
            case LawCode.PoissonMixed:
                MixedPoissonLaw<T, TChain>.Densities(c, count, spread.Value);
                break;
            case LawCode.NegativeBinomial:
                PoissonLaws<T, TChain>.NegativeBinomialDensities(c, count, spread);
                break;
            case LawCode.Bernoulli:
                BernoulliLaw<T, TChain>.Densities(c, count);
                break;
            case LawCode.Ordinal:
                OrdinalLaw<T, TChain>.Densities(c, count);
                break;
            case LawCode.Student:
                StudentLaw<T, TChain>.Densities(c, count, spread);
                break;
        }
    }

    /// <summary>Fills LogDensity with its change were each row's η to go from Eta to Moved. It may overwrite both.</summary>
    [MethodImpl(Standalone)]
    public static void LogRatios(TChain c, LawCode law, int count, Spread<T> spread)
    {
        switch (law)
        {
            case LawCode.NegativeBinomial:
                NegativeBinomialRuns<T, TChain>.LogRatios(c, count, spread);
                break;
            case LawCode.Bernoulli:
                BernoulliLaw<T, TChain>.LogRatios(c, count);
                break;
            case LawCode.Ordinal:
                OrdinalLaw<T, TChain>.LogRatios(c, count);
                break;
            case LawCode.Poisson:
                PoissonLaws<T, TChain>.LogRatios(c, count);
                break;
            default:
                Densities(c, law, count, spread);
                Slots<T, TChain>.Copy(c, Scratch.Moved, Scratch.Eta, count);
                Slots<T, TChain>.Copy(c, Scratch.LogDensity, Scratch.Moved, count);
                Densities(c, law, count, spread);
                Slots<T, TChain>.AddScaled(c, -1f, Scratch.Moved, Scratch.LogDensity, count);
                break;
        }
    }

    /// <summary>
    /// Fills Y, and NewFirst and NewSecond with its statistics as the law's class in the models defines them.
    /// </summary>
    [MethodImpl(Standalone)]
    public static void Draws(TChain c, LawCode law, int count, Spread<T> spread, Source<T> source)
    {
        switch (law)
        {
            case LawCode.Normal or LawCode.LogNormal:
                NormalLaws<T, TChain>.Draws(c, count, spread, source, law == LawCode.LogNormal);
                break;
            case LawCode.GammaBySd or LawCode.GammaByShape:
                GammaLaws<T, TChain>.Draws(c, count, spread, source, law == LawCode.GammaBySd);
                break;
            case LawCode.BetaBySd or LawCode.BetaByPrecision:
                BetaLaws<T, TChain>.Draws(c, count, spread, source, law == LawCode.BetaBySd);
                break;
            case LawCode.Poisson or LawCode.PoissonMixed:
                PoissonLaws<T, TChain>.Draws(c, count, source);
                break;
            case LawCode.NegativeBinomial:
                PoissonLaws<T, TChain>.NegativeBinomialDraws(c, count, spread, source);
                break;
            case LawCode.Bernoulli:
                BernoulliLaw<T, TChain>.Draws(c, count, source);
                break;
            case LawCode.Ordinal:
                OrdinalLaw<T, TChain>.Draws(c, count, spread, source);
                break;
            case LawCode.Student:
                StudentLaw<T, TChain>.Draws(c, count, spread, source);
                break;
        }
    }

    /// <summary>Fills Y.</summary>
    [MethodImpl(Standalone)]
    public static void Means(TChain c, LawCode law, int count, Spread<T> spread)
    {
        switch (law)
        {
            case LawCode.Normal or LawCode.Student:
                Slots<T, TChain>.Copy(c, Scratch.Eta, Scratch.Y, count);
                break;
            case LawCode.BetaBySd or LawCode.BetaByPrecision or LawCode.Bernoulli:
                Maps<T, TChain>.Logistic(c, Scratch.Eta, Scratch.Y, count);
                break;
            case LawCode.LogNormal
            or LawCode.GammaBySd
            or LawCode.GammaByShape
            or LawCode.Poisson
            or LawCode.PoissonMixed
            or LawCode.NegativeBinomial:
                Maps<T, TChain>.CapEta(c, law == LawCode.LogNormal ? 0.5f * spread.Value * spread.Value : 0f, count);
                Maps<T, TChain>.Exp(c, Scratch.Eta, Scratch.Y, count);
                break;
            case LawCode.Ordinal:
                OrdinalLaw<T, TChain>.Means(c, count, spread, OrdinalLaw<T, TChain>.None);
                break;
        }
    }

    [MethodImpl(Inline)]
    public static void Put(TChain c, int row, Density<T> density)
    {
        c.Set(Scratch.LogDensity, row, density.Log);
        c.Set(Scratch.Score, row, density.Score);
        c.Set(Scratch.SpreadScores, row, density.SpreadScore);
    }
}
