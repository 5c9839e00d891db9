using GpuCea.Kernels.Densities;
using GpuCea.Kernels.Numerics;
using GpuCea.Kernels.Randomness;
using GpuCea.Models.Families;

namespace GpuCea.Kernels.Sweep;

/// <summary>Updates the noise of a part's person intercepts; see <see cref="PersonIntercept{T}"/>.</summary>
internal static class InterceptMove<T, TChain>
    where T : struct, ILanes<T>
    where TChain : struct, IChain<T>
{
    // A logistic proposal of this scale is close to N(0, 1), with heavier tails than any noise has.
    private const float Scale = 0.58f;

    /// <summary>An independence Metropolis step for each row in the fit.</summary>
    [MethodImpl(Standalone)]
    public static void Move(TChain c, int part, Stream<T> stream)
    {
        var count = c.Int(part + Part.MovingCount);
        var logSd = Rows<T, TChain>.LogSpread(c, part);
        for (var done = 0; done < count; done += Scratch.Block)
        {
            int rows = c.Int(part + Part.MovingRows) + done, block = Rows<T, TChain>.BlockAt(done, count);
            Rows<T, TChain>.Load(c, part, rows, block);
            LawBlock<T, TChain>.Densities(c, Law.PoissonMixed, block, logSd);
            Propose(c, rows, block, stream);
            LawBlock<T, TChain>.Densities(c, Law.PoissonMixed, block, logSd);
            for (var i = 0; i < block; i++)
            {
                var slot = c.Int(c.Int(rows + i) + Row.Noise);
                c.Set(slot, T.Select(c.Get(Scratch.Before + i) < c.Get(Scratch.LogDensity + i), c.Get(Scratch.Noise + i), c.Get(slot)));
            }
        }
    }

    [MethodImpl(Standalone)]
    public static void DrawOthers(TChain c, int part, Stream<T> stream)
    {
        for (int i = 0, count = c.Int(part + Part.OtherCount); i < count; i++)
        {
            var row = c.Int(c.Int(part + Part.OtherRows) + i);
            c.Set(c.Int(row + Row.Noise), Variates<T>.Normal(stream, c.Int(row + Row.Site)));
        }
    }

    // Leaves the proposals in Noise, and in Before the log-density that each must beat.
    [MethodImpl(Standalone)]
    private static void Propose(TChain c, int rows, int count, Stream<T> stream)
    {
        for (var i = 0; i < count; i++)
        {
            var uniforms = Threefry<T>.Uniforms(stream, c.Int(c.Int(rows + i) + Row.Site));
            c.Set(Scratch.Y + i, uniforms.First);
            c.Set(Scratch.Before + i, uniforms.Second);
        }

        for (var i = 0; i < count; i++)
        {
            // The logistic density at the quantile p is p(1 − p), and at x it is 1 / (2 + 2 cosh x).
            var p = c.Get(Scratch.Y + i);
            var exp = Elementary<T>.Exp(c.Get(Scratch.Noise + i) * (1 / Scale));
            var hurdle = c.Get(Scratch.Before + i) * p * (1f - p) * (2f + exp + 1f / exp);
            c.Set(Scratch.Before + i, c.Get(Scratch.LogDensity + i) + Elementary<T>.Log(hurdle));
            c.Set(Scratch.Noise + i, Scale * Elementary<T>.Log(p / (1f - p)));
        }
    }
}
