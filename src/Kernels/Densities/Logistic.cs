using GpuCea.Kernels.Numerics;

namespace GpuCea.Kernels.Densities;

/// <summary>Rows of the scratch block, from First on, that share their observed response.</summary>
internal readonly record struct Run(int First, int Count);

/// <summary>A run's log-likelihood, and its sums of p and of log(1 − p).</summary>
internal readonly record struct RunSums<T>(T Log, T Chances, T LogOfFailing);

/// <summary>
/// The likelihood pᵃ(1 − p)ᵇ of the chance p = logistic(η − cut), of which the Bernoulli, ordinal and negative binomial
/// laws are made. With x = η − cut and s = exp(−|x|), its logarithm is a min(x, 0) − b max(x, 0) − (a + b) log(1 + s),
/// in which nothing cancels.
/// </summary>
internal static class Logistic<T, TChain>
    where T : struct, ILanes<T>
    where TChain : struct, IChain<T, TChain>
{
    private const int Decays = Scratch.Work,
        MovedDecays = Decays + Scratch.Block;

    /// <summary>
    /// Adds each row's derivative in η to its Score. Each 1 + s is at most 2, so a run's product of them stays in range,
    /// and needs one logarithm.
    /// </summary>
    [MethodImpl(Standalone)]
    public static RunSums<T> Add(TChain c, Run run, T cut, T successes, T failures)
    {
        Maps<T, TChain>.Decay(c, Scratch.Eta + run.First, cut, Decays + run.First, run.Count);
        var rows = c.FromSlot(run.First);
        var total = successes + failures;
        T above = 0f,
            below = 0f,
            chances = 0f,
            productLessOne = 0f;
        for (var i = 0; i < run.Count; i++)
        {
            T x = rows.Get(Scratch.Eta, i) - cut,
                s = rows.Get(Decays, i);
            var chance = T.Select(x > 0f, 1f, s) / (1f + s);
            rows.Set(Scratch.Score, i, rows.Get(Scratch.Score, i) + (successes - total * chance));
            above += T.Max(0f, x);
            below += T.Min(0f, x);
            chances += chance;
            productLessOne = T.Fma(productLessOne, 1f + s, s);
        }

        var shared = Elementary<T>.LogOnePlus(productLessOne);
        return new(successes * below - T.Fma(failures, above, total * shared), chances, -above - shared);
    }

    /// <summary>
    /// Fills LogDensity with its change from Eta to Moved. A row's successes are its y, and its failures are
    /// <paramref name="failures"/> + <paramref name="bySuccess"/> × y.
    /// </summary>
    [MethodImpl(Standalone)]
    public static void LogRatios(TChain c, int count, T cut, T failures, T bySuccess)
    {
        Maps<T, TChain>.Decay(c, Scratch.Eta, cut, Decays, count);
        Maps<T, TChain>.Decay(c, Scratch.Moved, cut, MovedDecays, count);
        for (var i = 0; i < count; i++)
        {
            c.Set(Decays, i, (c.Get(MovedDecays, i) - c.Get(Decays, i)) / (1f + c.Get(Decays, i)));
        }

        for (var i = 0; i < count; i++)
        {
            T before = c.Get(Scratch.Eta, i) - cut,
                after = c.Get(Scratch.Moved, i) - cut,
                y = c.Get(Scratch.First, i);
            var own = T.Fma(bySuccess, y, failures);
            var linear = y * (T.Min(0f, after) - T.Min(0f, before)) - own * (T.Max(0f, after) - T.Max(0f, before));
            c.Set(Scratch.LogDensity, i, linear - (y + own) * Elementary<T>.LogOnePlus(c.Get(Decays, i)));
        }
    }
}
