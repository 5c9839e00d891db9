using GpuCea.Tests.Harness;
using static GpuCea.Tests.Harness.Workspace;

namespace GpuCea.Tests.Runs;

/// <summary>
/// Ordinary trials on which two features meet. The expected values are from least squares, or from chained imputation
/// of the same trial, so an estimate may differ from them by a fraction of its standard deviation.
/// </summary>
public sealed class MeetingFeaturesTests
{
    private static readonly string[] Jump = ["mnar.kind=reference", "mnar.method=jump"];

    [Fact]
    public void An_item_from_routine_records_does_not_hide_the_drop_outs()
    {
        using var trial = Case("jump-does-nothing");

        var said = trial.Run(["fit", "analysis.toml", "--out", "run", .. Sets(Jump)]);
        var inspected = trial.Run("inspect", "analysis.toml");

        // Forty of the treated left after baseline, and lack the utility and gp at both follow-ups.
        Assert.Equal(0.050, trial.Summary("run", "inc_qaly"), 0.002);
        Assert.Contains("160 cells of 40 people in new", said);
        Assert.Equal(
            [("control", "0", "0"), ("new", "40", "160")],
            trial.Rows("run", "moved.csv").Select(row => (row["arm"], row["people"], row["cells"]))
        );
        Assert.Matches(@"new +12 +100 +60 \(60%\) +0 \(0%\) +40 \(40%\)", inspected);
    }

    [Fact]
    public void The_standard_sweep_sees_the_decision_change_and_gives_each_complete_case_analysis_its_own_name()
    {
        using var trial = Case("jump-does-nothing");

        trial.Run("sweep", "analysis.toml", "--standard", "--out", "sweep", "--ess", "400");
        trial.Run("export", "sweep", "--as", "xlsx", "--out", "tables.xlsx");

        var chosen = trial
            .Rows("sweep", "decisions.csv")
            .Where(row => row["preferred"] == "true")
            .ToDictionary(row => row["scenario"], row => row["arm"]);
        Assert.Equal(("new", "control"), (chosen["missing at random"], chosen["jump to reference"]));
        Assert.Contains(trial.Rows("sweep", "moved.csv"), row =>
            (row["scenario"], row["arm"], row["people"]) == ("jump to reference", "new", "40")
        );
        using var workbook = new ClosedXML.Excel.XLWorkbook(trial.Folder.Path("tables.xlsx"));
        var names = workbook.Worksheet("Sensitivity").Column(1).CellsUsed().Select(cell => cell.GetString()).ToList();
        Assert.Single(names, name => name.StartsWith("complete cases", StringComparison.OrdinalIgnoreCase));
        Assert.Contains("model fitted to complete cases", names);
    }

    [Fact]
    public void An_assumption_that_moves_nothing_is_no_evidence_that_the_decision_holds()
    {
        using var trial = Case("horizon-between-visits");

        var said = trial.Run("sweep", "analysis.toml", "--standard", "--out", "sweep", "--ess", "400");

        // Nothing is missing in this trial.
        var page = File.ReadAllText(trial.Folder.Path("sweep", "report.html"));
        Assert.DoesNotContain("decision holds", page);
        Assert.Contains("moved nothing, and so is no evidence", page);
        Assert.Matches(@"Do\s+not\s+rely\s+on\s+this:\s+of\s+these\s+25\s+scenarios,\s+24\s+moved\s+nothing", said);
    }

    [Fact]
    public void A_routine_item_with_a_few_blanks_must_be_declared_and_then_needs_no_new_fit()
    {
        using var trial = Case("jump-does-nothing");
        var lines = File.ReadAllLines(trial.Folder.Path("trial.csv"));
        var (hes, month) = (
            Array.IndexOf(lines[0].Replace("\"", "").Split(','), "hes_cost"),
            Array.IndexOf(lines[0].Replace("\"", "").Split(','), "month")
        );
        var row = Array.FindIndex(lines, line => line.Split(',')[month] == "12");
        lines[row] = string.Join(',', lines[row].Split(',').Select((cell, column) => column == hes ? "" : cell));
        File.WriteAllLines(trial.Folder.Path("trial.csv"), lines);
        trial.Fit("run");

        Assert.Contains("80 cells of 40 people", trial.Ask("run", "undeclared", Jump));
        Assert.Contains(
            "160 cells of 40 people",
            trial.Ask("run", "declared", [.. Jump, "cost.hes_cost.routine=true"])
        );
    }

