using GpuCea.Kernels.Numerics;
using GpuCea.Kernels.Randomness;

namespace GpuCea.Kernels.Densities;

/// <summary>
/// Student's t with four degrees of freedom. With z = (y − η)/scale, its log-density is −log scale − (5/2) log(1 +
/// z²/4).
/// </summary>
internal static class StudentLaw<T, TChain>
    where T : struct, ILanes<T>
    where TChain : struct, IChain<T, TChain>
{
    private const int U = Variates<T, TChain>.U,
        V = Variates<T, TChain>.V,
        LogProduct = Scratch.Work;

    [MethodImpl(Standalone)]
    public static void Densities(TChain c, int count, Spread<T> scale)
    {
        var inverse = 1f / scale.Value;
        for (var i = 0; i < count; i++)
        {
            var z = (c.Get(Scratch.First, i) - c.Get(Scratch.Eta, i)) * inverse;
            var tail = T.Fma(0.25f * z, z, 1f);
            var pull = 1.25f * z / tail;
            LawBlock<T, TChain>.Put(
                c,
                i,
                new(-T.Fma(2.5f, Elementary<T>.Log(tail), scale.Log), pull * inverse, T.Fma(pull, z, -1f))
            );
        }
    }

    /// <summary>
    /// A Normal over the root of χ²₄/4, where χ²₄ is −2 times the logarithm of two uniforms' product.
    /// </summary>
    [MethodImpl(Standalone)]
    public static void Draws(TChain c, int count, Spread<T> scale, Source<T> source)
    {
        Variates<T, TChain>.Uniforms(c, source, 1, count);
        for (var i = 0; i < count; i++)
        {
            c.Set(LogProduct, i, Elementary<T>.Log(c.Get(U, i) * c.Get(V, i)));
        }

        Variates<T, TChain>.Normals(c, source, count);
        for (var i = 0; i < count; i++)
        {
            var y = T.Fma(scale.Value, c.Get(U, i) / T.Sqrt(-0.5f * c.Get(LogProduct, i)), c.Get(Scratch.Eta, i));
            c.Set(Scratch.Y, i, y);
            c.Set(Scratch.NewFirst, i, y);
        }
    }
}
