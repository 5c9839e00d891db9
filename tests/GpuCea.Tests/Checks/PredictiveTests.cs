using GpuCea.Checks;
using GpuCea.Diagnostics;
using GpuCea.Sampling;
using GpuCea.Tests.Reports;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace GpuCea.Tests.Checks;

public sealed class PredictiveTests
{
    [Fact]
    public void The_Normal_model_misses_the_spike_at_zero()
    {
        var spiked = Checks("model.variant=normal")
            .Where(check => !check.Node.Outcome.IsUtility && check.Spike.Observed > 0)
            .ToList();

        Assert.True(spiked.Count >= 24);
        Assert.All(spiked, check => Assert.True(check.Spike.Misses && check.Gap > 0.1));
        Assert.All(spiked, check => Assert.False(check.Mean.Misses));
    }

    [Fact]
    public void Person_intercepts_fit_the_counts_better_than_the_plain_Poisson()
    {
        List<NodeCheck> Counts(string variant) =>
            [.. Checks($"model.variant={variant}").Where(check => check.Node.Coding.IsCount)];
        var (plain, mixed) = (Counts("poisson-fe"), Counts("poisson-re"));

        Assert.Equal(18, plain.Count);

        // A paired t test at 1%. The plain Poisson already fits a third of the nodes, so counting the winners
        // would mostly count noise.
        var (gain, sd) = mixed
            .Select(check =>
                plain.Single(other => other.Node.Describe(other.Arm) == check.Node.Describe(check.Arm)).Gap - check.Gap
            )
            .MeanStandardDeviation();
        Assert.InRange(
            gain / sd * Math.Sqrt(plain.Count),
            StudentT.InvCDF(0, 1, plain.Count - 1, 0.99),
            double.MaxValue
        );
    }

    [Fact]
    public void The_hurdle_variant_reproduces_every_share_of_zeros()
    {
        var checks = Checks("model.variant=hurdle");

        Assert.Equal(38, checks.Count);
        Assert.All(checks, check => Assert.False(check.Spike.Misses, check.Node.Describe(check.Arm)));
    }

    [Fact]
    public void The_worst_fitting_nodes_come_first()
    {
        var checks = Checks("model.variant=poisson-fe");

        Assert.True(checks[0].Misses > checks[^1].Misses);
        Assert.Equal(checks.OrderByDescending(check => check.Misses).ThenByDescending(check => check.Gap), checks);
    }

    [Fact]
    public void Replicates_pass_through_a_selection_model_as_the_observed_cells_did()
    {
        // The dearest are the likeliest to be missing, so replicates that ignored selection would be far
        // dearer than what was seen.
        var checks = Checks("model.variant=normal mnar.kind=selection mnar.coefficient.medication.all=2")
            .Where(check => check.Node.Missingness is not null)
            .ToList();

        Assert.Equal(6, checks.Count);
        Assert.All(checks, check => Assert.False(check.Mean.Misses));
    }

    [Fact]
    public void A_binned_density_is_the_Normal_kernel_estimate()
    {
        double[] values = [.. Gamma.Samples(new Random(1), 2, 0.1).Take(200)];
        var points = new PlotPoints(-10, 1, 64, 4);

        Assert.All(points.Heights(values), (height, point) =>
            Assert.Equal(values.Average(value => Normal.PDF(value, 4, points[point])), height, 2e-4)
        );
    }

    [Fact]
    public void A_histogram_keeps_the_largest_counts_in_its_last_bar() =>
        Assert.Equal([0.25, 0.25, 0, 0.5], new PlotPoints(0, 0.1, 4, null).Heights([0, 0.1, 3 * 0.1, 90]));

    [Fact]
    public void Prior_predictive_values_are_as_wide_as_the_priors()
    {
        PriorPredictive Gp(string overrides) =>
            PriorPredictive.Of(DemoFits.With(overrides).Model).Single(check => check.Outcome.Name == "gp");

        Assert.True(Gp("model.variant=normal").Inside < 0.05);
        Assert.True(Gp("model.variant=hurdle").Inside > 0.8);
    }

    [Fact]
    public void Imputed_values_are_shown_after_the_shift()
    {
        List<ImputedValues> Gp(string overrides) =>
            [
                .. ImputedValues
                    .Of(DemoFits.With(overrides))
                    .Where(v => v.Node.Outcome.Name == "gp" && v.Imputed is not null),
            ];
        var plain = Gp("model.variant=normal");
        var shifted = Gp("model.variant=normal mnar.kind=shift mnar.add.gp.intervention=500");

        Assert.Contains(plain, values => values.Arm == 1 && !values.Node.IsBaseline);
        foreach (var (before, after) in plain.Zip(shifted))
        {
            var added = before.Arm == 1 && !before.Node.IsBaseline ? 500 : 0;
            Assert.Equal(before.Imputed!.Median + added, after.Imputed!.Median, 0.01);
            Assert.Equal(before.Imputed.Mean + added, after.Imputed.Mean, 0.01);
            Assert.Equal(before.Observed, after.Observed);
        }
    }

    [Fact]
    public void A_rank_histogram_shows_a_chain_that_stands_apart()
    {
        var heights = RankHistogram.Of(
            [.. Enumerable.Range(0, 400).Select(d => d < 100 ? 1000f + d : d % 100)],
            new ChainLayout(4, 100)
        );

        Assert.Equal([.. Enumerable.Repeat(0.0, 15), .. Enumerable.Repeat(4.0, 5)], heights[0], (a, b) =>
            Math.Abs(a - b) < 1e-9
        );
    }

    private static IReadOnlyList<KeptDraws> Kept(string overrides) =>
        KeptDraws.Of(DemoFits.With(overrides).Model, DemoFits.With(overrides).Posterior);

    private static IReadOnlyList<NodeCheck> Checks(string overrides) => PosteriorPredictive.Of(Kept(overrides));
}
