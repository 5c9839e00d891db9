using GpuCea.Models.Analyses;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace GpuCea.Assumptions;

/// <summary>
/// The equally likely values that stand for a belief about a selection coefficient, and which of them each draw takes.
/// </summary>
internal static class CoefficientLevels
{
    public const int Count = 7;

    /// <summary>The level that is the belief's mean.</summary>
    public const int Middle = Count / 2;

    private static readonly double[] Quantiles =
    [
        .. Enumerable.Range(0, Count).Select(level => Normal.InvCDF(0, 1, (level + 0.5) / Count)),
    ];

    /// <summary>
    /// How many standard deviations a level is from the mean. The levels together have the belief's own variance.
    /// </summary>
    public static double Deviation(int level) => Quantiles[level] / Quantiles.PopulationStandardDeviation();

    /// <summary>By arm, the level of each draw with one of these keys.</summary>
    public static int[][] Of(Selection selection, long seed, int arms, int[] keys)
    {
        var beliefs = new Beliefs(seed, arms, selection.Correlation);
        static int Level(double z) => Math.Min((int)(Count * Normal.CDF(0, 1, z)), Count - 1);
        return
        [
            .. Enumerable
                .Range(0, arms)
                .Select(arm => Array.ConvertAll(beliefs.Normals("coefficient", arm, keys), Level)),
        ];
    }
}
