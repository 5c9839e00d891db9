using GpuCea.Economics;
using GpuCea.Models.Trials;
using GpuCea.Tests.Harness;
using GpuCea.Tests.Runs;
using MathNet.Numerics.Distributions;

namespace GpuCea.Tests.Economics;

public sealed class SmallSampleTests
{
    [Theory]
    [InlineData(15)]
    [InlineData(50)]
    public void Two_equal_arms_with_a_baseline_have_the_factor_of_the_manual(int m)
    {
        var n = 2.0 * m;

        var factors = new SmallSamples(Trial(m, m), _ => true).Factors(predictors: 1);

        Assert.All(factors, factor =>
            Assert.Equal(Math.Sqrt((m + 1) / (m - 1.5) * (n - 3) / (n - 5.4)), factor, 1e-12)
        );
    }

    // With a variance of 1 in each arm, the bootstrap's variance of a mean is (m − 1) / (m (m + 1)).
    [Theory]
    [InlineData(12, 12)]
    [InlineData(10, 40)]
    [InlineData(14, 14, 14, 14)]
    public void A_difference_gets_the_interval_of_Welchs_test(params int[] sizes)
    {
        var (m, k) = ((double)sizes[0], (double)sizes[1]);
        var freedom = Math.Pow(1 / m + 1 / k, 2) / (1 / (m * m * (m - 1)) + 1 / (k * k * (k - 1)));

        var factors = new SmallSamples(Trial(sizes), _ => true).Factors(predictors: 0);

        double Variance(double size, double factor) => factor * factor * (size - 1) / (size * (size + 1));
        var reach = 1.96 * Math.Sqrt(Variance(m, factors[0]) + Variance(k, factors[1]));
        Assert.Equal(1, reach / (StudentT.InvCDF(0, 1, freedom, 0.975) * Math.Sqrt(1 / m + 1 / k)), 0.01);
    }

    [Theory]
    [InlineData(false, 22)]
    [InlineData(true, 11)]
    public void Twelve_clusters_an_arm_get_the_tails_of_t(bool serveBothArms, int freedom)
    {
        var trial = Trial(60, 60);
        int[] clusters = [.. trial.ArmOf.Select((arm, person) => person % 12 + (serveBothArms ? 0 : 12 * arm))];

        var factors = new SmallSamples(trial with { Clusters = new([], clusters) }, _ => true).Factors(predictors: 1);

        Assert.All(factors, factor => Assert.Equal(StudentT.InvCDF(0, 1, freedom, 0.975) / 1.96, factor, 0.01));
    }

    // Uncorrected, these would be 13% and 20% short.
    [Theory]
    [InlineData("unadjusted", "cost ~ arm")]
    [InlineData("adjusted", "cost ~ arm + a + b + c")]
    public void A_small_complete_trial_has_the_standard_error_and_the_tails_of_a_robust_t_test(
        string estimand,
        string formula
    )
    {
        var random = new Random(1);
        string Row(int person) =>
            $"{person},{person % 2},{string.Join(',', Enumerable.Range(0, 5).Select(_ => $"{random.NextDouble():0.000}"))}";
        using var trial = Workspace.With(
            string.Join('\n', Enumerable.Range(0, 28).Select(Row).Prepend("id,arm,a,b,c,q,cost")),
            """
            data = { file = "trial.csv", id = "id", arm = "arm", control = "0" }
            measure = [{ column = "q", once = true }]
            cost = [{ column = "cost", once = true }]
            economics = { effect = "q", adjust_for = ["a", "b", "c"] }
            model = { variant = "empirical" }
            """
        );
        var script = $"""
            fit <- lm({formula}, read.csv("trial.csv"))
            cat(sqrt(sandwich::vcovHC(fit, type = "HC1")[2, 2]) * qt(0.975, fit$df.residual) / 1.96)
            """;
        var expected = SmallAnalysis.Number(Programs.R(trial.Folder, script, "sandwich"));

        trial.Run("fit", "analysis.toml", "--out", "run", "--no-report", "--ess", "10000");

        Assert.Equal(1, trial.Summary("run", "inc_cost", "sd", estimand) / expected, 0.06);
    }

    private static Trial Trial(params int[] sizes) =>
        new(
            "",
            [.. sizes.Select((_, arm) => $"{arm}")],
            [0],
            [],
            [.. sizes.SelectMany((size, arm) => Enumerable.Repeat(arm, size))],
            new Dictionary<string, IReadOnlyList<CovariateColumn>>(),
            new Dictionary<string, double[][]>()
        );
}
