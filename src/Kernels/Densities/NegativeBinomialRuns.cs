using GpuCea.Kernels.Numerics;

namespace GpuCea.Kernels.Densities;

/// <summary>
/// The negative binomial law of size r, taken apart: y successes and r failures at the chance logistic(η − log r), times
/// the product of (r + k)/(1 + k) over k below y, which does not depend on η.
/// </summary>
internal static class NegativeBinomialRuns<T, TChain>
    where T : struct, ILanes<T>
    where TChain : struct, IChain<T, TChain>
{
    /// <summary>The first part, with its derivative in log r: that in the cut, and that in the failures.</summary>
    [MethodImpl(Standalone)]
    public static T Add(TChain c, Run run, T y, Spread<T> size)
    {
        var sums = Logistic<T, TChain>.Add(c, run, size.Log, y, size.Value);
        var byCut = T.Fma(y + size.Value, sums.Chances, -y * run.Count);
        c.Set(Scratch.SpreadScore, c.Get(Scratch.SpreadScore) + T.Fma(size.Value, sums.LogOfFailing, byCut));
        return sums.Log;
    }

    /// <summary>The second part of all the runs, given how many rows are above each k.</summary>
    [MethodImpl(Standalone)]
    public static T AddTallies(TChain c, int tallies, int count, T size)
    {
        T log = 0f,
            byLogSize = 0f;
        for (var k = 0; k < count; k++)
        {
            T rows = c.Float(tallies, k),
                raised = size + k;
            log = T.Fma(rows, Elementary<T>.Log(raised / (k + 1)), log);
            byLogSize = T.Fma(rows, size / raised, byLogSize);
        }

        c.Set(Scratch.SpreadScore, c.Get(Scratch.SpreadScore) + byLogSize);
        return log;
    }

    [MethodImpl(Inline)]
    public static void LogRatios(TChain c, int count, Spread<T> size) =>
        Logistic<T, TChain>.LogRatios(c, count, size.Log, size.Value, 0f);
}
