using GpuCea.Diagnostics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace GpuCea.Tests.Diagnostics;

public sealed class SummariserTests
{
    [Theory]
    [InlineData(16, 150, 0.0)]
    [InlineData(16, 150, 1.0)]
    [InlineData(64, 1500, 1.0)]
    [InlineData(16, 150, 8.0)]
    public void Ranks_from_bins_give_the_ESS_of_exact_ranks_to_a_thousandth_and_their_R_hat_to_a_ten_thousandth(
        int chains,
        int draws,
        double skew
    )
    {
        var (layout, size) = (new ChainLayout(chains, draws), chains * draws);
        var (grid, values) = (new ChainGrid(layout), new float[size]);
        grid.Arrange(
            Array.ConvertAll(Autoregression.Chains(layout, 0.5, new Random(1)), x =>
                skew == 0 ? x : (float)Math.Exp(skew * x)
            ),
            values
        );
        var sorted = values.Order().ToArray();
        var median = (sorted[size / 2 - 1] + (double)sorted[size / 2]) / 2;
        Mixing Exact(double[] series)
        {
            var ranks = MathNet.Numerics.Statistics.Statistics.Ranks(series);
            var scores = Array.ConvertAll(ranks, rank =>
                (float)MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, (rank - 0.375) / (size + 0.25))
            );
            return new Mixing(grid, scores, new float[grid.Columns]);
        }

        var summary = Summariser.OfArranged(values, grid);

        var bulk = Exact(Array.ConvertAll(values, x => (double)x));
        var folded = Exact(Array.ConvertAll(values, x => Math.Abs(x - median)));
        Assert.Equal(1, summary.EssBulk / bulk.Ess, 1e-3);
        Assert.Equal(Math.Max(bulk.Rhat, folded.Rhat), summary.Rhat, 1e-4);
    }

    [Theory]
    [InlineData(1, 2)]
    [InlineData(4, 101)]
    [InlineData(256, 3)]
    public void A_constant_has_no_diagnostics_and_counts_as_converged(int chains, int draws)
    {
        const double None = double.NaN;
        var summary = Summariser.Summarise([.. Enumerable.Repeat(0.1f, chains * draws)], new(chains, draws));

        Assert.Equal(new DrawSummary(0.1f, 0, 0.1f, 0.1f, 0.1f, None, None, None, None, None, None), summary);
        Assert.True(Convergence.Strict(10_000).IsMet(summary));
    }

    [Fact]
    public void A_few_draws_are_described_but_never_converged()
    {
        foreach (
            var layout in Enumerable
                .Range(1, 3)
                .SelectMany(chains => Enumerable.Range(1, 13).Select(draws => new ChainLayout(chains, draws)))
        )
        {
            var values = Autoregression.Chains(layout, 0, new Random(1));
            var summary = Summariser.Summarise(values, layout);

            Assert.Equal(values.Average(x => (double)x), summary.Mean, 1e-12);
            Assert.False(Convergence.Strict(null).IsMet(summary));
            Assert.False(Autoregression.QuickEss(values, layout) > 100);
        }
    }

    [Theory]
    [InlineData(float.NaN)]
    [InlineData(float.PositiveInfinity)]
    public void One_draw_that_is_not_finite_prevents_convergence(float bad)
    {
        var layout = new ChainLayout(4, 1000);
        var values = Autoregression.Chains(layout, 0, new Random(1));
        Assert.True(Convergence.Strict(3000).IsMet(Summariser.Summarise(values, layout)));
        Assert.False(Convergence.Strict(5000).IsMet(Summariser.Summarise(values, layout)));

        values[17] = bad;

        Assert.False(Convergence.Strict(null).IsMet(Summariser.Summarise(values, layout)));
    }

    [Fact]
    public void Chains_stuck_at_different_values_have_not_converged() =>
        Assert.False(
            Convergence
                .Strict(null)
                .IsMet(
                    Summariser.Summarise([.. Enumerable.Range(0, 4000).Select(i => (float)(i / 1000))], new(4, 1000))
                )
        );

    [Fact]
    public void Selection_and_sorting_both_give_the_type_7_quantiles()
    {
        var random = new Random(1);
        Func<double>[] kinds =
        [
            random.NextDouble,
            () => Math.Pow(Cauchy.Sample(random, 0, 1), 5),
            () => random.Next(-2, 3),
        ];
        for (var length = 1; length <= 900; length++)
        {
            float[] values = [.. Enumerable.Range(0, length).Select(_ => (float)kinds[length % 3]())];
            var expected = new[] { 0.025, 0.5, 0.975 }.Select(p =>
                values.Select(x => (double)x).QuantileCustom(p, QuantileDefinition.R7)
            );
            foreach (
                var s in new[] { Summariser.Describe(values), Summariser.Summarise(values, new(1, values.Length)) }
            )
            {
                Assert.Equal(expected, [s.Lower, s.Median, s.Upper], (a, b) =>
                    Math.Abs(a - b) <= 1e-9 * (1 + Math.Abs(a))
                );
            }
        }
    }

    [Theory]
    [InlineData(0.2, 1)]
    [InlineData(1.0, 1)]
    [InlineData(1.0, -1)]
    public void K_hat_finds_the_shape_of_either_Pareto_tail(double k, int sign)
    {
        float[] draws = [.. Pareto.Samples(new Random(1), 1, 1 / k).Take(100_000).Select(x => (float)(sign * x))];

        // The estimate's standard error is (1 + k) / √(tail length).
        Assert.Equal(k, ParetoTail.KHat(draws), 4 * (1 + k) / Math.Sqrt(949));
    }

    [Fact]
    public void A_constant_has_no_k_hat() => Assert.Equal(double.NaN, ParetoTail.KHat(new float[1000]));
}
