using GpuCea.Kernels.Numerics;

namespace GpuCea.Kernels.Densities;

/// <summary>
/// The <see cref="OrdinalLaw{T, TChain}"/> of observed levels, taken apart: passing the cut below, failing the cut above,
/// and the level's mass, which does not depend on η. Each adds its derivative in the gaps to a gradient.
/// </summary>
internal static class OrdinalRuns<T, TChain>
    where T : struct, ILanes<T>
    where TChain : struct, IChain<T, TChain>
{
    /// <summary>The first two parts, at a level counted from 1.</summary>
    [MethodImpl(Standalone)]
    public static T Add(TChain c, Run run, int level, Spread<T> gaps, int gradient)
    {
        T log = 0f;
        if (level > 1)
        {
            log = AddCut(c, run, level - 2, 1f, gaps.Slot, gradient);
        }

        if (level < gaps.Count + 2)
        {
            log += AddCut(c, run, level - 1, 0f, gaps.Slot, gradient);
        }

        return log;
    }

    /// <summary>The masses of all the runs, given how many rows are at each gap's level.</summary>
    [MethodImpl(Standalone)]
    public static T AddTallies(TChain c, int tallies, Spread<T> gaps, int gradient)
    {
        T log = 0f;
        for (var gap = 0; gap < gaps.Count; gap++)
        {
            T rows = c.Float(tallies, gap),
                beyond = Elementary<T>.Decay(c.Get(gaps.Slot, gap));
            var mass = T.Max(OrdinalLaw<T, TChain>.SmallestMass, 1f - beyond);
            log = T.Fma(rows, Elementary<T>.Log(mass), log);
            c.Set(gradient, gap, T.Fma(rows, beyond / mass, c.Get(gradient, gap)));
        }

        return log;
    }

    // The cut is the sum of so many gaps.
    [MethodImpl(Standalone)]
    private static T AddCut(TChain c, Run run, int below, T passed, int gaps, int gradient)
    {
        T cut = 0f;
        for (var gap = 0; gap < below; gap++)
        {
            cut += c.Get(gaps, gap);
        }

        var sums = Logistic<T, TChain>.Add(c, run, cut, passed, 1f - passed);
        var slope = sums.Chances - passed * run.Count;
        for (var gap = 0; gap < below; gap++)
        {
            c.Set(gradient, gap, c.Get(gradient, gap) + slope);
        }

        return sums.Log;
    }
}
