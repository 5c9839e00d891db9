using GpuCea.Kernels.Numerics;
using GpuCea.Kernels.Randomness;
using GpuCea.Models.Families;

namespace GpuCea.Kernels.Densities;

internal enum LawTask
{
    /// <summary>Fills LogDensity and Score, and adds to SpreadScore.</summary>
    Density,

    /// <summary>Fills Y, NewFirst and NewSecond.</summary>
    Draw,

    /// <summary>Fills Y.</summary>
    Mean,
}

/// <summary>Applies a law to the rows in the <see cref="Scratch"/> block. This is the one place that lists the laws.</summary>
internal static class LawBlock<T, TChain>
    where T : struct, ILanes<T>
    where TChain : struct, IChain<T>
{
    /// <summary>The sum of the rows' log-densities.</summary>
    [MethodImpl(Inline)]
    public static T Densities(TChain c, Law law, int count, T logSpread) => Apply(c, law, LawTask.Density, count, logSpread, default, 0);

    /// <summary>For a draw, <paramref name="sites"/> lists each row's site. For a draw or a mean, η must hold any person intercept.</summary>
    [MethodImpl(Standalone)]
    public static T Apply(TChain c, Law law, LawTask task, int count, T logSpread, Stream<T> stream, int sites)
    {
        var value = Elementary<T>.Exp(logSpread);
        var spread = new Spread<T>(logSpread, value, 1f / value);
        return law switch
        {
            Law.Normal => Apply<NormalLaw<T>>(c, task, count, spread, stream, sites),
            Law.LogNormal => Apply<LogNormalLaw<T>>(c, task, count, spread, stream, sites),
            Law.GammaBySd => Apply<GammaBySdLaw<T>>(c, task, count, spread, stream, sites),
            Law.GammaByShape => Apply<GammaByShapeLaw<T>>(c, task, count, spread, stream, sites),
            Law.BetaBySd => Apply<BetaBySdLaw<T>>(c, task, count, spread, stream, sites),
            Law.BetaByPrecision => Apply<BetaByPrecisionLaw<T>>(c, task, count, spread, stream, sites),
            Law.NegativeBinomial => Apply<NegativeBinomialLaw<T>>(c, task, count, spread, stream, sites),
            Law.Bernoulli => Apply<BernoulliLaw<T>>(c, task, count, spread, stream, sites),
            Law.PoissonMixed when task == LawTask.Density => MixedDensities(c, count, value),
            _ => Apply<PoissonLaw<T>>(c, task, count, spread, stream, sites),
        };
    }

    [MethodImpl(Inline)]
    private static T Apply<TLaw>(TChain c, LawTask task, int count, Spread<T> spread, Stream<T> stream, int sites)
        where TLaw : struct, ILaw<T> =>
        task == LawTask.Density ? Densities<TLaw>(c, count, spread)
        : task == LawTask.Draw ? Draws<TLaw>(c, count, spread, stream, sites)
        : Means<TLaw>(c, count, spread);

    [MethodImpl(Standalone)]
    private static T Densities<TLaw>(TChain c, int count, Spread<T> spread)
        where TLaw : struct, ILaw<T>
    {
        T sum = 0f, spreadScore = 0f;
        for (var i = 0; i < count; i++)
        {
            var density = TLaw.Density(c.Get(Scratch.First + i), c.Get(Scratch.Second + i), c.Get(Scratch.Eta + i), spread);
            c.Set(Scratch.LogDensity + i, density.Log);
            c.Set(Scratch.Score + i, density.Score);
            sum += density.Log;
            spreadScore += density.SpreadScore;
        }

        c.Set(Scratch.SpreadScore, c.Get(Scratch.SpreadScore) + spreadScore);
        return sum;
    }

    [MethodImpl(Standalone)]
    private static T MixedDensities(TChain c, int count, T sd)
    {
        T sum = 0f, spreadScore = 0f;
        for (var i = 0; i < count; i++)
        {
            var density = PersonIntercept<T>.Density(
                c.Get(Scratch.First + i), c.Get(Scratch.Second + i), c.Get(Scratch.Eta + i),
                c.Get(Scratch.Noise + i), c.Get(Scratch.Weight + i), c.Get(Scratch.Target + i), sd);
            c.Set(Scratch.LogDensity + i, density.Log);
            c.Set(Scratch.Score + i, density.Score);
            sum += density.Log;
            spreadScore += density.SpreadScore;
        }

        c.Set(Scratch.SpreadScore, c.Get(Scratch.SpreadScore) + spreadScore);
        return sum;
    }

    [MethodImpl(Standalone)]
    private static T Draws<TLaw>(TChain c, int count, Spread<T> spread, Stream<T> stream, int sites)
        where TLaw : struct, ILaw<T>
    {
        for (var i = 0; i < count; i++)
        {
            var variate = TLaw.Draw(stream, c.Int(sites + i), c.Get(Scratch.Eta + i), spread);
            c.Set(Scratch.Y + i, variate.Y);
            c.Set(Scratch.NewFirst + i, variate.First);
            c.Set(Scratch.NewSecond + i, variate.Second);
        }

        return 0f;
    }

    [MethodImpl(Standalone)]
    private static T Means<TLaw>(TChain c, int count, Spread<T> spread)
        where TLaw : struct, ILaw<T>
    {
        for (var i = 0; i < count; i++)
        {
            c.Set(Scratch.Y + i, TLaw.Mean(c.Get(Scratch.Eta + i), spread));
        }

        return 0f;
    }
}
