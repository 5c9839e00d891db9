using GpuCea.Sampling;
using MathNet.Numerics.Differentiation;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace GpuCea.Tests.Sampling;

/// <summary>Float kernels against posteriors worked out in double precision.</summary>
public sealed class PrecisionTests
{
    private const int People = 20_000;

    [Fact]
    public void Twenty_thousand_Normal_costs_give_the_closed_form()
    {
        var regression = new OneRegression("normal", People, (x, random) => Normal.Sample(random, 5000 + 300 * x, 700));
        var (mean, slope, sxx, rss) = regression.LeastSquares();
        var sd = Math.Sqrt(rss / (People - 3));
        Hold(
            Sample(regression),
            [mean, slope, sd],
            [sd / Math.Sqrt(People), sd / Math.Sqrt(sxx), sd / Math.Sqrt(2 * People)]
        );
    }

    [Theory]
    [InlineData(150)]
    [InlineData(2)]
    public void Twenty_thousand_Gamma_costs_give_the_Laplace_approximation(double sd)
    {
        static double Draw(Random random, double mean, double sd) =>
            Gamma.Sample(random, mean * mean / (sd * sd), mean / (sd * sd));
        var regression = new OneRegression("gamma", People, (x, random) => Draw(random, Math.Exp(4.6 + 0.2 * x), sd));
        double LogLikelihood(double[] p) =>
            regression
                .X.Zip(regression.Y, (x, y) =>
                {
                    var mean = Math.Exp(p[0] + p[1] * x);
                    return Gamma.PDFLn(mean * mean / (p[2] * p[2]), mean / (p[2] * p[2]), y + 0.1);
                })
                .Sum();

        // Newton's method from the true values, in units of about a posterior sd.
        double[] units = [sd / 1e4, sd / 2e4, sd / 100],
            at = [4.6, 0.2, sd];
        var covariance = Matrix<double>.Build.Dense(3, 3);
        for (var step = 0; step < 6; step++)
        {
            var centre = at;
            double Scaled(double[] z) => LogLikelihood([.. centre.Select((value, i) => value + units[i] * z[i])]);
            var derivative = new NumericalDerivative(3, 1) { StepSize = 0.1, StepType = StepType.Absolute };
            var gradient = Vector<double>.Build.Dense(3, i =>
                derivative.EvaluatePartialDerivative(Scaled, new double[3], i, 1)
            );
            covariance = Matrix<double>
                .Build.Dense(3, 3, (i, j) =>
                    -derivative.EvaluateMixedPartialDerivative(Scaled, new double[3], [i, j], 2)
                )
                .Inverse();
            at = [.. (covariance * gradient).Select((z, i) => centre[i] + units[i] * z)];
        }

        Hold(Sample(regression), at, [.. units.Select((unit, i) => unit * Math.Sqrt(covariance[i, i]))]);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(3)]
    public void Person_intercepts_give_the_posterior_that_quadrature_does_for_small_and_large_counts(double logMean)
    {
        var regression = new OneRegression("poisson-re", 60, (x, random) =>
            Poisson.Sample(random, Math.Exp(Normal.Sample(random, logMean + 0.3 * x, 0.7)))
        );
        var posterior = Sample(regression);

        // Each intercept is summed out on a grid, and so are the three parameters, over six sds either side.
        double[] noise = [.. Enumerable.Range(-70, 141).Select(i => i / 14.0)];
        var axes = posterior
            .Parameters.Select(
                (p, k) =>
                {
                    var (low, high) = (p.Summary.Mean - 6 * p.Summary.Sd, p.Summary.Mean + 6 * p.Summary.Sd);
                    (low, high) = k == 2 ? (Math.Max(low, 0), Math.Min(high, 2)) : (low, high);
                    return Enumerable.Range(0, 14).Select(i => low + (high - low) * (i + 0.5) / 14).ToArray();
                }
            )
            .ToArray();
        var grid = (from a in axes[0] from b in axes[1] from sd in axes[2] select new[] { a, b, sd }).ToArray();
        var logs = Array.ConvertAll(grid, p =>
            regression
                .X.Zip(regression.Y, (x, y) =>
                    Math.Log(
                        noise.Sum(z =>
                            p[0] + p[1] * x + p[2] * z is var eta
                                ? Math.Exp(y * (eta - Math.Log(y + 1)) + y - Math.Exp(eta) - z * z / 2)
                                : 0
                        )
                    )
                )
                .Sum()
        );
        var top = logs.Max();
        var weights = Array.ConvertAll(logs, log => Math.Exp(log - top));
        double Mean(Func<double[], double> f) => grid.Zip(weights, (p, w) => w * f(p)).Sum() / weights.Sum();
        double[] means = [Mean(p => p[0]), Mean(p => p[1]), Mean(p => p[2])];
        Hold(posterior, means, [.. means.Select((mean, k) => Math.Sqrt(Mean(p => Math.Pow(p[k] - mean, 2))))]);
    }

    private static Posterior Sample(OneRegression regression) =>
        Sampler.Sample(
            new SamplingJob(regression.Model),
            new SamplerSettings { Ess = 4000 },
            null,
            TestContext.Current.CancellationToken
        );

    // At an ESS of 4,000 a mean's error is 0.016 sd, and an sd's about 1.5%.
    private static void Hold(Posterior posterior, double[] means, double[] sds)
    {
        Assert.True(posterior.Sampling.Converged);
        Assert.Equal(means.Length, posterior.Parameters.Count);
        foreach (var (i, parameter) in posterior.Parameters.Index())
        {
            Assert.InRange((parameter.Summary.Mean - means[i]) / sds[i], -0.08, 0.08);
            Assert.InRange(parameter.Summary.Sd / sds[i], 0.93, 1.07);
        }
    }
}
