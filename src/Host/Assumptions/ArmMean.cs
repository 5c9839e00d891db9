using GpuCea.Models.Algebra;
using GpuCea.Models.Graph;
using MathNet.Numerics.LinearAlgebra;

namespace GpuCea.Assumptions;

/// <summary>
/// One arm's mean of one node as a function of baseline, in each draw: least squares on the
/// completed data of the living.
/// </summary>
internal sealed class ArmMean
{
    // The weight of one person, which holds a slope that the arm cannot show, such as a rare level's, at 0.
    private const double Ridge = 1;

    private readonly Func<int, int, double> response;
    private readonly double[] ofObserved;
    private readonly (int Person, double[] Weights)[] missing;
    private readonly (int Unit, double Share)[] residuals;

    /// <param name="node">The node.</param>
    /// <param name="rows">Each of the arm's people's row of the design.</param>
    /// <param name="units">Each one's cluster, or else their own number in the trial.</param>
    /// <param name="response">By person and draw.</param>
    public ArmMean(Node node, double[][] rows, int[] units, Func<int, int, double> response)
    {
        this.response = response;
        ofObserved = new double[rows[0].Length];
        int[] living =
        [
            .. Enumerable.Range(0, rows.Length).Where(person => !node.IsDead(person) && !node.IsDeathPeriod(person)),
        ];
        if (living.Length == 0)
        {
            (missing, residuals) = ([], []);
            return;
        }

        var weights = Weights(Array.ConvertAll(living, person => rows[person]));
        missing = [.. living.Zip(weights).Where(each => node.IsMissing(each.First))];
        foreach (var (person, own) in living.Zip(weights).Where(each => !node.IsMissing(each.First)))
        {
            Vectors.AddScaled(own, response(person, 0), ofObserved);
        }

        var fitted = Fitted(draw: 0);
        residuals =
        [
            .. living.Select(person =>
                (units[person], (response(person, 0) - At(fitted, rows[person])) / living.Length)
            ),
        ];
    }

    public static double At(double[] coefficients, double[] row)
    {
        var sum = 0.0;
        for (var column = 0; column < row.Length; column++)
        {
            sum += coefficients[column] * row[column];
        }

        return sum;
    }

    /// <summary>
    /// The arm is a sample, so its level gets the error of a wild bootstrap, from a standard Normal for each unit.
    /// </summary>
    public double[] Coefficients(int draw, double[] normals)
    {
        var coefficients = Fitted(draw);
        foreach (var (unit, share) in residuals)
        {
            coefficients[0] += share * normals[unit];
        }

        return coefficients;
    }

    // What each row's response adds to the coefficients: (XᵀX + ridge)⁻¹ times the row.
    // MathNet's products of matrices wait for threads of the pool, and those may all be waiting for this.
    private static double[][] Weights(double[][] rows)
    {
        var gram = Array.ConvertAll(rows[0], _ => new double[rows[0].Length]);
        for (var column = 0; column < gram.Length; column++)
        {
            gram[column][column] = column == 0 ? 0 : Ridge;
            foreach (var row in rows)
            {
                Vectors.AddScaled(row, row[column], gram[column]);
            }
        }

        var factor = Matrix<double>.Build.DenseOfRowArrays(gram).Cholesky();
        return Array.ConvertAll(rows, row => factor.Solve(Vector<double>.Build.Dense(row)).AsArray());
    }

    private double[] Fitted(int draw)
    {
        double[] coefficients = [.. ofObserved];
        foreach (var (person, weights) in missing)
        {
            Vectors.AddScaled(weights, response(person, draw), coefficients);
        }

        return coefficients;
    }
}
