using System.Runtime.CompilerServices;

namespace GpuCea.Economics;

/// <summary>
/// Draw by draw, the weighted least squares of a total on arm, its baseline value and the covariates, from the arms'
/// sums. An arm's adjusted mean is its prediction at the whole trial's weighted means of those predictors.
/// </summary>
internal sealed class LeastSquares
{
    // What is left of a predictor that does not vary, or that the others determine, is the rounding of
    // sums in single precision.
    private const double Rounding = 1e-4;

    private readonly float[][][] sums;
    private readonly int size;

    // Which sums hold each predictor, its products with the predictors before it, and its product with
    // y. The baseline is last.
    private readonly int[] singles,
        products,
        withY;
    private readonly int y;
    private readonly double[] within;
    private readonly double[] raw;

    /// <param name="sums">By arm, sum and draw.</param>
    /// <param name="layout">Where each sum is.</param>
    /// <param name="total">Which total.</param>
    public LeastSquares(float[][][] sums, SumLayout layout, int total)
    {
        var (first, covariates) = (layout.Total(total), Enumerable.Range(0, layout.Covariates).ToArray());
        this.sums = sums;
        size = covariates.Length + 1;
        y = first + SumLayout.Y;
        singles = [.. covariates.Select(SumLayout.Z), first + SumLayout.X];
        withY = [.. covariates.Select(z => first + SumLayout.ZY + z), first + SumLayout.XY];
        products =
        [
            .. covariates.SelectMany(i => covariates.Take(i + 1).Select(j => layout.ZZ(i, j))),
            .. covariates.Select(z => first + layout.ZX + z),
            first + SumLayout.XX,
        ];
        within = new double[products.Length];
        raw = new double[size];
        Slopes = new double[size];
        Centres = new double[size];
        Unadjusted = new double[sums.Length];
        Adjusted = new double[sums.Length];
    }

    /// <summary>Each arm's means in the draw that was last solved, on the scale of the sums.</summary>
    public double[] Unadjusted { get; }

    public double[] Adjusted { get; }

    /// <summary>The whole trial's mean of each predictor.</summary>
    public double[] Centres { get; }

    public double[] Slopes { get; }

    /// <summary>How many of the predictors have a slope of their own.</summary>
    public int Rank { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(int d)
    {
        Centre(d, Slopes);
        Eliminate(within, Slopes);
        var weight = 0.0;
        Array.Clear(Centres);
        for (var a = 0; a < sums.Length; a++)
        {
            double w = sums[a][SumLayout.Weight][d],
                predicted = 0;
            for (var i = 0; i < size; i++)
            {
                predicted += Slopes[i] * sums[a][singles[i]][d];
                Centres[i] += sums[a][singles[i]][d];
            }

            weight += w;
            Unadjusted[a] = sums[a][y][d] / w;
            Adjusted[a] = Unadjusted[a] - predicted / w;
        }

        for (var i = 0; i < size; i++)
        {
            Centres[i] /= weight;
            for (var a = 0; a < sums.Length; a++)
            {
                Adjusted[a] += Slopes[i] * Centres[i];
            }
        }
    }

    private static int Row(int i) => i * (i + 1) / 2;

    // The normal equations about each arm's means, as a lower triangle, with each predictor's raw sum of squares.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Centre(int d, double[] right)
    {
        for (int i = 0, at = 0; i < size; i++)
        {
            for (var j = 0; j <= i; j++, at++)
            {
                (within[at], raw[i]) = Product(d, products[at], singles[i], singles[j]);
            }

            right[i] = Product(d, withY[i], singles[i], y).Within;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Within, double Raw) Product(int d, int product, int first, int second)
    {
        double whole = 0,
            between = 0;
        foreach (var arm in sums)
        {
            whole += arm[product][d];
            between += (double)arm[first][d] * arm[second][d] / arm[SumLayout.Weight][d];
        }

        return (whole - between, whole);
    }

    // Gaussian elimination, which leaves the slopes in place of the right-hand side. A predictor
    // with nothing left gets 0.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate(double[] matrix, double[] slopes)
    {
        Rank = 0;
        for (var k = 0; k < size; k++)
        {
            var pivot = matrix[Row(k) + k];
            var inverse = matrix[Row(k) + k] = pivot > Rounding * raw[k] ? 1 / pivot : 0;
            Rank += inverse > 0 ? 1 : 0;
            for (var i = k + 1; i < size; i++)
            {
                var factor = matrix[Row(i) + k] * inverse;
                slopes[i] -= factor * slopes[k];
                for (var j = k + 1; j <= i; j++)
                {
                    matrix[Row(i) + j] -= factor * matrix[Row(j) + k];
                }
            }
        }

        for (var k = size - 1; k >= 0; k--)
        {
            for (var i = k + 1; i < size; i++)
            {
                slopes[k] -= matrix[Row(i) + k] * slopes[i];
            }

            slopes[k] *= matrix[Row(k) + k];
        }
    }
}
