using GpuCea.Models.Families;
using GpuCea.Models.Graph;

namespace GpuCea.Models.Tables;

/// <summary>A rough posterior for one regression, from the moments of its observed cells. Only warm-up depends on it.</summary>
/// <param name="Position">The centre, on the unconstrained scale.</param>
/// <param name="Metric">A square root of the covariance.</param>
/// <param name="Anchors">A Normal regression's ridge estimates of its coefficients.</param>
internal sealed record StartingPoint(double[] Position, SquareMatrix Metric, double[] Anchors)
{
    public static StartingPoint Of(Regression regression, List<double[]> design, List<double> responses)
    {
        var (law, terms, count) = (regression.Law, regression.Terms.Count, Math.Max(responses.Count, 1));
        double[] y = [.. responses.Select(value => law is Law.LogNormal ? Math.Log(value) : value)];
        var mean = y.Sum() / count;
        var sd = Math.Max(Math.Sqrt(y.Sum(value => (value - mean) * (value - mean)) / count), 1e-6 * Math.Abs(mean) + 1e-12);
        mean = law.HasLogitLink() ? Math.Clamp(mean, 0.005, 0.995) : law.IsCount() ? Math.Max(mean, 0.5 / count) : mean;
        var (spread, information) = Moments(law, mean, sd);

        var precision = SquareMatrix.Diagonal(regression.ParameterCount, i => i < terms ? Math.Pow(regression.Terms[i].PriorSd, -2) : 2.0 * count);
        design.ForEach(x => precision.AddOuter(x, information));

        // Scaled to a unit diagonal first, since covariates come in any units.
        var scales = SquareMatrix.Diagonal(precision.Size, i => 1 / Math.Sqrt(precision[i, i]));
        var metric = scales * (scales * precision * scales).Power(-0.5);

        var (position, anchors) = (new double[precision.Size], new double[terms]);
        if (law is Law.Normal)
        {
            anchors = RidgeEstimates(regression, design, y, metric, information);
            metric = SquareMatrix.Diagonal(metric.Size, i => i < terms ? 1 / sd : 1) * metric;
        }
        else
        {
            position[0] = law is Law.LogNormal ? mean : law.Link(mean);
        }

        if (regression.Spread is { } prior)
        {
            var share = Math.Min(spread / (prior.Prior is SpreadPrior.Uniform ? prior.Upper : Math.Sqrt(mean * (1 - mean))), 0.9);
            position[terms] = prior.Prior is SpreadPrior.LogNormal
                ? Math.Clamp(Math.Log(spread), prior.LogMean - 4 * prior.LogSd, prior.LogMean + 4 * prior.LogSd)
                : Math.Log(share / (1 - share));
        }

        return new StartingPoint(position, metric, anchors);
    }

    // The spread that matches the sample's sd, and about how much one cell says of its η.
    private static (double Spread, double Information) Moments(Law law, double mean, double sd)
    {
        var (shape, variance) = (mean * mean / (sd * sd), mean * (1 - mean));
        var precision = Math.Max(variance / (sd * sd) - 1, 0.5);
        return law switch
        {
            Law.Normal or Law.LogNormal => (sd, 1 / (sd * sd)),
            Law.GammaBySd => (sd, shape + 2),
            Law.GammaByShape => (shape, shape),
            Law.BetaBySd => (sd, precision * variance + 1),
            Law.BetaByPrecision => (precision, precision * variance + 0.5),
            Law.Poisson => (0, mean),
            Law.PoissonMixed => (0.5, mean / (1 + mean / 4)),
            Law.NegativeBinomial => (1, mean / (1 + mean)),
            _ => (0, variance),
        };
    }

    private static double[] RidgeEstimates(Regression regression, List<double[]> design, double[] y, SquareMatrix metric, double information)
    {
        var terms = Enumerable.Range(0, regression.Terms.Count).ToArray();
        var score = Array.ConvertAll(terms, t =>
            information * design.Select((x, i) => x[t] * y[i]).Sum() + regression.Terms[t].PriorMean / Math.Pow(regression.Terms[t].PriorSd, 2));
        var whitened = Array.ConvertAll(terms, k => terms.Sum(t => metric[t, k] * score[t]));
        return Array.ConvertAll(terms, t => terms.Sum(k => metric[t, k] * whitened[k]));
    }
}
