using System.Text.RegularExpressions;
using GpuCea.Tests.Harness;
using static GpuCea.Tests.Harness.Workspace;

namespace GpuCea.Tests.Reports;

/// <summary>The words beside a result claim only what was done to it.</summary>
public sealed class ClaimsTests
{
    [Fact]
    public void With_no_baseline_nothing_is_said_to_be_adjusted_for_it()
    {
        using var trial = Workspace.OfTotals(hasGaps: false);

        var said = Everything(trial);

        Assert.DoesNotContain("adjusted for baseline", said);
        Assert.Contains("no baseline to adjust for", said);
    }

    [Fact]
    public void Rates_that_discount_nothing_are_said_to_and_not_claimed()
    {
        using var trial = Trial(months: 12);

        var said = Everything(trial, "economics.discount_costs=0.035", "economics.discount_qalys=0.035");

        Assert.DoesNotMatch("(?<!neither) discounted", said);
        Assert.Contains("economics.discount_costs changed nothing", said);
        Assert.Contains("economics.discount_qalys changed nothing", said);
    }

    [Fact]
    public void A_trial_of_over_a_year_says_what_it_leaves_undiscounted_and_init_writes_the_rates()
    {
        using var trial = Trial(months: 24);

        Assert.Contains("24 months, and costs and QALYs are not discounted", trial.Fit("neither"));
        var costsAlone = Everything(trial, "economics.discount_costs=0.035");
        trial.Run("init", "trial.csv", "--force");

        Assert.Contains("24 months, and QALYs are not discounted", costsAlone);
        Assert.Contains("costs alone were discounted, at 3.5% a year", costsAlone);
        Assert.Matches(@"(?m)^discount_costs = 0.035[\s\S]*^discount_qalys = 0.035", File.ReadAllText(trial.Toml));
        Directory.Delete(trial.Folder.Path("run"), recursive: true);
        File.Delete(trial.Folder.Path("paper.docx"));
        var drafted = Everything(trial, "economics.discount_qalys=0.015");
        Assert.DoesNotContain("not discounted", drafted);
        Assert.Contains("costs were discounted at 3.5% and QALYs at 1.5% a year", drafted);
    }

    [Fact]
    public void An_answer_from_the_kept_draws_is_not_called_converged_beside_figures_that_miss_the_targets()
    {
        using var trial = Trial(months: 12);
        Assert.Contains(
            "Converged",
            trial.Run("fit", "analysis.toml", "--out", "run", "--no-report", "--ess", "20000")
        );

        // A saved run keeps a thousand completed data sets, which cannot be worth 20,000 draws.
        var said =
            trial.Run(["report", "run", "--out", "asked", .. Sets("economics.horizon=9")])
            + File.ReadAllText(trial.Folder.Path("asked", "report.html"));

        Assert.DoesNotMatch("Converged|have converged|chains converged", said);
        Assert.Contains("Approximate", said);
    }

    [Theory]
    [InlineData("model.theta=0.1", "model.variant=normal", "model.theta changed nothing")]
    [InlineData("priors.person_sd_upper=2", "model.variant=pooled", "priors.person_sd_upper changed nothing")]
    [InlineData("cost.gp_visits.recall=6", "model.variant=pooled", "recall of gp_visits changed nothing")]
    [InlineData("model.theta=0.1", "model.variant=pooled", null)]
    [InlineData("priors.log_effect_sd=1", "model.variant=pooled", null)]
    public void A_setting_of_the_model_is_said_to_have_changed_nothing_only_where_it_did_not(
        string setting,
        string variant,
        string? words
    )
    {
        using var trial = Trial(months: 12);

        var said = trial.Try(["fit", "analysis.toml", "--no-report", "--draws", "10", .. Sets(setting, variant)]).Error;

        Assert.Equal(words is null ? 0 : 1, Regex.Count(said, words ?? "changed nothing"));
    }

    private static Workspace Trial(int months)
    {
        var random = new Random(1);
        var rows =
            from person in Enumerable.Range(0, 80)
            from month in (int[])[0, months / 2, months]
            let cells = month > 0 && random.Next(5) == 0
                ? ","
                : FormattableString.Invariant($"{0.4 + 0.5 * random.NextDouble():0.000},{random.Next(6)}")
            select $"{person},{(person % 2 == 0 ? "control" : "new")},{month},{cells}";
        return With(
            string.Join('\n', rows.Prepend("id,arm,month,utility,gp_visits")),
            """
            data = { file = "trial.csv", id = "id", arm = "arm", control = "control", time = "month" }
            utility = { column = "utility" }
            cost = [{ column = "gp_visits", unit_cost = 40 }]
            model = { variant = "pooled" }
            """
        );
    }

    // The terminal, the report and the Word file, as one line.
    private static string Everything(Workspace trial, params string[] settings)
    {
        var said = trial.Run(["fit", "analysis.toml", "--out", "run", "--ess", "400", .. Sets(settings)]);
        trial.Run("export", "run", "--as", "docx", "--out", "paper.docx");
        using var word = System.IO.Compression.ZipFile.OpenRead(trial.Folder.Path("paper.docx"));
        using var body = new StreamReader(word.GetEntry("word/document.xml")!.Open());
        return Regex.Replace(
            said + File.ReadAllText(trial.Folder.Path("run", "report.html")) + body.ReadToEnd(),
            @"\s+",
            " "
        );
    }
}
