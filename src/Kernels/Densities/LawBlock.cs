using GpuCea.Kernels.Numerics;
using GpuCea.Kernels.Randomness;
using GpuCea.Models.Families;

namespace GpuCea.Kernels.Densities;

/// <summary>Applies a <see cref="Law"/> to the rows in the <see cref="Scratch"/> block. Draws and means need any person intercept to be in η, and overwrite η.</summary>
internal static class LawBlock<T, TChain>
    where T : struct, ILanes<T>
    where TChain : struct, IChain<T>
{
    /// <summary>Fills LogDensity, Score and SpreadScores.</summary>
    [MethodImpl(Standalone)]
    public static void Densities(TChain c, Law law, int count, Spread<T> spread)
    {
        switch (law)
        {
            case Law.Normal or Law.LogNormal:
                NormalLaws<T, TChain>.Densities(c, count, spread);
                break;
            case Law.GammaBySd or Law.GammaByShape:
                GammaLaws<T, TChain>.Densities(c, count, spread, law == Law.GammaBySd);
                break;
            case Law.BetaBySd or Law.BetaByPrecision:
                BetaLaws<T, TChain>.Densities(c, count, spread, law == Law.BetaBySd);
                break;
            case Law.Poisson:
                PoissonLaws<T, TChain>.Densities(c, count);
                break;
            case Law.PoissonMixed:
                MixedPoissonLaw<T, TChain>.Densities(c, count, spread.Value);
                break;
            case Law.NegativeBinomial:
                PoissonLaws<T, TChain>.NegativeBinomialDensities(c, count, spread);
                break;
            default:
                BernoulliLaw<T, TChain>.Densities(c, count);
                break;
        }
    }

    /// <summary>Fills Y, and NewFirst and NewSecond with its statistics as <see cref="Responses"/> defines them.</summary>
    [MethodImpl(Standalone)]
    public static void Draws(TChain c, Law law, int count, Spread<T> spread, Source<T> source)
    {
        switch (law)
        {
            case Law.Normal or Law.LogNormal:
                NormalLaws<T, TChain>.Draws(c, count, spread, source, law == Law.LogNormal);
                break;
            case Law.GammaBySd or Law.GammaByShape:
                GammaLaws<T, TChain>.Draws(c, count, spread, source, law == Law.GammaBySd);
                break;
            case Law.BetaBySd or Law.BetaByPrecision:
                BetaLaws<T, TChain>.Draws(c, count, spread, source, law == Law.BetaBySd);
                break;
            case Law.Poisson or Law.PoissonMixed:
                PoissonLaws<T, TChain>.Draws(c, count, source);
                break;
            case Law.NegativeBinomial:
                PoissonLaws<T, TChain>.NegativeBinomialDraws(c, count, spread, source);
                break;
            default:
                BernoulliLaw<T, TChain>.Draws(c, count, source);
                break;
        }
    }

    /// <summary>Fills Y.</summary>
    [MethodImpl(Standalone)]
    public static void Means(TChain c, Law law, int count, Spread<T> spread)
    {
        if (law == Law.Normal)
        {
            Slots<T, TChain>.Copy(c, Scratch.Eta, Scratch.Y, count);
        }
        else if (law is Law.BetaBySd or Law.BetaByPrecision or Law.Bernoulli)
        {
            Maps<T, TChain>.Logistic(c, Scratch.Eta, Scratch.Y, count);
        }
        else
        {
            Maps<T, TChain>.CapEta(c, law == Law.LogNormal ? 0.5f * spread.Value * spread.Value : 0f, count);
            Maps<T, TChain>.Exp(c, Scratch.Eta, Scratch.Y, count);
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
