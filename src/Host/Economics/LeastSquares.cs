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
    }

    /// <summary>By arm and draw, on the scale of the sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double[][] Unadjusted, double[][] Adjusted) Means()
    {
        var draws = sums[0][y].Length;
        double[][] unadjusted = [.. sums.Select(_ => new double[draws])],
            adjusted = [.. sums.Select(_ => new double[draws])];
        double[] within = new double[products.Length],
            raw = new double[size],
            slopes = new double[size],
            predictions = new double[sums.Length];
        for (var d = 0; d < draws; d++)
        {
            Centre(d, within, raw, slopes);
            Solve(within, raw, slopes);
            double weight = 0,
                overall = 0;
            for (var a = 0; a < sums.Length; a++)
            {
                double w = sums[a][SumLayout.Weight][d],
                    predicted = 0;
                for (var i = 0; i < size; i++)
                {
                    predicted += slopes[i] * sums[a][singles[i]][d];
                }

                weight += w;
                overall += predicted;
                predictions[a] = predicted / w;
                unadjusted[a][d] = sums[a][y][d] / w;
            }

            for (var a = 0; a < sums.Length; a++)
            {
                adjusted[a][d] = unadjusted[a][d] - (predictions[a] - overall / weight);
            }
        }

        return (unadjusted, adjusted);
    }

    private static int Row(int i) => i * (i + 1) / 2;

    // The normal equations about each arm's means, as a lower triangle, with each predictor's raw sum of squares.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Centre(int d, double[] within, double[] raw, double[] right)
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
        double raw = 0,
            between = 0;
        foreach (var arm in sums)
        {
            raw += arm[product][d];
            between += (double)arm[first][d] * arm[second][d] / arm[SumLayout.Weight][d];
        }

        return (raw - between, raw);
    }

    // Gaussian elimination, which leaves the slopes in place of the right-hand side. A predictor
    // with nothing left gets 0.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Solve(double[] matrix, double[] raw, double[] slopes)
    {
        for (var k = 0; k < size; k++)
        {
            var pivot = matrix[Row(k) + k];
            var inverse = matrix[Row(k) + k] = pivot > Rounding * raw[k] ? 1 / pivot : 0;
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
