using System.Globalization;
using System.Runtime.InteropServices;
using GpuCea.Diagnostics;
using GpuCea.Tests.Harness;
using MathNet.Numerics.Distributions;

namespace GpuCea.Tests.Diagnostics;

public sealed class AgreementWithRTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly Random random = new(1);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Every_statistic_is_within_one_percent_of_the_posterior_package()
    {
        (string Name, ChainLayout Layout, double Rho, Func<float, int, double> Change)[] cases =
        [
            ("independent", new(4, 1000), 0, (x, _) => x),
            ("correlated", new(16, 940), 0.8, (x, _) => 5000 + x),
            ("antithetic", new(4, 500), -0.7, (x, _) => x),
            ("odd length", new(3, 333), 0.5, (x, _) => x),
            ("one chain", new(1, 2001), 0.6, (x, _) => x),
            ("many short chains", new(255, 20), 0.3, (x, _) => x),
            ("ten draws", new(32, 10), 0.3, (x, _) => x),
            ("heavy tails", new(8, 500), 0.5, (x, _) => Math.Exp(8 * x)),
            ("long and skewed", new(64, 1501), 0.4, (x, _) => Math.Exp(x)),
            ("ties", new(4, 1000), 0.5, (x, _) => Math.Round(4 * x)),
            ("one chain apart", new(4, 3000), 0.5, (x, chain) => chain == 0 ? x + 2 : x),
            ("one chain wider", new(4, 1000), 0.2, (x, chain) => chain == 0 ? 3 * x : x),
        ];
        var draws = cases
            .Select(c =>
                Autoregression
                    .Chains(c.Layout, c.Rho, random)
                    .Select((x, i) => (float)c.Change(x, i / c.Layout.Draws))
                    .ToArray()
            )
            .ToList();

        var expected = InR(
            "posterior",
            draws,
            $$"""
            x <- matrix(x, ncol = c({{string.Join(", ", cases.Select(c => c.Layout.Chains))}})[i])
            p <- c(0.025, 0.5, 0.975)
            c(mean(x), sd(x), quantile(x, p), rhat(x) - 1, ess_bulk(x), ess_tail(x), mcse_quantile(x, p), ess_mean(x))
            """
        );

        for (var i = 0; i < cases.Length; i++)
        {
            var s = Summariser.Summarise(draws[i], cases[i].Layout);
            double[] found =
            [
                s.Mean,
                s.Sd,
                s.Lower,
                s.Median,
                s.Upper,
                s.Rhat - 1,
                s.EssBulk,
                s.EssTail,
                s.LowerError,
                s.MedianError,
                s.UpperError,
                Autoregression.QuickEss(draws[i], cases[i].Layout),
            ];
            Assert.Equal(found.Length, expected[i].Length);
            Assert.All(expected[i], (value, statistic) =>
                Assert.True(
                    Math.Abs(found[statistic] - value) <= (statistic < 5 ? 1e-9 : 0.01) * Math.Abs(value),
                    $"{cases[i].Name}: {found[statistic]}, but R has {value}"
                )
            );
        }
    }

    [Fact]
    public void Smoothed_importance_ratios_match_the_loo_package()
    {
        var ratios = new[] { 0.3, 1, 3 }
            .Select(sd => Normal.Samples(random, -40, sd).Take(1000).Select(x => (float)x).ToArray())
            .ToList();

        var expected = InR("loo", ratios, "s <- psis(x, r_eff = 1); c(pareto_k_values(s), s$log_weights)");

        for (var i = 0; i < ratios.Count; i++)
        {
            var smoothed = Array.ConvertAll(ratios[i], x => (double)x);
            Assert.Equal(expected[i][0], ParetoTail.Smooth(smoothed), 1e-8);
            Assert.All(smoothed, (value, draw) => Assert.Equal(expected[i][draw + 1], value, 1e-8));
        }
    }

    // Evaluates the R code on each series in turn, as x, with its number as i.
    private double[][] InR(string package, List<float[]> series, string code)
    {
        for (var i = 0; i < series.Count; i++)
        {
            File.WriteAllBytes(scratch.Path($"{i + 1}.bin"), MemoryMarshal.AsBytes(series[i].AsSpan()));
        }

        var output = Programs.R(
            scratch,
            $$"""
            library({{package}})
            for (i in 1:{{series.Count}}) {
              x <- readBin(paste0(i, ".bin"), "double", 1e6, size = 4)
              cat(sprintf("%.17g", { {{code}} }), "\n")
            }
            """,
            package
        );
        return
        [
            .. output
                .Trim()
                .Split('\n')
                .Select(line =>
                    line.Trim().Split(' ').Select(x => double.Parse(x, CultureInfo.InvariantCulture)).ToArray()
                ),
        ];
    }
}
