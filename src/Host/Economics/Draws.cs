using System.Numerics;
using System.Runtime.CompilerServices;

namespace GpuCea.Economics;

/// <summary>Arithmetic on whole arrays of draws, which a sweep does thousands of times.</summary>
internal static class Draws
{
    /// <summary>A vector of draws from <paramref name="first"/> on, with zeros past the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Load(float[] draws, int first) =>
        first + Vector<float>.Count <= draws.Length ? Vector.LoadUnsafe(ref draws[first]) : LoadLast(draws, first);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Mean(float[] draws)
    {
        Vector<double> lows = default,
            highs = default;
        for (var d = 0; d < draws.Length; d += Vector<float>.Count)
        {
            var lanes = Load(draws, d);
            lows += Vector.WidenLower(lanes);
            highs += Vector.WidenUpper(lanes);
        }

        return Vector.Sum(lows + highs) / draws.Length;
    }

    /// <summary>perQaly × (the arm's QALYs − the comparator's) + perCost × (its cost − the comparator's).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float[] Difference(ArmDraws arm, ArmDraws comparator, float perQaly, float perCost)
    {
        float[] qalys = arm.Qalys,
            otherQalys = comparator.Qalys,
            costs = arm.Costs,
            otherCosts = comparator.Costs;
        var (result, d) = (GC.AllocateUninitializedArray<float>(costs.Length), 0);
        for (; d + Vector<float>.Count <= result.Length; d += Vector<float>.Count)
        {
            var ofQalys = (Load(qalys, d) - Load(otherQalys, d)) * perQaly;
            var ofCosts = (Load(costs, d) - Load(otherCosts, d)) * perCost;
            (ofQalys + ofCosts).CopyTo(result, d);
        }

        for (; d < result.Length; d++)
        {
            result[d] = (qalys[d] - otherQalys[d]) * perQaly + (costs[d] - otherCosts[d]) * perCost;
        }

        return result;
    }

    private static Vector<float> LoadLast(float[] draws, int first)
    {
        Span<float> padded = stackalloc float[Vector<float>.Count];
        padded.Clear();
        draws.AsSpan(first).CopyTo(padded);
        return new Vector<float>(padded);
    }
}
