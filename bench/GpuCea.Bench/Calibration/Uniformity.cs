using MathNet.Numerics;

namespace GpuCea.Bench.Calibration;

/// <summary>Tests of whether ranks are uniform on (0, 1).</summary>
internal static class Uniformity
{
    private const int Degrees = 4;

    /// <summary>Neyman's smooth test: the first four Legendre polynomials find a shift, a wrong spread, skew and wrong tails.</summary>
    public static double PValue(IReadOnlyList<double> ranks)
    {
        var statistic = Enumerable.Range(1, Degrees).Sum(k => (2 * k + 1) * Math.Pow(ranks.Sum(u => Legendre(k, 2 * u - 1)), 2) / ranks.Count);
        return SpecialFunctions.GammaUpperRegularized(Degrees / 2.0, statistic / 2);
    }

    /// <summary>The least uniform column, with its p-value times the number of columns (Bonferroni).</summary>
    public static (int Quantity, double PValue) Worst(IReadOnlyList<double[]> replicates)
    {
        var (quantity, p) = replicates[0].Select((_, q) => PValue([.. replicates.Select(ranks => ranks[q])])).Index().MinBy(column => column.Item);
        return (quantity, Math.Min(p * replicates[0].Length, 1));
    }

    private static double Legendre(int k, double x) => k switch
    {
        0 => 1,
        1 => x,
        _ => ((2 * k - 1) * x * Legendre(k - 1, x) - (k - 1) * Legendre(k - 2, x)) / k,
    };
}
