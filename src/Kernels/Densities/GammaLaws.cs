using GpuCea.Kernels.Numerics;
using GpuCea.Kernels.Randomness;

namespace GpuCea.Kernels.Densities;

/// <summary>The Gamma laws. The statistics are log y and y; the shape k is the spread, or else (μ/sd)².</summary>
internal static class GammaLaws<T, TChain>
    where T : struct, ILanes<T>
    where TChain : struct, IChain<T>
{
    private const int Mean = Scratch.Work, Shape = Mean + Scratch.Block, Error = Shape + Scratch.Block, Slope = Error + Scratch.Block;

    /// <summary>With r = y/μ: −k (r − 1 − log r) + ½ log k − E(k).</summary>
    [MethodImpl(Standalone)]
    public static void Densities(TChain c, int count, Spread<T> spread, bool bySd)
    {
        Shapes(c, count, spread, bySd);
        Maps<T, TChain>.Stirling(c, Shape, Error, Slope, count);

        // log k = byEta × η + bySpread × log spread.
        T byEta = bySd ? 2f : 0f, bySpread = bySd ? -2f : 1f;
        var constant = bySpread * spread.Log;
        for (var i = 0; i < count; i++)
        {
            T eta = c.Get(Scratch.Eta, i), shape = c.Get(Shape, i), ratio = c.Get(Scratch.Second, i) / c.Get(Mean, i);
            var deviance = shape * Elementary<T>.ExpRemainder(c.Get(Scratch.First, i) - eta, ratio);
            var byLogShape = 0.5f - c.Get(Slope, i) - deviance;
            var log = T.Fma(0.5f, T.Fma(byEta, eta, constant), -c.Get(Error, i)) - deviance;
            LawBlock<T, TChain>.Put(c, i, new(log, T.Fma(byEta, byLogShape, shape * (ratio - 1f)), bySpread * byLogShape));
        }
    }

    [MethodImpl(Standalone)]
    public static void Draws(TChain c, int count, Spread<T> spread, Source<T> source, bool bySd)
    {
        Maps<T, TChain>.CapEta(c, 0f, count);
        Shapes(c, count, spread, bySd);
        Variates<T, TChain>.LogGammas(c, source, 0, Shape, Scratch.NewFirst, count);
        for (var i = 0; i < count; i++)
        {
            var eta = c.Get(Scratch.Eta, i);
            c.Set(Scratch.NewFirst, i, c.Get(Scratch.NewFirst, i) + (bySd ? 2f * spread.Log - eta : eta - spread.Log));
        }

        Maps<T, TChain>.Exp(c, Scratch.NewFirst, Scratch.Y, count);
        Slots<T, TChain>.Copy(c, Scratch.Y, Scratch.NewSecond, count);
    }

    [MethodImpl(Inline)]
    private static void Shapes(TChain c, int count, Spread<T> spread, bool bySd)
    {
        const float Smallest = 1e-30f;
        Maps<T, TChain>.Exp(c, Scratch.Eta, Mean, count);
        T inverse = bySd ? 1f / spread.Value : 0f, constant = bySd ? Smallest : spread.Value;
        for (var i = 0; i < count; i++)
        {
            var root = c.Get(Mean, i) * inverse;
            c.Set(Shape, i, T.Fma(root, root, constant));
        }
    }
}
