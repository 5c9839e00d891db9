using GpuCea.Kernels.Numerics;
using GpuCea.Kernels.Randomness;

namespace GpuCea.Kernels.Densities;

/// <summary>
/// The ordered logistic law. With σ the logistic function, a level between the cuts a and b has the probability σ(η −
/// a) σ(b − η) (1 − exp(a − b)), in which nothing cancels. The statistic is the level, and the spreads are the gaps b −
/// a. An observed level is the same in every lane and is looked up; an imputed one is searched for.
/// </summary>
internal static class OrdinalLaw<T, TChain>
    where T : struct, ILanes<T>
    where TChain : struct, IChain<T, TChain>
{
    /// <summary>In place of a list of rows, or of the levels' values.</summary>
    public const int None = -1;

    // It stands for the first and last levels' missing cuts.
    private const float Far = 1e4f;

    // By row: its level's cuts; its mass 1 − exp(a − b), and the derivative of that's logarithm in the gap.
    private const int Lower = Scratch.Noise,
        Upper = Scratch.Weight,
        Mass = Scratch.Target,
        Slope = Scratch.Second;

    // By level, from 0: its lower cut, with one more for the last level's upper; its mass and its slope.
    private const int Cuts = Scratch.Work,
        Masses = Cuts + Scratch.Block,
        Slopes = Masses + Scratch.Block;

    private const int First = Slopes + Scratch.Block,
        Second = First + Scratch.Block;

    /// <summary>Gives each row its level's cuts, which <see cref="Densities"/> reads.</summary>
    [MethodImpl(Standalone)]
    public static void Place(TChain c, int rows, int count, Spread<T> gaps)
    {
        Tabulate(c, gaps);
        for (var i = 0; i < count; i++)
        {
            var known = KnownLevel(c, rows, i);
            var level = known < 0 ? 0 : known;
            T lower = c.Get(Cuts, level),
                upper = c.Get(Cuts + 1, level),
                mass = c.Get(Masses, level),
                slope = c.Get(Slopes, level),
                beyond = c.Get(Scratch.First, i);
            for (int k = 1, end = known < 0 ? gaps.Count + 2 : 0; k < end; k++)
            {
                beyond -= 1f;
                var reached = beyond > 0.5f;
                lower = T.Select(reached, c.Get(Cuts, k), lower);
                upper = T.Select(reached, c.Get(Cuts + 1, k), upper);
                mass = T.Select(reached, c.Get(Masses, k), mass);
                slope = T.Select(reached, c.Get(Slopes, k), slope);
            }

            c.Set(Lower, i, lower);
            c.Set(Upper, i, upper);
            c.Set(Mass, i, mass);
            c.Set(Slope, i, slope);
        }
    }

    /// <summary>SpreadScores gets the derivative in the gap of the row's own level.</summary>
    [MethodImpl(Standalone)]
    public static void Densities(TChain c, int count)
    {
        for (var i = 0; i < count; i++)
        {
            c.Set(First, i, Elementary<T>.Exp(-T.Abs(c.Get(Scratch.Eta, i) - c.Get(Lower, i))));
        }

        for (var i = 0; i < count; i++)
        {
            c.Set(Second, i, Elementary<T>.Exp(-T.Abs(c.Get(Upper, i) - c.Get(Scratch.Eta, i))));
        }

        // With s = exp(−|x|), σ(x) is exp(min(x, 0)) / (1 + s), and 1 − σ(x) is s or 1 over the same.
        for (var i = 0; i < count; i++)
        {
            T above = c.Get(Scratch.Eta, i) - c.Get(Lower, i),
                below = c.Get(Upper, i) - c.Get(Scratch.Eta, i),
                ofAbove = c.Get(First, i),
                ofBelow = c.Get(Second, i);
            var inverse = 1f / ((1f + ofAbove) * (1f + ofBelow));
            var rising = T.Select(above > 0f, ofAbove, 1f) * T.Fma(ofBelow, inverse, inverse);
            var falling = T.Select(below > 0f, ofBelow, 1f) * T.Fma(ofAbove, inverse, inverse);
            c.Set(Scratch.Score, i, rising - falling);
            c.Set(Scratch.SpreadScores, i, falling + c.Get(Slope, i));
            c.Set(Scratch.LogDensity, i, T.Min(0f, above) + T.Min(0f, below));
            c.Set(First, i, inverse * c.Get(Mass, i));
        }

        for (var i = 0; i < count; i++)
        {
            c.Set(Scratch.LogDensity, i, c.Get(Scratch.LogDensity, i) + Elementary<T>.Log(c.Get(First, i)));
        }
    }

    /// <summary>
    /// After <see cref="Densities"/>: adds the derivative in each gap. A wider one moves both cuts of every higher
    /// level.
    /// </summary>
    [MethodImpl(Standalone)]
    public static void AddGapScores(TChain c, int rows, int count, int gaps, int gradient)
    {
        // By level: the sum of the scores of its rows, and of their own gap's.
        const int Scores = First,
            Own = Second;
        Slots<T, TChain>.Fill(c, Scores, gaps + 2, 0f);
        Slots<T, TChain>.Fill(c, Own, gaps + 2, 0f);
        for (var i = 0; i < count; i++)
        {
            var known = KnownLevel(c, rows, i);
            T score = c.Get(Scratch.Score, i),
                own = c.Get(Scratch.SpreadScores, i),
                beyond = c.Get(Scratch.First, i) - 1f;
            if (known > 0)
            {
                c.Set(Scores, known, c.Get(Scores, known) + score);
                c.Set(Own, known, c.Get(Own, known) + own);
            }

            for (int k = 1, end = known < 0 ? gaps + 2 : 0; k < end; k++)
            {
                beyond -= 1f;
                var isAt = T.Abs(beyond) < 0.5f;
                c.Set(Scores, k, c.Get(Scores, k) + T.Select(isAt, score, 0f));
                c.Set(Own, k, c.Get(Own, k) + T.Select(isAt, own, 0f));
            }
        }

        T higher = 0f;
        for (var gap = gaps - 1; gap >= 0; gap--)
        {
            higher += c.Get(Scores + 2, gap);
            c.Set(gradient, gap, c.Get(gradient, gap) + c.Get(Own + 1, gap) - higher);
        }
    }

    /// <summary>The level is 1, and 1 more for each cut below η plus a logistic variate.</summary>
    [MethodImpl(Standalone)]
    public static void Draws(TChain c, int count, Spread<T> gaps, Source<T> source)
    {
        Variates<T, TChain>.Uniforms(c, source, 0, count);
        for (var i = 0; i < count; i++)
        {
            var u = c.Get(Variates<T, TChain>.U, i);
            c.Set(First, i, c.Get(Scratch.Eta, i) + Elementary<T>.Log((1f - u) / u));
        }

        for (var i = 0; i < count; i++)
        {
            var latent = c.Get(First, i);
            var level = T.Select(latent > 0f, 2f, 1f);
            for (var gap = 0; gap < gaps.Count; gap++)
            {
                latent -= c.Get(gaps.Slot, gap);
                level += T.Select(latent > 0f, 1f, 0f);
            }

            c.Set(Scratch.Y, i, level);
            c.Set(Scratch.NewFirst, i, level);
        }
    }

    /// <summary>The first level's value, and each step to the next times the chance of taking it.</summary>
    /// <param name="c">The chain.</param>
    /// <param name="count">The rows.</param>
    /// <param name="gaps">The gaps.</param>
    /// <param name="values">A list of what each level stands for; with <see cref="None"/>, its number.</param>
    [MethodImpl(Standalone)]
    public static void Means(TChain c, int count, Spread<T> gaps, int values)
    {
        // The odds against passing a cut are exp(cut − η).
        for (var i = 0; i < count; i++)
        {
            c.Set(First, i, Elementary<T>.Exp(-c.Get(Scratch.Eta, i)));
        }

        Slots<T, TChain>.Fill(c, Scratch.Y, count, values < 0 ? 1f : c.Float(values));
        T cut = 0f;
        for (var k = 0; k <= gaps.Count; k++)
        {
            T factor = Elementary<T>.Exp(cut),
                step = values < 0 ? 1f : c.Float(values + 1, k) - c.Float(values, k);
            for (var i = 0; i < count; i++)
            {
                c.Set(Scratch.Y, i, c.Get(Scratch.Y, i) + step / T.Fma(c.Get(First, i), factor, 1f));
            }

            cut += k < gaps.Count ? c.Get(gaps.Slot, k) : 0f;
        }
    }

    /// <summary>Fills an array with the entry of a list at each row's level in Y.</summary>
    [MethodImpl(Standalone)]
    public static void LookUp(TChain c, int list, int levels, int to, int count)
    {
        for (var i = 0; i < count; i++)
        {
            T entry = c.Float(list),
                beyond = c.Get(Scratch.Y, i);
            for (var k = 1; k < levels; k++)
            {
                beyond -= 1f;
                entry = T.Select(beyond > 0.5f, c.Float(list, k), entry);
            }

            c.Set(to, i, entry);
        }
    }

    // From 0, or −1 where it is imputed.
    [MethodImpl(Inline)]
    private static int KnownLevel(TChain c, int rows, int i) => rows < 0 ? -1 : c.Int(c.Int(rows, i), Row.Level) - 1;

    [MethodImpl(Standalone)]
    private static void Tabulate(TChain c, Spread<T> gaps)
    {
        T cut = 0f;
        for (var gap = 0; gap < gaps.Count; gap++)
        {
            var width = c.Get(gaps.Slot, gap);
            var beyond = Elementary<T>.Exp(-width);
            c.Set(Cuts + 1, gap, cut);
            c.Set(Masses + 1, gap, 1f - beyond);
            c.Set(Slopes + 1, gap, beyond / (1f - beyond));
            cut += width;
        }

        var last = gaps.Count + 1;
        c.Set(Cuts, -Far);
        c.Set(Cuts, last, cut);
        c.Set(Cuts + 1, last, Far);
        c.Set(Masses, 1f);
        c.Set(Masses, last, 1f);
        c.Set(Slopes, 0f);
        c.Set(Slopes, last, 0f);
    }
}
