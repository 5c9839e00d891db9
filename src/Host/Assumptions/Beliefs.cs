using GpuCea.Completed;
using GpuCea.Kernels.Lanes;
using GpuCea.Kernels.Numerics;
using GpuCea.Kernels.Randomness;

namespace GpuCea.Assumptions;

/// <summary>
/// Standard Normals for what an expert is unsure of: one an arm in each draw, with the same
/// correlation between any two arms.
/// </summary>
internal sealed class Beliefs(long seed, int arms, double correlation)
{
    /// <param name="subject">What is believed. Different subjects are independent.</param>
    /// <param name="arm">The arm.</param>
    /// <param name="keys">The draws' <see cref="CompletedDraws.Keys"/>.</param>
    public double[] Normals(string subject, int arm, int[] keys)
    {
        // Independent Normals are their mean plus their deviations from it, and equal correlations only
        // rescale those two parts.
        var (apart, together) = (Math.Sqrt(1 - correlation), Math.Sqrt(Math.Max(1 + (arms - 1) * correlation, 0)));
        var use = SeedKeys.Of(seed, subject);
        return Array.ConvertAll(keys, key =>
        {
            var mean = Enumerable.Range(0, arms).Average(each => Independent(use, key, each));
            return apart * (Independent(use, key, arm) - mean) + together * mean;
        });
    }

    private static double Independent(uint use, int key, int arm)
    {
        var uniform = Threefry<Lanes128>.Uniforms(new Stream<Lanes128>(0f, use, (uint)key), arm).First;
        return System.Runtime.CompilerServices.Unsafe.BitCast<Lanes128, System.Runtime.Intrinsics.Vector128<float>>(
            Special<Lanes128>.Probit(uniform)
        )[0];
    }
}
