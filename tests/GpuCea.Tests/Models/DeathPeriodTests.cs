using GpuCea.Storage;
using GpuCea.Tests.Harness;
using static GpuCea.Tests.Harness.Workspace;

namespace GpuCea.Tests.Models;

/// <summary>The period of a death is not a short ordinary period.</summary>
public sealed class DeathPeriodTests
{
    [Theory]
    [InlineData("pooled")]
    [InlineData("empirical")]
    [InlineData("hurdle")]
    [InlineData("normal")]
    public void However_dear_a_final_admission_the_living_are_imputed_alike(string variant)
    {
        List<float[]> OfTheLiving(double finalNights)
        {
            using var trial = new DyingTrial(200) { FinalNights = finalNights }.Workspace();
            trial.Try([
                "fit",
                "analysis.toml",
                "--out",
                "run",
                "--no-report",
                "--draws",
                "20",
                .. Sets($"model.variant={variant}"),
            ]);
            var fit = RunFolder.Open(trial.Folder.Path("run"));
            var arm = fit.Model.Arms[0];
            bool IsAlive(GpuCea.Models.Graph.Cell cell) =>
                !(fit.Trial.Died![arm.People[cell.Person]] <= arm.Nodes[cell.Node].Month);
            return
            [
                .. arm
                    .MissingCells.Zip(fit.Posterior.Imputations.Arms[0].Cells)
                    .Where(each => IsAlive(each.First))
                    .Select(each => each.Second),
            ];
        }

        var (cheap, dear) = (OfTheLiving(2), OfTheLiving(200));

        Assert.NotEmpty(cheap);
        Assert.Equal(cheap, dear);
    }

    // Those who died early in a period are mostly the recorded ones, so neither a donor's cost as it is
    // nor their rate would do.
    [Fact]
    public void Missing_periods_of_deaths_get_their_final_admission_once_and_ordinary_use_for_the_time_lived()
    {
        var design = new DyingTrial(2000) { Missing = 0.05, MissingAtDeath = lived => 0.2 + 0.7 * lived };
        using Workspace hidden = design.Workspace(),
            whole = (design with { MissingAtDeath = _ => 0 }).Workspace();

        hidden.Run("fit", "analysis.toml", "--out", "run", "--no-report", "--ess", "400");
        whole.Run("fit", "analysis.toml", "--out", "run", "--no-report", "--ess", "400");

        var (fit, truth) = (RunFolder.Open(hidden.Folder.Path("run")), RunFolder.Open(whole.Folder.Path("run")).Trial);
        foreach (var (item, price) in new[] { ("gp", 40), ("nights", 500) })
        {
            var cells = (
                from arm in fit.Model.Arms.Zip(fit.Posterior.Imputations.Arms)
                from cell in arm.First.MissingCells.Zip(arm.Second.Cells)
                let node = arm.First.Nodes[cell.First.Node]
                let person = arm.First.People[cell.First.Person]
                where node.Outcome.Name == item && truth.Died![person] <= node.Month
                select (Imputed: cell.Second, True: price * truth.Outcomes[item][node.Visit][person])
            ).ToList();

            // About 330 cells, whose true mean has a standard error of 3% for gp and 2% for nights; so
            // has that of their donors.
            Assert.Equal(1, cells.Average(cell => cell.Imputed.Average()) / cells.Average(cell => cell.True), 0.12);
            Assert.All(cells, cell => Assert.All(cell.Imputed, cost => Assert.Equal(0, cost % price)));
        }
    }

    [Fact]
    public void With_too_few_on_record_the_user_is_told_what_is_left_out()
    {
        using var trial = new DyingTrial(200) { MissingAtDeath = _ => 0.95 }.Workspace();

        Assert.Contains("leaves out any extra care at the end of life", trial.Fit("run"));
    }

    [Fact]
    public void A_visit_that_only_the_dying_answered_rests_on_the_others_where_they_share_a_regression()
    {
        static string Blanked(string[] cells) =>
            string.Join(',', cells is [_, _, "12", "", ..] ? [.. cells[..^1], ""] : cells);
        using var trial = With(
            string.Join('\n', new DyingTrial(200).Csv().Split('\n').Select(line => Blanked(line.Split(',')))),
            DyingTrial.Analysis
        );

        Assert.Contains("is recorded only for people who died in the period", trial.Fit("run"));
        trial.Refuses(
            ["fit", "analysis.toml", .. Sets("model.variant=hurdle")],
            "nights at month 12",
            "outside the periods of deaths"
        );
    }

    [Fact]
    public void A_model_fitted_to_complete_cases_keeps_the_dead_whose_last_period_is_blank()
    {
        using var trial = new DyingTrial(200) { Missing = 0, MissingAtDeath = _ => 1 }.Workspace();

        trial.Fit("run", "model.fit_on=complete");

        var baseline = RunFolder.Open(trial.Folder.Path("run")).Model.Arms[0].Nodes.Where(node => node.IsBaseline);
        Assert.All(baseline, node => Assert.DoesNotContain(false, node.InFit));
    }
}
