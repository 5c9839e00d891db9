using GpuCea.Kernels.Numerics;
using GpuCea.Kernels.Randomness;

namespace GpuCea.Kernels.Densities;

/// <summary>
/// The ordered logistic law. With σ the logistic function, a level between the cuts a and b has the probability σ(η −
/// a) σ(b − η) (1 − exp(a − b)), in which nothing cancels. The statistic is the level, and the spreads are the gaps b −
/// a.
/// </summary>
internal static class OrdinalLaw<T, TChain>
    where T : struct, ILanes<T>
    where TChain : struct, IChain<T, TChain>
{
    // The logistic function of this is 1 in single precision, so it stands for the first and last levels' missing cuts.
    private const float Far = 40;

    private const int Above = Maps<T, TChain>.Free,
        Below = Above + Scratch.Block;

    /// <summary>SpreadScores gets the derivative in the gap of the row's own level.</summary>
    [MethodImpl(Standalone)]
    public static void Densities(TChain c, int count, Spread<T> gaps)
    {
        Place(c, count, gaps);
        Maps<T, TChain>.Odds(c, Above, count);
        Slots<T, TChain>.AddScaled(c, 1f, Maps<T, TChain>.LogP, Scratch.LogDensity, count);
        Slots<T, TChain>.Copy(c, Maps<T, TChain>.Q, Scratch.Score, count);
        Maps<T, TChain>.Odds(c, Below, count);
        Slots<T, TChain>.AddScaled(c, 1f, Maps<T, TChain>.LogP, Scratch.LogDensity, count);
        Slots<T, TChain>.AddScaled(c, -1f, Maps<T, TChain>.Q, Scratch.Score, count);
        Slots<T, TChain>.AddScaled(c, 1f, Maps<T, TChain>.Q, Scratch.SpreadScores, count);
    }

    /// <summary>
    /// After <see cref="Densities"/>: adds the derivative in each gap. A wider one moves both cuts of every higher
    /// level.
    /// </summary>
    [MethodImpl(Standalone)]
    public static void AddGapScores(TChain c, int count, int gaps, int gradient)
    {
        for (var gap = 0; gap < gaps; gap++)
        {
            T sum = c.Get(gradient, gap),
                level = gap + 2f;
            for (var i = 0; i < count; i++)
            {
                var higher = c.Get(Scratch.First, i) - level;
                sum += T.Select(
                    higher > 0.5f,
                    -c.Get(Scratch.Score, i),
                    T.Select(higher > -0.5f, c.Get(Scratch.SpreadScores, i), 0f)
                );
            }

            c.Set(gradient, gap, sum);
        }
    }

    /// <summary>The level is 1, and 1 more for each k at which a uniform falls below P(y &gt; k).</summary>
    [MethodImpl(Standalone)]
    public static void Draws(TChain c, int count, Spread<T> gaps, Source<T> source)
    {
        Variates<T, TChain>.Uniforms(c, source, 0, count);
        AddUp(c, count, gaps, drawn: true);
        Slots<T, TChain>.Copy(c, Scratch.Y, Scratch.NewFirst, count);
    }

    [MethodImpl(Inline)]
    public static void Means(TChain c, int count, Spread<T> gaps) => AddUp(c, count, gaps, drawn: false);

    [MethodImpl(Standalone)]
    private static void AddUp(TChain c, int count, Spread<T> gaps, bool drawn)
    {
        // The odds against passing a cut are exp(cut − η).
        for (var i = 0; i < count; i++)
        {
            c.Set(Above, i, Elementary<T>.Exp(-c.Get(Scratch.Eta, i)));
            c.Set(Scratch.Y, i, 1f);
        }

        T factor = 1f;
        for (var cut = 0; cut <= gaps.Count; cut++)
        {
            for (var i = 0; i < count; i++)
            {
                var passing = 1f / T.Fma(c.Get(Above, i), factor, 1f);
                var passed = drawn ? T.Select(c.Get(Variates<T, TChain>.U, i) < passing, 1f, 0f) : passing;
                c.Set(Scratch.Y, i, c.Get(Scratch.Y, i) + passed);
            }

            factor *= cut < gaps.Count ? Elementary<T>.Exp(c.Get(gaps.Slot, cut)) : 1f;
        }
    }

    // Fills η − a and b − η; and log(1 − exp(a − b)) in LogDensity, with its derivative in SpreadScores.
    [MethodImpl(Standalone)]
    private static void Place(TChain c, int count, Spread<T> gaps)
    {
        for (var i = 0; i < count; i++)
        {
            var lowest = c.Get(Scratch.First, i) < 1.5f;
            c.Set(Above, i, T.Select(lowest, Far, c.Get(Scratch.Eta, i)));
            c.Set(Below, i, T.Select(lowest, -c.Get(Scratch.Eta, i), Far));
            c.Set(Scratch.LogDensity, i, 0f);
            c.Set(Scratch.SpreadScores, i, 0f);
        }

        T cut = 0f;
        for (var gap = 0; gap < gaps.Count; gap++)
        {
            var width = c.Get(gaps.Slot, gap);
            var beyond = Elementary<T>.Exp(-width);
            T log = Elementary<T>.Log(1f - beyond),
                slope = beyond / (1f - beyond),
                level = gap + 2f;
            cut += width;
            for (var i = 0; i < count; i++)
            {
                T higher = c.Get(Scratch.First, i) - level,
                    own = T.Abs(higher) < 0.5f,
                    past = c.Get(Scratch.Eta, i) - cut;
                c.Set(Above, i, T.Select(higher > 0.5f, past, c.Get(Above, i)));
                c.Set(Below, i, T.Select(own, -past, c.Get(Below, i)));
                c.Set(Scratch.LogDensity, i, T.Select(own, log, c.Get(Scratch.LogDensity, i)));
                c.Set(Scratch.SpreadScores, i, T.Select(own, slope, c.Get(Scratch.SpreadScores, i)));
            }
        }
    }
}
