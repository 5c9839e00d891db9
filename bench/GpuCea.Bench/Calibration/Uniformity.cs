namespace GpuCea.Bench.Calibration;

/// <summary>Tests of whether ranks are uniform on (0, 1).</summary>
internal static class Uniformity
{
    private const int Degrees = 4;

    /// <summary>
    /// The means of the first four Legendre polynomials find a shift, a wrong spread, skew and wrong tails, as in
    /// Neyman's smooth test. Bernstein's inequality bounds each one's p-value for any number of ranks; a χ²
    /// approximation fails that far into the tail.
    /// </summary>
    public static double PValue(IReadOnlyList<double> ranks) =>
        Degrees
        * Enumerable
            .Range(1, Degrees)
            .Min(k =>
            {
                // Under uniformity each term has mean 0 and variance 1 / (2k + 1), and lies within ±1.
                var sum = Math.Abs(ranks.Sum(u => Legendre(k, 2 * u - 1)));
                return 2 * Math.Exp(-sum * sum / (2 * (ranks.Count / (2.0 * k + 1) + sum / 3)));
            });

    /// <summary>The least uniform column, with its p-value times the number of columns (Bonferroni).</summary>
    public static (int Quantity, double PValue) Worst(IReadOnlyList<double[]> replicates)
    {
        var (quantity, p) = replicates[0]
            .Select((_, q) => PValue([.. replicates.Select(ranks => ranks[q])]))
            .Index()
            .MinBy(column => column.Item);
        return (quantity, Math.Min(p * replicates[0].Length, 1));
    }

    private static double Legendre(int k, double x) =>
        k switch
        {
            0 => 1,
            1 => x,
            _ => ((2 * k - 1) * x * Legendre(k - 1, x) - (k - 1) * Legendre(k - 2, x)) / k,
        };
}
