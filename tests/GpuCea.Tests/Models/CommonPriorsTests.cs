using GpuCea.Models.Algebra;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;
using GpuCea.Tests.Harness;
using GpuCea.Tests.Runs;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace GpuCea.Tests.Models;

public sealed class CommonPriorsTests
{
    private const int People = 600;

    [Fact]
    public void The_common_fit_is_that_of_polr_where_the_data_outweigh_the_priors()
    {
        using var folder = new Scratch();
        var random = new Random(1);
        OrdinalRow Row(int _)
        {
            var x = Normal.Sample(random, 0, 1);
            var latent = 0.5 + 1.2 * x + SpecialFunctions.Logit(random.NextDouble());
            return new(1 + new[] { 0, 1, 2.5 }.Count(cut => latent > cut), [1, x]);
        }

        List<OrdinalRow> rows = [.. Enumerable.Range(0, 4000).Select(Row)];
        folder.Write("rows.csv", string.Join('\n', rows.Select(row => $"{row.Level},{row.X[1]}").Prepend("y,x")));
        const string Polr = """
            fit <- MASS::polr(factor(y) ~ x, read.csv("rows.csv"), Hess = TRUE)
            v <- vcov(fit)
            cat(-fit$zeta[1], coef(fit), diff(fit$zeta), v[1, 1], (v[3, 3] + v[4, 4] - 2 * v[3, 4]) / diff(fit$zeta)[2]^2)
            """;
        var expected = Programs.R(folder, Polr, "MASS").Split(' ').Select(SmallAnalysis.Number);

        var fit = new OrdinalFit(rows, levels: 4, [(0, 100), (0, 100)]);

        double[] found = [.. fit.Coefficients, .. fit.Gaps, fit.Variance(1), fit.LogGapVariances()[1]];
        Assert.Equal(expected, found, (a, b) => Math.Abs(a / b - 1) < 0.005);
    }

    [Fact]
    public void Arms_whose_costs_differ_in_spread_lend_each_other_less_of_it()
    {
        static double Stretch(double treatedSd) =>
            Treated((arm, _, noise) => Math.Exp(noise * (arm == 0 ? 1 : treatedSd))).Spread!.Shape!.StretchLogSd;

        // The stretch is a posterior mean, which arms that are alike must bring below the prior's.
        Assert.InRange(Stretch(1), 0, new LogNormal(Math.Log(0.25), 1).Mean);

        // The treated's gaps are 1/0.4 times control's, which is 0.92 on the log scale.
        Assert.InRange(Stretch(0.4), 0.92 / 2, 2);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.9)]
    public void The_stretch_is_its_posterior_mean_under_the_manual_s_priors(double apart)
    {
        // Two arms of equal size each have twice the common variance, so their difference has four times.
        const double Common = 0.02;
        var differences = Vector<double>.Build.DenseOfArray([0.4, -0.3, 0.1, -0.5, 0.2, 0.1]) + apart;
        var (count, prior) = (differences.Count, new Normal(Math.Log(0.25), 1));
        double Posterior(double logGap, double logStretch)
        {
            var covariance =
                Matrix<double>.Build.DenseDiagonal(count, 4 * Common + Math.Exp(2 * logGap))
                + Matrix<double>.Build.Dense(count, count, Math.Exp(2 * logStretch));
            var squares = differences * covariance.Solve(differences);
            var likelihood = Math.Exp(-squares / 2) / Math.Sqrt(covariance.Determinant());
            return prior.Density(logGap) * prior.Density(logStretch) * likelihood;
        }

        var (low, high) = (prior.Mean - 5, prior.Mean + 5);
        var expected =
            Integrate.OnRectangle((g, s) => Math.Exp(s) * Posterior(g, s), low, high, low, high, order: 64)
            / Integrate.OnRectangle(Posterior, low, high, low, high, order: 64);

        var shape = LentShape.Of([.. differences.Select(each => new GapEvidence(0, Common, each / (4 * Common), 0.5))]);

        Assert.InRange(shape.StretchLogSd / expected, 0.98, 1.02);
    }

    [Fact]
    public void An_effect_that_one_arm_plainly_has_alone_is_within_reach_of_its_prior()
    {
        var alike = Treated((_, _, noise) => Math.Exp(noise)).Terms.Single(term => term.Name == "x");
        var alone = Treated((arm, x, noise) => Math.Exp(noise + 0.6 * arm * x)).Terms.Single(term => term.Name == "x");

        // A shift of 0.6 sds of a Normal is about 1 on the logit scale.
        Assert.InRange(alike.PriorSd, 0, 0.15);
        Assert.InRange((1 - alone.PriorMean) / alone.PriorSd, 0, 2);
    }

    // The treated arm's regression of a one-off cost, which follows from the arm, a covariate and a standard Normal.
    private static Regression Treated(Func<int, double, double, double> cost)
    {
        var random = new Random(1);
        int[] arms = [.. Enumerable.Range(0, People).Select(person => person % 2)];
        var x = Array.ConvertAll(arms, _ => Normal.Sample(random, 0, 1));
        double[] costs = [.. arms.Select((arm, person) => cost(arm, x[person], Normal.Sample(random, 0, 1)))];
        var trial = new Trial(
            "",
            ["a", "b"],
            [0],
            [.. arms.Select((_, person) => $"{person}")],
            arms,
            new Dictionary<string, IReadOnlyList<CovariateColumn>> { ["x"] = [new("x", x)] },
            new Dictionary<string, double[][]> { ["c"] = [costs] }
        );
        var item = new CostSpec("c") { Timing = Timing.OneOff, Covariates = ["x"] };
        var analysis = new Analysis(new DataSpec("", "id", "arm", "a"), null, [item])
        {
            Model = new() { Variant = "empirical" },
        };
        return GraphBuilder.Build(trial, analysis).Arms[1].Nodes.Single().Amount!;
    }
}
