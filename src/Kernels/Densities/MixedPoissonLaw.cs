using GpuCea.Kernels.Numerics;

namespace GpuCea.Kernels.Densities;

/// <summary>
/// A Poisson count with a person intercept λ = σz, which is held as noise ε that is nearly independent of the
/// parameters. Were the count's likelihood Gaussian in η + λ, with precision w about a target t, then z = σr²w(t − η) +
/// rε with r = (1 + σ²w)^−½ would make ε exactly N(0, 1) in the posterior. This is the non-centred form for small
/// counts and tends to the centred one for large counts, so neither end has a funnel. Any w and t leave the posterior
/// exact.
/// </summary>
internal static class MixedPoissonLaw<T, TChain>
    where T : struct, ILanes<T>
    where TChain : struct, IChain<T, TChain>
{
    private const int R2 = Scratch.Work,
        Shift = R2 + Scratch.Block,
        Z = Shift + Scratch.Block,
        Rate = Z + Scratch.Block,
        LogR2 = Rate + Scratch.Block;

    /// <summary>Adds each λ to η, and leaves it in Noise.</summary>
    [MethodImpl(Standalone)]
    public static void AddIntercepts(TChain c, int count, T sd)
    {
        Standardise(c, count, sd);
        for (var i = 0; i < count; i++)
        {
            c.Set(Scratch.Noise, i, sd * c.Get(Z, i));
            c.Set(Scratch.Eta, i, c.Get(Rate, i));
        }
    }

    /// <summary>The joint density of the count and ε: Poisson(y | η + σz) N(z | 0, 1) r.</summary>
    [MethodImpl(Standalone)]
    public static void Densities(TChain c, int count, T sd)
    {
        Standardise(c, count, sd);
        Maps<T, TChain>.Exp(c, Rate, Scratch.Score, count);
        Maps<T, TChain>.Log(c, R2, LogR2, count);
        for (var i = 0; i < count; i++)
        {
            T y = c.Get(Scratch.First, i),
                z = c.Get(Z, i),
                r2 = c.Get(R2, i),
                shift = c.Get(Shift, i);
            var residual = y - c.Get(Scratch.Score, i);
            var log = T.Fma(
                0.5f,
                c.Get(LogR2, i) - z * z,
                T.Fma(y, c.Get(Rate, i) - c.Get(Scratch.Second, i), residual)
            );
            var pull = sd * r2 * c.Get(Scratch.Weight, i);
            var zByLogSd = shift - sd * pull * (shift + z);
            LawBlock<T, TChain>.Put(
                c,
                i,
                new(log, T.Fma(residual, r2, z * pull), residual * sd * (z + zByLogSd) - T.Fma(z, zByLogSd, sd * pull))
            );
        }
    }

    /// <summary>
    /// The terms of the log-density that hold the noise, at each Noise and then at each <paramref name="other"/>:
    /// leaves the second minus the first in Ratio, and the first's rate in Y.
    /// </summary>
    [MethodImpl(Standalone)]
    public static void CompareNoise(TChain c, int count, T sd, int other)
    {
        Standardise(c, count, sd);
        for (var i = 0; i < count; i++)
        {
            var change = T.Sqrt(c.Get(R2, i)) * (c.Get(other, i) - c.Get(Scratch.Noise, i));
            c.Set(Scratch.Ratio, i, change * (T.Fma(sd, c.Get(Scratch.First, i), -0.5f * change) - c.Get(Z, i)));
            c.Set(Rate + count + i, T.Fma(sd, change, c.Get(Rate, i)));
        }

        Maps<T, TChain>.Exp(c, Rate, Rate, 2 * count);
        for (var i = 0; i < count; i++)
        {
            c.Set(Scratch.Y, i, c.Get(Rate, i));
            c.Set(Scratch.Ratio, i, c.Get(Scratch.Ratio, i) + (c.Get(Rate, i) - c.Get(Rate + count + i)));
        }
    }

    // Fills r², z and its first term, and the log of the rate.
    [MethodImpl(Standalone)]
    private static void Standardise(TChain c, int count, T sd)
    {
        for (var i = 0; i < count; i++)
        {
            T eta = c.Get(Scratch.Eta, i),
                weight = sd * c.Get(Scratch.Weight, i);
            var r2 = 1f / T.Fma(sd, weight, 1f);
            var shift = r2 * (weight * (c.Get(Scratch.Target, i) - eta));
            var z = T.Fma(T.Sqrt(r2), c.Get(Scratch.Noise, i), shift);
            c.Set(R2, i, r2);
            c.Set(Shift, i, shift);
            c.Set(Z, i, z);
            c.Set(Rate, i, T.Fma(sd, z, eta));
        }
    }
}