    [Theory]
    [InlineData("pooled")]
    [InlineData("empirical")]
    [InlineData("normal")]
    public void Chance_imbalance_at_baseline_is_no_effect_under_any_method(string variant)
    {
        using var trial = Case("jump-invents-effect");
        trial.Fit("run", $"model.variant={variant}");

        foreach (var method in (string[])["jump", "increments", "copy"])
        {
            trial.Ask("run", method, "mnar.kind=reference", $"mnar.method={method}");

            Assert.Equal(0, trial.Summary(method, "inc_qaly"), 0.003);
        }
    }

    [Fact]
    public void Complete_cases_keep_the_dead_and_owe_nothing_that_is_excluded()
    {
        using var trial = Case("complete-cases");

        trial.Run("fit", "analysis.toml", "--out", "run", "--ess", "400");

        var rows = trial.Rows("run", "complete_cases.csv");
        Assert.Equal(
            [("60", "20"), ("60", "5")],
            rows.Where(row => row["quantity"] == "cost").Select(row => (row["people"], row["deaths"]))
        );
        Assert.Equal(0.069, SmallAnalysis.Number(rows.Single(row => row["quantity"] == "inc_qaly")["mean"]), 0.002);
        Assert.Contains("60 of 60 in control (20 deaths)", File.ReadAllText(trial.Folder.Path("run", "report.html")));
        Assert.Contains("120 of 120 people", trial.Run("inspect", "analysis.toml"));
    }

    [Theory]
    [InlineData("recall-death", "unadjusted", "inc_cost", 405, 30)]
    [InlineData("horizon-between-visits", "adjusted", "inc_qaly", 0.0499, 0.0002)]
    public void A_total_counts_only_the_time_that_was_lived_within_the_horizon(
        string name,
        string estimand,
        string quantity,
        double right,
        double within
    )
    {
        using var trial = Case(name);

        trial.Fit("run");

        Assert.Equal(right, trial.Summary("run", quantity, estimand: estimand), within);
    }

    [Fact]
    public void A_final_admission_costs_the_same_early_or_late_in_its_period()
    {
        using var trial = Case("early-death-few");

        trial.Fit("early");
        trial.Fit("late", "data.file=late.csv");

        // With nothing missing, control costs 1,200. The posterior sd is about 280.
        Assert.Equal(1200, trial.Summary("early", "cost", arm: "usual care"), 100.0);
        Assert.Equal(trial.Summary("late", "inc_cost"), trial.Summary("early", "inc_cost"), 80.0);
        Assert.Equal(1, trial.Summary("early", "inc_cost", "sd") / trial.Summary("late", "inc_cost", "sd"), 0.25);
    }

    [Fact]
    public void A_form_completed_before_a_death_is_refused_with_the_key_that_counts_it()
    {
        using var trial = Case("early-visit-then-death");

        trial.Refuses(["fit", "analysis.toml"], "row 82", "after their death", "data.completed");
        Assert.Contains("1 form due after a death", trial.Fit("run", "data.completed=completed"));
    }

    [Fact]
    public void A_death_at_month_0_is_read_and_said()
    {
        using var trial = Case("death-at-0");

        Assert.Contains("1 person died at baseline", trial.Fit("run"));
    }

    [Fact]
    public void A_refund_needs_a_family_that_can_hold_it()
    {
        using var trial = Case("refund");

        Assert.Contains("counted as a refund", trial.Fit("normal"));
        trial.Fit("student", "cost.drug.family=student");
        trial.Refuses(
            ["fit", "analysis.toml", .. Sets("cost.drug.family=")],
            "row 7, column drug",
            "-30 is negative",
            "family = \"normal\""
        );
    }

    [Fact]
    public void A_horizon_is_refused_where_every_cost_is_a_one_off_and_else_says_that_it_leaves_them_whole()
    {
        using Workspace onlyOneOffs = Case("jump-invents-effect"),
            mixed = Case("jump-does-nothing");

        onlyOneOffs.Refuses(["fit", "analysis.toml", .. Sets("economics.horizon=6")], "economics.horizon", "one-off");
        Assert.Contains("therapy is counted in full, whatever the horizon", mixed.Fit("run", "economics.horizon=6"));
    }

    private static Workspace Case(string name) => CopyOf("tests", "GpuCea.Tests", "Fixtures", "faults", name);
}
