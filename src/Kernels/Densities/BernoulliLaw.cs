using GpuCea.Kernels.Numerics;
using GpuCea.Kernels.Randomness;

namespace GpuCea.Kernels.Densities;

/// <summary>The logistic regressions of hurdles and selection models.</summary>
internal static class BernoulliLaw<T, TChain>
    where T : struct, ILanes<T>
    where TChain : struct, IChain<T, TChain>
{
    [MethodImpl(Standalone)]
    public static void Densities(TChain c, int count)
    {
        Maps<T, TChain>.Odds(c, Scratch.Eta, count);
        for (var i = 0; i < count; i++)
        {
            var y = c.Get(Scratch.First, i);
            var log = T.Select(y > 0.5f, c.Get(Maps<T, TChain>.LogP, i), c.Get(Maps<T, TChain>.LogQ, i));
            LawBlock<T, TChain>.Put(c, i, new(log, y - c.Get(Maps<T, TChain>.P, i), 0f));
        }
    }

    [MethodImpl(Inline)]
    public static T AddRun(TChain c, Run run, T y) => Logistic<T, TChain>.Add(c, run, 0f, y, 1f - y).Log;

    [MethodImpl(Inline)]
    public static void LogRatios(TChain c, int count) => Logistic<T, TChain>.LogRatios(c, count, 0f, 1f, -1f);

    [MethodImpl(Standalone)]
    public static void Draws(TChain c, int count, Source<T> source)
    {
        Maps<T, TChain>.Logistic(c, Scratch.Eta, Scratch.Y, count);
        Variates<T, TChain>.Uniforms(c, source, Counters.Hurdle, count);
        for (var i = 0; i < count; i++)
        {
            c.Set(Scratch.Y, i, T.Select(c.Get(Variates<T, TChain>.U, i) < c.Get(Scratch.Y, i), 1f, 0f));
            c.Set(Scratch.NewFirst, i, c.Get(Scratch.Y, i));
        }
    }
}
