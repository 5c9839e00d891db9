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

    /// <summary>It keeps the logarithm of a level's mass finite when its gap is too narrow for a float.</summary>
    public const float SmallestMass = 1e-30f;

    // It stands for the first and last levels' missing cuts.
    private const float Far = 1e4f;

    // Next to 1, a smaller exp(−|x|) counts for nothing, and a product of two such would leave the floats' range.
    private const float Negligible = 1e-13f;

    // By row: its level's lower cut, and the gap to the next.
    private const int Lower = Scratch.Noise,
        Gap = Scratch.Weight;

    // The same by level, from 0.
    private const int Cuts = Scratch.Work,
        Gaps = Cuts + Scratch.Block;

    // By row: exp(−gap), and what a loop leaves for the next.
    private const int Beyond = Gaps + Scratch.Block,
        First = Beyond + Scratch.Block,
        Second = First + Scratch.Block;

    /// <summary>Gives each row its level's cuts, which its density reads.</summary>
    [MethodImpl(Standalone)]
    public static void Place(TChain c, int rows, int count, Spread<T> gaps)
    {
        Tabulate(c, gaps);
        for (var i = 0; i < count; i++)
        {
            var known = KnownLevel(c, rows, i);
            var level = known < 0 ? 0 : known;
            T lower = c.Get(Cuts, level),
                gap = c.Get(Gaps, level),
                beyond = c.Get(Scratch.First, i);
            for (int k = 1, end = known < 0 ? gaps.Count + 2 : 0; k < end; k++)
            {
                beyond -= 1f;
                var reached = beyond > 0.5f;
                lower = T.Select(reached, c.Get(Cuts, k), lower);
                gap = T.Select(reached, c.Get(Gaps, k), gap);
            }

            c.Set(Lower, i, lower);
            c.Set(Gap, i, gap);
        }
    }

    /// <summary>SpreadScores gets the derivative in the gap of the row's own level.</summary>
    [MethodImpl(Standalone)]
    public static void Densities(TChain c, int count)
    {
        for (var i = 0; i < count; i++)
        {
            c.Set(First, i, c.Get(Scratch.Eta, i) - c.Get(Lower, i));
            c.Set(Second, i, c.Get(Lower, i) + c.Get(Gap, i) - c.Get(Scratch.Eta, i));
        }

        Maps<T, TChain>.Decay(c, First, 0f, Scratch.Score, count);
        Maps<T, TChain>.Decay(c, Second, 0f, Scratch.SpreadScores, count);
        Maps<T, TChain>.Decay(c, Gap, 0f, Beyond, count);

        // With s = exp(−|x|), σ(x) is exp(min(x, 0)) / (1 + s), and 1 − σ(x) is s or 1 over the same.
        for (var i = 0; i < count; i++)
        {
            T above = c.Get(First, i),
                below = c.Get(Second, i),
                ofAbove = c.Get(Scratch.Score, i),
                ofBelow = c.Get(Scratch.SpreadScores, i),
                mass = T.Max(SmallestMass, 1f - c.Get(Beyond, i));
            var inverse = 1f / ((1f + ofAbove) * (1f + ofBelow));
            var rising = T.Select(above > 0f, ofAbove, 1f) * T.Fma(ofBelow, inverse, inverse);
            var falling = T.Select(below > 0f, ofBelow, 1f) * T.Fma(ofAbove, inverse, inverse);
            c.Set(Scratch.Score, i, rising - falling);
            c.Set(Scratch.SpreadScores, i, falling + c.Get(Beyond, i) / mass);
            c.Set(Scratch.LogDensity, i, T.Min(0f, above) + T.Min(0f, below));
            c.Set(First, i, inverse * mass);
        }

        Maps<T, TChain>.Log(c, First, First, count);
        Slots<T, TChain>.AddScaled(c, 1f, First, Scratch.LogDensity, count);
    }

    /// <summary>
    /// Let z be how far η is outside its level, s = exp(−|z|) and g = exp(−gap). Then 1 / (σ(η − a) σ(b − η)) is
    /// exp(z) (1 + s)(1 + gs) outside the level and (1 + s)(s + g)/s inside it, which takes one exponential.
    /// </summary>
    [MethodImpl(Standalone)]
    public static void LogRatios(TChain c, int count)
    {
        const int Decays = Scratch.Score,
            MovedDecays = Scratch.SpreadScores;
        for (var i = 0; i < count; i++)
        {
            T lower = c.Get(Lower, i),
                upper = lower + c.Get(Gap, i);
            c.Set(First, i, T.Max(lower - c.Get(Scratch.Eta, i), c.Get(Scratch.Eta, i) - upper));
            c.Set(Second, i, T.Max(lower - c.Get(Scratch.Moved, i), c.Get(Scratch.Moved, i) - upper));
        }

        Maps<T, TChain>.Decay(c, First, 0f, Decays, count);
        Maps<T, TChain>.Decay(c, Second, 0f, MovedDecays, count);
        Maps<T, TChain>.Decay(c, Gap, 0f, Beyond, count);
        for (var i = 0; i < count; i++)
        {
            T z = c.Get(First, i),
                moved = c.Get(Second, i),
                s = T.Max(Negligible, c.Get(Decays, i)),
                t = T.Max(Negligible, c.Get(MovedDecays, i)),
                g = c.Get(Beyond, i);
            var before = (1f + s) * T.Select(z > 0f, T.Fma(g, s, 1f), s + g) * T.Select(moved > 0f, 1f, t);
            var after = (1f + t) * T.Select(moved > 0f, T.Fma(g, t, 1f), t + g) * T.Select(z > 0f, 1f, s);
            c.Set(First, i, before / after);
            c.Set(Scratch.LogDensity, i, T.Max(0f, z) - T.Max(0f, moved));
        }

        Maps<T, TChain>.Log(c, First, First, count);
        Slots<T, TChain>.AddScaled(c, 1f, First, Scratch.LogDensity, count);
    }

    /// <summary>
    /// After <see cref="Densities"/> of imputed levels: adds the derivative in each gap. A wider one moves both cuts of
    /// every higher level.
    /// </summary>
    [MethodImpl(Standalone)]
    public static void AddGapScores(TChain c, int count, int gaps, int gradient)
    {
        for (var gap = 0; gap < gaps; gap++)
        {
            T sum = 0f,
                from = gap + 1.5f,
                to = gap + 2.5f;
            for (var i = 0; i < count; i++)
            {
                var level = c.Get(Scratch.First, i);
                sum += T.Select(
                    level > to,
                    -c.Get(Scratch.Score, i),
                    T.Select(level > from, c.Get(Scratch.SpreadScores, i), 0f)
                );
            }

            c.Set(gradient, gap, c.Get(gradient, gap) + sum);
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

    [MethodImpl(Inline)]
    private static void Tabulate(TChain c, Spread<T> gaps)
    {
        T cut = 0f;
        for (var gap = 0; gap < gaps.Count; gap++)
        {
            c.Set(Cuts + 1, gap, cut);
            c.Set(Gaps + 1, gap, c.Get(gaps.Slot, gap));
            cut += c.Get(gaps.Slot, gap);
        }

        c.Set(Cuts, -Far);
        c.Set(Gaps, Far);
        c.Set(Cuts + 1, gaps.Count, cut);
        c.Set(Gaps + 1, gaps.Count, Far);
    }
}
