using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace GpuCea.Inspection;

/// <summary>A logistic regression's slope. Both numbers are NaN for a predictor that the others determine.</summary>
/// <param name="Estimate">The log odds ratio per unit.</param>
/// <param name="Error">Its standard error.</param>
/// <param name="Separated">The likelihood has no maximum in this slope, so neither number means anything.</param>
internal readonly record struct Slope(double Estimate, double Error, bool Separated);

internal sealed record LogisticFit(Slope[] Slopes, double Deviance);

/// <summary>Logistic regression with an intercept, by maximum likelihood. One design serves many responses.</summary>
internal sealed class Logistic
{
    private const int MostSteps = 100;

    // Per standard deviation of a predictor. A slope with a maximum has an error near 1, and one without, in the
    // thousands.
    private const double UnboundedError = 100;

    private readonly List<double[]> design;
    private readonly (int Column, double Sd)[] predictors;

    public Logistic(int people, IReadOnlyList<double[]> columns)
    {
        design =
        [
            [.. Enumerable.Repeat(1.0, people)],
        ];
        predictors = new (int, double)[columns.Count];
        var basis = new List<Vector<double>>();
        for (var j = 0; j < columns.Count; j++)
        {
            var (mean, sd) = columns[j].MeanStandardDeviation();
            var standardised = Array.ConvertAll(columns[j], value => (value - mean) / sd);
            var rest = basis.Aggregate(Vector<double>.Build.DenseOfArray(standardised), (left, earlier) =>
                left - left.DotProduct(earlier) * earlier
            );
            var isOfItsOwn = sd > 1e-12 * Math.Abs(mean) && rest.L2Norm() > 1e-6 * Math.Sqrt(people);
            predictors[j] = (isOfItsOwn ? design.Count : -1, sd);
            if (isOfItsOwn)
            {
                design.Add(standardised);
                basis.Add(rest.Normalize(2));
            }
        }
    }

    public int Rank => design.Count;

    public LogisticFit Fit(bool[] response)
    {
        var beta = Vector<double>.Build.Dense(Rank);
        var now = At(beta, response);
        for (var (steps, gain) = (0, 1.0); steps < MostSteps && gain > 1e-10; steps++)
        {
            // Newton's step, halved until it does no harm.
            var step = now.Information.LU().Solve(now.Score);
            var next = At(beta + step, response);
            for (var halvings = 0; halvings < 30 && !(next.Deviance <= now.Deviance + 1e-9); halvings++)
            {
                step /= 2;
                next = At(beta + step, response);
            }

            gain = now.Deviance - next.Deviance;
            beta += step;
            now = next;
        }

        var variances = now.Information.Inverse().Diagonal();
        Slope SlopeOf(int column, double sd)
        {
            var error = Math.Sqrt(variances[column]);
            return new(beta[column] / sd, error / sd, now.HasCertainties && !(error < UnboundedError));
        }

        var determined = new Slope(double.NaN, double.NaN, false);
        return new(
            Array.ConvertAll(predictors, p => p.Column < 0 ? determined : SlopeOf(p.Column, p.Sd)),
            now.Deviance
        );
    }

    private Point At(Vector<double> beta, bool[] response)
    {
        var score = new double[Rank];
        var information = new double[Rank * Rank];
        var (x, b) = (new double[Rank], beta.ToArray());
        var (deviance, certain) = (0.0, false);
        for (var person = 0; person < response.Length; person++)
        {
            var eta = 0.0;
            for (var j = 0; j < x.Length; j++)
            {
                x[j] = design[j][person];
                eta += b[j] * x[j];
            }

            // The odds of the less likely answer, which cannot overflow.
            var odds = Math.Exp(-Math.Abs(eta));
            var expected = response[person] == eta > 0;
            var residual = (response[person] ? 1 : -1) * (expected ? odds : 1) / (1 + odds);
            var weight = odds / ((1 + odds) * (1 + odds));
            deviance += 2 * (Math.Log(1 + odds) + (expected ? 0 : Math.Abs(eta)));
            certain |= odds < 1e-7;
            for (var j = 0; j < x.Length; j++)
            {
                score[j] += residual * x[j];
                for (var k = 0; k <= j; k++)
                {
                    information[j * x.Length + k] += weight * x[j] * x[k];
                }
            }
        }

        // The ridge keeps the matrix invertible under separation, and moves no maximum.
        var ridge = 1e-13 * response.Length;
        return new Point(
            deviance,
            Vector<double>.Build.Dense(score),
            Matrix<double>.Build.Dense(Rank, Rank, (j, k) =>
                information[Math.Max(j, k) * Rank + Math.Min(j, k)] + (j == k ? ridge : 0)
            ),
            certain
        );
    }

    private sealed record Point(double Deviance, Vector<double> Score, Matrix<double> Information, bool HasCertainties);
}
