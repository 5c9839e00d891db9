using GpuCea.Kernels.Numerics;
using GpuCea.Kernels.Randomness;

namespace GpuCea.Kernels.Densities;

/// <summary>The Gamma laws. The statistics are log y and y; the shape k is the spread, or else (μ/sd)².</summary>
internal static class GammaLaws<T, TChain>
    where T : struct, ILanes<T>
    where TChain : struct, IChain<T, TChain>
{
    private const float SmallestShape = 1e-30f;

    private const int Mean = Scratch.Work,
        Shape = Mean + Scratch.Block;

    /// <summary>With r = y/μ: −k (r − 1 − log r) + ½ log k − E(k).</summary>
    [MethodImpl(Standalone)]
    public static void DensitiesByShape(TChain c, int count, Spread<T> shape)
    {
        Maps<T, TChain>.Exp(c, Scratch.Eta, Mean, count);
        var error = Special<T>.Stirling(shape.Value, shape.Log);
        T constant = T.Fma(0.5f, shape.Log, -error.Value),
            byLogShape = 0.5f - error.Slope;
        for (var i = 0; i < count; i++)
        {
            var ratio = c.Get(Scratch.Second, i) / c.Get(Mean, i);
            var deviance =
                shape.Value * Elementary<T>.ExpRemainder(c.Get(Scratch.First, i) - c.Get(Scratch.Eta, i), ratio);
            LawBlock<T, TChain>.Put(c, i, new(constant - deviance, shape.Value * (ratio - 1f), byLogShape - deviance));
        }
    }

    /// <summary>The same, with log k = 2 (η − log sd).</summary>
    [MethodImpl(Standalone)]
    public static void DensitiesBySd(TChain c, int count, Spread<T> sd)
    {
        Maps<T, TChain>.Exp(c, Scratch.Eta, Mean, count);
        var inverse = 1f / sd.Value;
        for (var i = 0; i < count; i++)
        {
            // One division serves both y/μ and 1/k.
            T eta = c.Get(Scratch.Eta, i),
                perMean = 1f / c.Get(Mean, i);
            T shape = ShapeAt(c.Get(Mean, i), inverse, SmallestShape),
                ratio = c.Get(Scratch.Second, i) * perMean;
            var error = Special<T>.Stirling(shape, 2f * (eta - sd.Log), ShapeAt(perMean, sd.Value, 0f));
            var deviance = shape * Elementary<T>.ExpRemainder(c.Get(Scratch.First, i) - eta, ratio);
            var byLogSd = 2f * (deviance + (error.Slope - 0.5f));
            var log = eta - sd.Log - error.Value - deviance;
            LawBlock<T, TChain>.Put(c, i, new(log, T.Fma(shape, ratio - 1f, -byLogSd), byLogSd));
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
        Maps<T, TChain>.Exp(c, Scratch.Eta, Mean, count);
        T inverse = bySd ? 1f / spread.Value : 0f,
            constant = bySd ? SmallestShape : spread.Value;
        for (var i = 0; i < count; i++)
        {
            c.Set(Shape, i, ShapeAt(c.Get(Mean, i), inverse, constant));
        }
    }

    [MethodImpl(Inline)]
    private static T ShapeAt(T mean, T inverseSd, T constant)
    {
        var root = mean * inverseSd;
        return T.Fma(root, root, constant);
    }
}
