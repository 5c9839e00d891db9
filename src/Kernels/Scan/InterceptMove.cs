using GpuCea.Kernels.Densities;
using GpuCea.Kernels.Numerics;
using GpuCea.Kernels.Randomness;

namespace GpuCea.Kernels.Scan;

/// <summary>
/// Updates the noise of a regression's person intercepts; see <see cref="MixedPoissonLaw{T, TChain}"/>.
/// </summary>
internal static class InterceptMove<T, TChain>
    where T : struct, ILanes<T>
    where TChain : struct, IChain<T, TChain>
{
    // A logistic proposal of this scale is close to N(0, 1), with heavier tails than any noise has.
    private const float Scale = 0.58f;

    // How fast a rate's running mean forgets.
    private const float Forgetting = 0.3f;

    private const int U = Variates<T, TChain>.U,
        V = Variates<T, TChain>.V;

    /// <summary>An independence Metropolis step for each row in the fit.</summary>
    [MethodImpl(Standalone)]
    public static void Move(TChain c, int regression, Stream<T> stream)
    {
        var count = c.Int(regression + RegressionEntry.MovingCount);
        for (var done = 0; done < count; done += Scratch.Block)
        {
            int rows = c.Int(regression + RegressionEntry.MovingRows) + done,
                block = Rows<T, TChain>.BlockAt(done, count);
            Slots<T, TChain>.Copy(c, c.Int(regression + RegressionEntry.Etas) + done, Scratch.Eta, block);
            Rows<T, TChain>.Gather(c, regression, rows, block, Rows<T, TChain>.SpreadOf(c, regression));
            Variates<T, TChain>.Uniforms(
                c,
                new(stream, c.Int(regression + RegressionEntry.NoiseCounters) + done),
                0,
                block
            );
            Propose(c, block);
            MixedPoissonLaw<T, TChain>.CompareNoise(c, block, Rows<T, TChain>.SpreadOf(c, regression).Value, U);
            for (var i = 0; i < block; i++)
            {
                var slot = c.Int(c.Int(rows, i) + Row.Noise);
                c.Set(slot, T.Select(c.Get(V, i) < c.Get(Scratch.Ratio, i), c.Get(U, i), c.Get(Scratch.Noise, i)));
                c.Set(slot + 1, T.Fma(c.Get(Scratch.Y, i) - c.Get(slot + 1), Forgetting, c.Get(slot + 1)));
            }
        }
    }

    [MethodImpl(Standalone)]
    public static void DrawOthers(TChain c, int regression, Stream<T> stream)
    {
        var count = c.Int(regression + RegressionEntry.OtherCount);
        for (var done = 0; done < count; done += Scratch.Block)
        {
            var block = Rows<T, TChain>.BlockAt(done, count);
            var counters =
                c.Int(regression + RegressionEntry.NoiseCounters) + c.Int(regression + RegressionEntry.MovingCount);
            Variates<T, TChain>.Normals(c, new(stream, counters + done), block);
            for (var i = 0; i < block; i++)
            {
                c.Set(c.Int(c.Int(c.Int(regression + RegressionEntry.OtherRows) + done + i) + Row.Noise), c.Get(U, i));
            }
        }
    }

    // Turns U into the proposals, and V into the gain in log-density that each must beat.
    [MethodImpl(Standalone)]
    private static void Propose(TChain c, int count)
    {
        for (var i = 0; i < count; i++)
        {
            // The logistic density at the quantile p is p(1 − p), and at x it is 1 / (2 + 2 cosh x).
            var p = c.Get(U, i);
            var exp = Elementary<T>.Exp(c.Get(Scratch.Noise, i) * (1 / Scale));
            c.Set(V, i, c.Get(V, i) * p * (1f - p) * (2f + exp + 1f / exp));
            c.Set(U, i, p / (1f - p));
        }

        Maps<T, TChain>.Log(c, V, V, count);
        for (var i = 0; i < count; i++)
        {
            c.Set(U, i, Scale * Elementary<T>.Log(c.Get(U, i)));
        }
    }
}
