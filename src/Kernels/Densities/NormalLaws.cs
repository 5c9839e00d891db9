using GpuCea.Kernels.Numerics;
using GpuCea.Kernels.Randomness;

namespace GpuCea.Kernels.Densities;

/// <summary>The Normal law, and the lognormal, whose statistic is log y.</summary>
internal static class NormalLaws<T, TChain>
    where T : struct, ILanes<T>
    where TChain : struct, IChain<T, TChain>
{
    [MethodImpl(Standalone)]
    public static void Densities(TChain c, int count, Spread<T> sd)
    {
        var inverse = 1f / sd.Value;
        for (var i = 0; i < count; i++)
        {
            var z = (c.Get(Scratch.First, i) - c.Get(Scratch.Eta, i)) * inverse;
            LawBlock<T, TChain>.Put(c, i, new(-T.Fma(0.5f * z, z, sd.Log), z * inverse, T.Fma(z, z, -1f)));
        }
    }

    [MethodImpl(Standalone)]
    public static void Draws(TChain c, int count, Spread<T> sd, Source<T> source, bool logarithmic)
    {
        Variates<T, TChain>.Normals(c, source, count);
        Slots<T, TChain>.AddScaled(c, sd.Value, Variates<T, TChain>.U, Scratch.Eta, count);
        Slots<T, TChain>.Copy(c, Scratch.Eta, Scratch.NewFirst, count);
        LawBlock<T, TChain>.Means(c, logarithmic ? LawCode.LogNormal : LawCode.Normal, count, default);
    }
}
