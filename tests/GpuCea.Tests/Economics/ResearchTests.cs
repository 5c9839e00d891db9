using GpuCea.Bench.Simulation;
using GpuCea.Tests.Harness;
using GpuCea.Tests.Runs;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using static GpuCea.Tests.Harness.Workspace;
using static GpuCea.Tests.Runs.SmallAnalysis;

namespace GpuCea.Tests.Economics;

/// <summary>The value of more research, beside closed forms, a GAM and Rubin's rules.</summary>
public sealed class ResearchTests
{
    private const double Threshold = 25000;

    [Fact]
    public void Under_a_Normal_posterior_the_values_are_their_closed_forms()
    {
        const int PerArm = 300;
        var random = new Random(1);
        var rows = Enumerable
            .Range(0, 2 * PerArm)
            .Select(person =>
                FormattableString.Invariant(
                    $"{person},{person % 2},{Normal.Sample(random, 0.6, 0.1)},{Normal.Sample(random, 9000, 2000)}"
                )
            );
        using var trial = With(
            string.Join('\n', rows.Prepend("id,arm,gain,total")),
            """
            data = { file = "trial.csv", id = "id", arm = "arm", control = "0" }
            measure = [{ column = "gain", once = true }]
            cost = [{ column = "total", once = true }]
            economics.effect = "gain"
            economics.thresholds = [25000]
            economics.population = 10000
            economics.years = 2
            economics.trial_fixed_cost = 1000
            economics.trial_cost_per_person = 100
            model = { variant = "normal" }
            """
        );
        trial.Run("fit", "analysis.toml", "--out", "run", "--ess", "20000");
        trial.Run("export", "run", "--as", "draws", "--out", "draws.csv");
        var draws = trial.Rows("", "draws.csv");
        double[] Draws(string name) =>
            [
                .. draws.Select(row =>
                    Number(row[row.Keys.Single(key => key.StartsWith($"adjusted_{name}", StringComparison.Ordinal))])
                ),
            ];
        var (cost, effect) = (Draws("inc_cost"), Draws("inc_effect"));
        double[] benefit = [.. effect.Zip(cost, (e, c) => Threshold * e - c)];
        double Value(double sd) =>
            sd * Normal.PDF(0, 1, benefit.Mean() / sd)
            - Math.Abs(benefit.Mean()) * Normal.CDF(0, 1, -Math.Abs(benefit.Mean()) / sd);
        List<Dictionary<string, string>> At(string file) =>
            trial.Rows("run", file).FindAll(row => Number(row["threshold"]) == Threshold);

        foreach (var (group, known) in new[] { ("costs", cost), ("effects", effect) })
        {
            Assert.Equal(
                1,
                Number(At("evppi.csv").Single(row => row["group"] == group)["evppi"])
                    / Value(Math.Abs(benefit.Covariance(known)) / known.StandardDeviation()),
                0.1
            );
        }

        var sizes = At("evsi.csv").ConvertAll(row => (Size: Number(row["per_arm"]), Value: Number(row["evsi"])));
        Assert.Contains(sizes, size => size.Size == PerArm);
        Assert.All(sizes.Where(size => size.Size >= PerArm / 2), size =>
            Assert.Equal(
                1,
                size.Value / Value(benefit.StandardDeviation() * Math.Sqrt(size.Size / (size.Size + PerArm))),
                0.1
            )
        );
        Assert.Equal(sizes.Select(size => size.Value).Order(), sizes.Select(size => size.Value));
        Assert.True(sizes[^1].Value <= benefit.Average(b => Math.Max(b, 0)) - Math.Max(benefit.Mean(), 0));
        Assert.NotEmpty(trial.Rows("run", "next_trial.csv"));
    }

    [Fact]
    public void With_skewed_costs_the_values_are_a_GAM_s_and_the_missing_shares_are_Rubin_s()
    {
        using var trial = Simulated(new OlderPeople(People: 160, Items: 2), missing: 0.35);
        Programs.R(trial.Folder, "", "mgcv", "sandwich");
        trial.Run("fit", "analysis.toml", "--out", "run", "--ess", "6000");
        trial.Run("export", "run", "--as", "draws", "--out", "draws.csv");
        trial.Run("export", "run", "--as", "imputations", "--imputations", "900", "--out", "imputations.csv");

        var expected = Array.ConvertAll(
            Programs
                .R(
                    trial.Folder,
                    """
                    d <- read.csv("draws.csv")
                    cost <- d[[grep("^adjusted_inc_cost", names(d))]]
                    qaly <- d[[grep("^adjusted_inc_qaly", names(d))]]
                    value <- function(x) {
                      f <- fitted(mgcv::gam(I(25000 * qaly - cost) ~ s(x)))
                      mean(pmax(f, 0)) - max(mean(f), 0)
                    }
                    i <- read.csv("imputations.csv")
                    share <- function(formula) {
                      each <- sapply(split(i[i$.imp > 0, ], i$.imp[i$.imp > 0]), function(one) {
                        fit <- lm(formula, one)
                        c(coef(fit)[2], sandwich::vcovHC(fit, "HC1")[2, 2])
                      })
                      var(each[1, ]) / (var(each[1, ]) + mean(each[2, ]))
                    }
                    cat(value(cost), value(qaly),
                        share(I(therapy + 45 * (gp_6 + gp_12) + 480 * (hospital_nights_6 + hospital_nights_12)) ~
                          arm + I(45 * gp_0 + 480 * hospital_nights_0)),
                        share(I(utility_0 / 4 + utility_6 / 2 + utility_12 / 4) ~ arm + utility_0))
                    """
                )
                .Trim()
                .Split(' '),
            Number
        );

        foreach (var (g, group) in ((string[])["costs", "effects"]).Index())
        {
            var row = trial
                .Rows("run", "evppi.csv")
                .Single(row => Number(row["threshold"]) == Threshold && row["group"] == group);
            Assert.Equal(expected[g], Number(row["evppi"]), 0.05 * expected[g] + Number(row["mcse"]));
        }

        // From 900 imputations a share near a half has a standard error of about 0.02.
        Assert.Equal(
            expected[2..],
            trial
                .Rows("run", "missing_information.csv")
                .Where(row => row["outcome"] == "all")
                .Select(row => Number(row["share"])),
            (a, b) => Math.Abs(a - b) < 0.07
        );
    }

    [Fact]
    public void Too_few_draws_for_a_stable_value_are_said_to_be()
    {
        using var small = new SmallAnalysis();

        small.Fit(
            new GpuCea.Execution.Destination(small.Out, Report: true),
            new GpuCea.Sampling.SamplerSettings { Chains = 8, Draws = 50 }
        );

        Assert.Contains("is not stable", File.ReadAllText(Path.Combine(small.Out, "report.html")));
    }
}
