using GpuCea.Bench.Simulation;
using GpuCea.Tests.Runs;
using static GpuCea.Tests.Harness.Workspace;

namespace GpuCea.Tests.Assumptions;

public sealed class ReferenceBasedTests
{
    [Theory]
    [InlineData("pooled", "jump")]
    [InlineData("pooled", "increments")]
    [InlineData("pooled", "copy")]
    [InlineData("empirical", "jump")]
    [InlineData("empirical", "increments")]
    [InlineData("empirical", "copy")]
    public void Every_value_is_legal_and_the_reference_arm_stays(string variant, string method)
    {
        using var trial = Simulated(new OlderPeople(People: 160, Items: 3) { Mortal = true }, missing: 0.35);
        trial.Fit("mar", $"model.variant={variant}");
        trial.Fit("run", $"model.variant={variant}", "mnar.kind=reference", $"mnar.method={method}");
        trial.Run("export", "run", "--as", "imputations", "--out", "imputations.csv");
        var rows = trial.Rows("", "imputations.csv").FindAll(row => row[".imp"] != "0");
        IEnumerable<double> Column(string name) => rows.Select(row => SmallAnalysis.Number(row[name]));

        Assert.All(Column("utility_12"), utility => Assert.InRange(utility, -0.5941, 1));
        Assert.All(Column("gp_12").Concat(Column("hospital_nights_12")).Concat(Column("medicines_12")), used =>
            Assert.InRange(used, 0, 1e5)
        );
        Assert.All(rows.Where(row => row["died"] == ""), row =>
            Assert.True(double.IsInteger(SmallAnalysis.Number(row["gp_12"])))
        );
        Assert.All(rows.Where(row => row["died"] != ""), row => Assert.Equal("0", row["utility_12"]));
        Assert.All(["cost", "qaly"], quantity =>
            Assert.Equal(
                1,
                trial.Summary("run", quantity, estimand: "unadjusted", arm: "control")
                    / trial.Summary("mar", quantity, estimand: "unadjusted", arm: "control"),
                1e-5
            )
        );
        Assert.NotEqual(
            trial.Summary("mar", "cost", estimand: "unadjusted"),
            trial.Summary("run", "cost", estimand: "unadjusted")
        );
    }

    [Fact]
    public void An_uncertain_shift_keeps_its_mean_and_widens_an_increment_less_when_the_arms_go_together()
    {
        using var trial = Simulated(new Children(), missing: 0.3);
        const string Belief = "mnar.add.utility.all={ mean = -0.2, sd = 0.05 }";
        trial.Fit("run");

        trial.Ask("run", "known", "mnar.kind=shift", "mnar.add.utility.all=-0.2");
        trial.Ask("run", "apart", "mnar.kind=shift", Belief);
        trial.Ask("run", "together", "mnar.kind=shift", Belief, "mnar.correlation=1");

        double Variance(string run, string quantity) => Math.Pow(trial.Summary(run, quantity, "sd", "unadjusted"), 2);
        double Slope(string arm) =>
            (
                trial.Summary("known", "qaly", "mean", "unadjusted", arm)
                - trial.Summary("run", "qaly", "mean", "unadjusted", arm)
            ) / -0.2;
        var added = 0.05 * 0.05 * (Math.Pow(Slope("control"), 2) + Math.Pow(Slope("treatment"), 2));
        Assert.Equal(trial.Summary("known", "qaly"), trial.Summary("apart", "qaly"), 0.001);
        Assert.Equal(added, Variance("apart", "inc_qaly") - Variance("known", "inc_qaly"), 0.2 * added);
        Assert.Equal(0, Variance("together", "inc_qaly") - Variance("known", "inc_qaly"), 0.2 * added);
    }

