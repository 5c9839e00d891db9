using GpuCea.Input;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Input;

/// <summary>
/// Simulated files in the shape of public trials. The right values are from least squares or mice, in R.
/// </summary>
public sealed class OrdinaryFileTests
{
    [Fact]
    public void Unused_deaths_are_warned_of_and_the_remedy_gives_the_right_decision()
    {
        using var trial = Case("deaths-imputed-alive");
        const string Warning = "the dead are imputed as if they were alive";
        Assert.Contains(Warning, trial.Run("inspect", "analysis.toml", "--out", "inspection"));
        Assert.Contains("add died = \"died\"", trial.Fit("alive"));

        Assert.Contains("middle", trial.Fit("run", "data.died=died"));

        // The reference takes the utility to 0 at the visit after the death, which has the area of carrying it to the
        // middle of the period.
        trial.Ask("run", "carried", "economics.before_death=carry");
        Assert.Equal(0.116, trial.Summary("carried", "inc_qaly"), 0.005);
        Assert.InRange(trial.Summary("run", "inc_cost") / trial.Summary("run", "inc_qaly"), 2500, 5000);
        Assert.True(trial.Summary("run", "inc_life_years") > 0);

        trial.Run("init", "trial.csv", "--force");
        Assert.Equal(["died"], AnalysisFile.Load(trial.Toml).Resolve().Data.Died);
    }

    [Fact]
    public void A_one_off_cost_is_imputed_from_the_baseline_that_decides_who_lacks_it()
    {
        using var trial = Case("one-off-ignores-utility");
        Assert.Contains("Add \"eq5d\" to the covariates of total", trial.Fit("without"));

        Assert.DoesNotContain("likely to be biased", trial.Fit("named", "cost.total.covariates=[\"eq5d\"]"));
        trial.Fit("column", "cost.total.covariates=[\"u0\"]");
        trial.Fit("pooled", "model.variant=pooled");

        Assert.All(["named", "column", "pooled"], run => Assert.Equal(220, trial.Summary(run, "inc_cost"), 40.0));
    }

    [Fact]
    public void A_cost_that_skips_a_visit_is_told_its_schedule_and_not_to_fill_with_zeros()
    {
        using var trial = Case("cost-skips-a-visit");
        var refused = trial.Try("fit", "analysis.toml");
        Assert.Contains("months = [0, 6, 12]", refused.Error);
        Assert.DoesNotContain("fill_zeros", refused.Error);

        trial.Fit("run", "cost.cost.months=[0, 6, 12]");

        Assert.Equal(760, trial.Summary("run", "inc_cost"), 30.0);
    }

    [Fact]
    public void A_missing_code_among_true_values_is_counted_and_can_be_given_to_one_outcome()
    {
        using var trial = Case("missing-code-hits-every-column");
        Assert.Contains("9 is read as missing in 16 cells", trial.Fit("shared"));
        Assert.Contains(trial.Rows("shared", "cleaning.csv"), row => row["column"] == "cost" && row["cells"] == "16");

        Assert.DoesNotContain("ordinary values", trial.Fit("run", "data.missing=[]", "utility.missing=[9]"));

        Assert.Equal(553, trial.Summary("run", "cost", arm: "control"), 3.0);
        Assert.Equal(525, trial.Summary("run", "cost"), 3.0);
    }

    [Fact]
    public void Init_tells_the_arm_from_sex_and_its_guesses_are_repeated_until_confirmed()
    {
        using var trial = Case("init-sex-as-arm");
        trial.Run("init", "trial.csv");

        var said = trial.Run("fit", "analysis.toml", "--out", "run", "--ess", "1000");

        Assert.Contains("init guessed that the arms are in the column Tr", said);
        Assert.Contains("Tr = 1", said);
        Assert.Contains("init guessed", File.ReadAllText(trial.Folder.Path("run", "report.html")));
        Assert.Equal(397, trial.Summary("run", "inc_cost"), 10.0);
        Assert.Equal(0.052, trial.Summary("run", "inc_qaly"), 0.002);
        Assert.DoesNotContain("init guessed", trial.Fit("confirmed", "data.unconfirmed=[]"));
        Assert.DoesNotContain(
            Path.GetFileName(trial.Folder.Root),
            File.ReadAllText(trial.Folder.Path("run", "run.json"))
        );
    }

    [Fact]
    public void Init_gives_each_outcome_of_a_wide_file_its_own_visits()
    {
        using var trial = Case("init-wide-schedules");
        trial.Run("init", "trial.csv");
        var analysis = AnalysisFile.Load(trial.Toml).Resolve();
        var read = TrialReader.Read(analysis).Trial;

        Assert.Equal([0, 6, 12], read.MonthsOf(analysis.Utility!));
        Assert.Equal([0, 3, 6, 12], read.MonthsOf(Assert.Single(analysis.Costs)));
        trial.Fit("run");
    }

    [Fact]
    public void Init_reads_the_events_of_a_REDCap_export_and_leaves_out_its_status_columns()
    {
        using var trial = Case("redcap-two-arms");
        trial.Run("init", "trial.csv");
        var analysis = AnalysisFile.Load(trial.Toml).Resolve();

        Assert.Equal([0, 3, 6, 12], TrialReader.Read(analysis).Trial.Months);
        Assert.Equal("hosp_cost", Assert.Single(analysis.Costs).Name);
        trial.Fit("run");
    }

    [Theory]
    [InlineData("--thin", "1000000")]
    [InlineData("--warmup", "100000000")]
    public void A_fit_that_could_never_end_stops_at_its_deadline(string option, string value)
    {
        using var trial = Workspace.CopyOf("examples");

        var ended = trial.Try("fit", "analysis.toml", "--no-report", option, value, "--max-seconds", "1");

        // A quick machine converges in the time that the warm-up leaves, and says that it was cut.
        Assert.Contains("--max-seconds", ended.Error);
        Assert.Contains(ended.ExitCode, option == "--warmup" ? (int[])[0, 3] : [2, 3]);
    }

    private static Workspace Case(string name) => Workspace.CopyOf("tests", "GpuCea.Tests", "Fixtures", "faults", name);
}
