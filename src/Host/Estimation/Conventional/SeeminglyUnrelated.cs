using GpuCea.Models.Algebra;

namespace GpuCea.Estimation.Conventional;

/// <summary>
/// Zellner's two-step regression of cost and benefit in one data set, as systemfit's method "SUR". The stacked system has
/// the cost's coefficients by column of the table, and then the benefit's.
/// </summary>
internal static class SeeminglyUnrelated
{
    private const double LargestCorrelation = 1 - 1e-6;

    public static List<Contrast> Of(Sample sample, Responses data)
    {
        var table = Equation.Table(sample, data);
        var (products, width) = (table.Products(), table.Width);
        var equations = Equation.Both(products);
        var freedom = Array.ConvertAll(equations, equation => sample.Freedom(equation.Normal.Terms));
        var precision = Precision(equations, table.Rows);

        // Xᵀ (Σ⁻¹ ⊗ I) X and Xᵀ (Σ⁻¹ ⊗ I) y.
        var (information, right) = (new SquareMatrix(2 * width), new double[2 * width]);
        for (var i = 0; i < 2 * width; i++)
        {
            for (var j = 0; j < 2 * width; j++)
            {
                information[i, j] = precision[i / width, j / width] * products[i % width, j % width];
            }

            right[i] = information[i, equations[0].Response] + information[i, width + equations[1].Response];
        }

        int[] terms = [.. equations[0].Normal.Terms, .. equations[1].Normal.Terms.Select(term => width + term)];
        var system = new NormalEquations(information, terms);
        var coefficients =
            system.Terms.Length == terms.Length
                ? system.Solve(right)
                : throw new UnfitException("its terms are too nearly collinear");

        double[] Part(double[] stacked, int equation) => stacked[(equation * width)..((equation + 1) * width)];
        double[] Residuals(int equation) => table.Times(equations[equation].ToResiduals(Part(coefficients, equation)));
        double[][] residuals = sample.IsClustered ? [Residuals(0), Residuals(1)] : [];

        // A person's influence is their row of X A⁻¹, times Σ⁻¹, times their residuals.
        double[] Influence(double[] inverse)
        {
            var influence = new double[table.Rows];
            for (var e = 0; e < 2; e++)
            {
                var leverage = table.Times(Part(inverse, e));
                for (var row = 0; row < influence.Length; row++)
                {
                    influence[row] +=
                        leverage[row] * (precision[e, 0] * residuals[0][row] + precision[e, 1] * residuals[1][row]);
                }
            }

            return influence;
        }

        Contrast Increment(int arm, int equation)
        {
            var term = equation * width + arm;
            var inverse = system.Inverse(term, 2 * width);
            var variance =
                equations[equation].IsExact ? 0
                : sample.IsClustered ? sample.RobustVariance(Influence(inverse), freedom[equation])
                : inverse[term];
            return new(arm, equations[equation].IsCost, coefficients[term], variance, freedom[equation]);
        }

        return
        [
            .. Enumerable.Range(1, sample.Arms - 1).SelectMany(arm => new[] { Increment(arm, 0), Increment(arm, 1) }),
        ];
    }

    // Σ⁻¹, where Σᵢⱼ = eᵢᵀeⱼ / √((n − kᵢ)(n − kⱼ)). Where Σ is singular, each equation stands alone.
    private static SquareMatrix Precision(Equation[] equations, int people)
    {
        var (cost, benefit) = (equations[0], equations[1]);
        var correlation =
            cost.ResidualProduct(benefit) / Math.Sqrt(cost.ResidualProduct(cost) * benefit.ResidualProduct(benefit));
        if (cost.IsExact || benefit.IsExact || Math.Abs(correlation) > LargestCorrelation)
        {
            correlation = 0;
        }

        var sd = Array.ConvertAll(equations, each =>
            each.IsExact ? 1 : Math.Sqrt(each.ResidualProduct(each) / (people - each.Normal.Terms.Length))
        );
        var unexplained = 1 - correlation * correlation;
        var precision = SquareMatrix.Diagonal(2, i => 1 / (sd[i] * sd[i] * unexplained));
        precision[0, 1] = precision[1, 0] = -correlation / (sd[0] * sd[1] * unexplained);
        return precision;
    }
}