    [Fact]
    public void An_uncertain_selection_coefficient_widens_the_result_about_that_of_its_mean()
    {
        using var trial = Simulated(new Children(People: 120, Items: 1), missing: 0.3);

        trial.Fit("known", "mnar.kind=selection", "mnar.coefficient.utility.all=-0.5");
        trial.Fit("unsure", "mnar.kind=selection", "mnar.coefficient.utility.all={ mean = -0.5, sd = 5 }");

        Assert.True(trial.Summary("unsure", "inc_qaly", "sd") > 1.05 * trial.Summary("known", "inc_qaly", "sd"));
        Assert.Equal(
            trial.Summary("known", "inc_qaly"),
            trial.Summary("unsure", "inc_qaly"),
            trial.Summary("known", "inc_qaly", "sd")
        );
    }

    [Theory]
    [InlineData("[mnar]\nkind = 'reference'\nmethod = 'jump'\nreference = 'placebo'", "fit", "placebo")]
    [InlineData("[mnar]\nkind = 'shift'\nadd.utility.all = { mean = 0, sd = -1 }", "fit", "sd")]
    [InlineData(
        "[mnar]\nkind = 'shift'\ncorrelation = 1.5\nadd.utility.all = { mean = 0, sd = 1 }",
        "fit",
        "correlation"
    )]
    [InlineData(
        "[[sweep.scenario]]\nname = 'a'\nweight = -1\n[[sweep.scenario]]\nname = 'b'\nweight = 1\n"
            + "'economics.horizon' = 3",
        "sweep",
        "weight"
    )]
    [InlineData(
        "[[sweep.scenario]]\nname = 'a'\n[[sweep.scenario]]\nname = 'b'\nweight = 1\n'economics.horizon' = 3",
        "sweep",
        "weight"
    )]
    public void An_assumption_that_cannot_be_is_refused_by_name(string text, string command, string word)
    {
        using var trial = Simulated(new Children(), missing: 0.1);
        trial.Append(text);

        trial.Refuses([command, "analysis.toml"], word);
    }

    [Fact]
    public void Weighted_scenarios_are_reported_as_their_mixture()
    {
        using var trial = Simulated(new Children(), missing: 0.3);
        trial.Append(
            "[[sweep.scenario]]\nname = 'mar'\nweight = 3\n[[sweep.scenario]]\nname = 'worse'\nweight = 1\n"
                + "'mnar.kind' = 'shift'\n'mnar.add.utility.treatment' = -0.3"
        );

        trial.Run("sweep", "analysis.toml", "--out", "sweep", "--ess", "1000");

        var rows = trial
            .Rows("sweep", "scenarios.csv")
            .FindAll(row => (row["estimand"], row["quantity"]) == ("adjusted", "inc_qaly"));
        var means = rows.ConvertAll(row => SmallAnalysis.Number(row["mean"]));
        var sds = rows.ConvertAll(row => SmallAnalysis.Number(row["sd"]));
        var variance = 0.75 * sds[0] * sds[0] + 0.25 * sds[1] * sds[1] + 0.75 * 0.25 * Math.Pow(means[0] - means[1], 2);
        Assert.Equal(["mar", "worse", "averaged"], rows.Select(row => row["scenario"]));
        Assert.Equal(0.75 * means[0] + 0.25 * means[1], means[2], 0.05 * sds[2]);
        Assert.Equal(Math.Sqrt(variance), sds[2], 0.05 * sds[2]);
    }

    [Fact]
    public void The_standard_sweep_needs_no_section_and_opens_with_whether_the_decision_holds()
    {
        using var trial = Simulated(new Children(), missing: 0.3);

        trial.Run("sweep", "analysis.toml", "--standard", "--out", "sweep", "--ess", "400");

        var page = File.ReadAllText(trial.Folder.Path("sweep", "report.html"));
        var scenarios = File.ReadAllText(trial.Folder.Path("sweep", "scenarios.csv"));
        Assert.Contains("The decision ", page);
        Assert.All(["complete", "jump", "increments", "copy"], name => Assert.Contains(name, scenarios));
    }
}
