using GpuCea.Models.Algebra;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;
using GpuCea.Tests.Harness;
using GpuCea.Tests.Runs;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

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

        // The treated's gaps are 1/0.4 times control's, which is 0.92 on the log scale.
        Assert.InRange(Stretch(1), 0, 0.25);
        Assert.InRange(Stretch(0.4), 0.92 / 2, 2);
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
