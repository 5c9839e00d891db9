using System.Text.RegularExpressions;
using GpuCea.Models.Families;
using GpuCea.Models.Laws;
using GpuCea.Tests.Harness;
using GpuCea.Tests.Runs;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace GpuCea.Tests.Models;

public sealed class BinningTests
{
    [Fact]
    public void The_manuals_nights_get_the_bins_scores_and_mean_that_it_works_out()
    {
        var page = File.ReadAllText(Checkout.Path("docs", "model.md"));
        var listed = Regex.Match(page, @"The other 10 were ([\d,\s]+) and (\d+)\.").Groups;
        double[] users = [.. $"{listed[1]},{listed[2]}".Split(',').Select(SmallAnalysis.Number)];
        var rows = Regex.Matches(page, @"(?m)^\| \d \| [\d to]+ \| (\d+) \| ([\d.]+) \| (−?[\d.]+) \|");
        double[] Column(int c) => [.. rows.Select(row => SmallAnalysis.Number(row.Groups[c].Value.Replace('−', '-')))];

        var binning = BinCutter.OfCosts([
            [.. new double[90], .. users],
        ]);

        Assert.Equal(10, users.Length);
        Assert.Equal(Column(1), binning.Bins.Select(bin => (double)bin.Length));
        Assert.Equal(Column(2), binning.Means, (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Equal(Column(3), binning.Scores, (a, b) => Math.Abs(a - b) < 0.0005);
        Assert.Contains($"= **{OrdinalLaw.Mean(-0.8, [1.2], binning.Means):0.00} nights**", page);
    }

    [Fact]
    public void Costs_are_cut_half_by_count_and_half_by_amount()
    {
        double[] costs = [.. LogNormal.Samples(new Random(1), 5, 1).Take(20_000)];

        var bins = BinCutter
            .OfCosts([
                [.. costs, .. new double[5000]],
            ])
            .Bins;

        Assert.Equal(new double[5000], bins[0]);
        Assert.Equal(14, bins.Length);
        Assert.All(bins[1..], bin =>
            Assert.Equal(1 / 13.0, bin.Length / 40_000.0 + bin.Sum() / costs.Sum() / 2, 0.002)
        );
    }

    [Fact]
    public void Utilities_are_cut_a_third_by_count_and_two_thirds_by_width()
    {
        double[] utilities = [.. Beta.Samples(new Random(1), 3, 1.2).Take(20_000)];

        var bins = BinCutter
            .OfScores([
                [.. utilities, 1, 1],
            ])
            .Bins;

        double Share(double[] bin, double[] next) =>
            bin.Length / 60_000.0 + 2 * (next[0] - bin[0]) / (1 - utilities.Min()) / 3;
        Assert.Equal([1, 1], bins[^1]);
        Assert.All(bins.Zip(bins[1..], Share), share => Assert.Equal(1 / 13.0, share, 0.002));
    }

    [Theory]
    [InlineData("0 0 0 7", "0 0 0|7")]
    [InlineData("5 9", "5|9")]
    [InlineData("4 4 4", "4 4 4")]
    [InlineData("-80 -20 0 0 3 3.5", "-80 -20|0 0|3 3.5")]
    [InlineData("1 1 1 1 1 2 2 2 2 2 2 30", "1 1 1 1 1|2 2 2 2 2 2 30")]
    public void Ties_stay_together_and_no_use_stands_apart(string values, string bins)
    {
        var binning = BinCutter.OfCosts([
            [.. values.Split(' ').Select(SmallAnalysis.Number)],
        ]);

        Assert.Equal(bins, string.Join('|', binning.Bins.Select(bin => string.Join(' ', bin))));
        Assert.All(binning.Bins.Index(), bin =>
            Assert.All(bin.Item, value => Assert.Equal(bin.Index + 1, binning.LevelOf(value)))
        );
    }

    [Fact]
    public void No_bin_runs_from_one_arms_values_into_those_of_an_arm_that_lies_quite_apart()
    {
        double[] From(int first) => [.. Enumerable.Range(first, 55).Select(value => (double)value)];

        var bins = BinCutter.OfCosts([From(100), From(5000)]).Bins;

        Assert.DoesNotContain(bins, bin => bin[0] < 1000 && bin[^1] > 1000);
    }

    // Under Dirichlet weights, the mean of m draws from n values of variance v has the variance v (n + m) / (m (n + 1)).
    [Fact]
    public void The_urn_has_the_spread_of_the_Bayesian_bootstrap()
    {
        const int Drawn = 12;
        double[] values = [1, 2, 2, 5, 20];
        var (urn, random) = (new Urn(new Binning(values, [values.Length])), new Random(1));
        double MeanOfDraw(int _)
        {
            urn.StartDraw();
            return Enumerable.Range(0, Drawn).Average(_ => urn.Draw(1, random));
        }

        var (mean, variance) = Enumerable.Range(0, 40_000).Select(MeanOfDraw).MeanVariance();

        Assert.Equal(6, mean, 0.08);
        Assert.Equal(1, variance / (values.PopulationVariance() * (5 + Drawn) / (Drawn * 6)), 0.04);
    }
}
