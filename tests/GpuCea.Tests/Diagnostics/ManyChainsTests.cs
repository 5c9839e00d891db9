using GpuCea.Diagnostics;
using MathNet.Numerics.Distributions;

namespace GpuCea.Tests.Diagnostics;

public sealed class ManyChainsTests
{
    private readonly Random random = new(1);

    [Theory]
    [InlineData(4096, 10, 0.0)]
    [InlineData(4096, 10, 0.5)]
    [InlineData(4099, 10, 0.95)]
    [InlineData(4096, 1, 0.5)]
    [InlineData(256, 101, 0.7)]
    public void Ess_is_that_of_the_autoregression(int chains, int draws, double rho)
    {
        var layout = new ChainLayout(chains, draws);
        var values = Autoregression.Chains(layout, rho, random);
        var exact = Autoregression.Ess(layout, lag => Math.Pow(rho, lag));
        var fourErrors = 4 * Math.Sqrt(2.0 / chains) * exact;

        Assert.Equal(exact, Summariser.Summarise(values, layout).EssBulk, fourErrors);
        Assert.Equal(exact, Autoregression.QuickEss(values, layout), fourErrors);
    }

    [Fact]
    public void Tail_ess_and_quantile_errors_match_the_scatter_of_repeated_runs()
    {
        const int Runs = 400;
        var layout = new ChainLayout(512, 10);
        var runs = Enumerable.Range(0, Runs).Select(_ => Autoregression.Chains(layout, 0.8, random)).ToList();
        var summaries = runs.ConvertAll(run => Summariser.Summarise(run, layout));
        double Scatter(Func<DrawSummary, double> quantile, double p) =>
            Math.Sqrt(summaries.Average(s => Math.Pow(quantile(s) - Normal.InvCDF(0, 1, p), 2)));
        var fourErrors = 4 / Math.Sqrt(2 * Runs);

        Assert.Equal(1, summaries.Average(s => s.LowerError) / Scatter(s => s.Lower, 0.025), fourErrors);
        Assert.Equal(1, summaries.Average(s => s.MedianError) / Scatter(s => s.Median, 0.5), fourErrors);
        Assert.Equal(1, summaries.Average(s => s.UpperError) / Scatter(s => s.Upper, 0.975), fourErrors);
        var shareVariance = runs.Average(run => Math.Pow(run.Average(x => x <= -1.644854 ? 1.0 : 0) - 0.05, 2));
        Assert.Equal(1, summaries.Average(s => s.EssTail) / (0.05 * 0.95 / shareVariance), 2 * fourErrors);
    }

    [Fact]
    public void Nested_rhat_of_stationary_chains_reflects_the_ess_of_a_superchain()
    {
        const int Runs = 200;
        var layout = new ChainLayout(256, 10);
        var excess = Enumerable
            .Range(0, Runs)
            .Average(_ =>
                Math.Pow(
                    new Mixing(new ChainGrid(layout), Autoregression.Chains(layout, 0, random), new float[256]).Rhat,
                    2
                ) - 1
            );

        // Between: 1 / (16 × 10). Within: 1 in a chain and 1/10 between chains.
        Assert.Equal(1, excess / (1.0 / 160 / 1.1), 4 * Math.Sqrt(2.0 / 15 / Runs));
    }

    [Theory]
    [InlineData(0.95, false)]
    [InlineData(0.0, true)]
    public void Chains_converge_only_once_they_forget_their_start(double rho, bool converged)
    {
        var layout = new ChainLayout(4096, 10);
        var values = Autoregression.Chains(layout, rho, random, chain => (layout.SuperchainOf(chain) - 7.5) / 10);

        var summary = Summariser.Summarise(values, layout);

        Assert.True(summary.EssBulk > 2000);
        Assert.Equal(converged, Convergence.Strict(2000).IsMet(summary));
    }

    [Fact]
    public void Heavy_tails_change_neither_ess()
    {
        var layout = new ChainLayout(1024, 8);
        var values = Autoregression.Chains(layout, 0.6, random);

        var light = Summariser.Summarise(values, layout);
        var heavy = Summariser.Summarise(Array.ConvertAll(values, x => MathF.Exp(15 * x)), layout);

        Assert.Equal(light.EssBulk, heavy.EssBulk, 1.0);
        Assert.Equal(light.EssTail, heavy.EssTail, 1.0);
    }
}
