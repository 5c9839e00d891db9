using GpuCea.Tests.Harness;
using GpuCea.Tests.Runs;

namespace GpuCea.Tests.Sweeps;

public sealed class MixedBenefitsTests
{
    [Fact]
    public void Each_scenario_is_listed_under_its_own_benefit_and_a_report_of_both_is_refused()
    {
        using var small = new SmallAnalysis(
            "[[measure]]\ncolumn = \"senco\"\n[sweep]\n\"economics.effect\" = [\"\", \"senco\"]\n"
        );
        using var work = Workspace.With(File.ReadAllText(small.Folder.Path("trial.csv")), File.ReadAllText(small.Toml));
        work.Refuses(["sweep", "analysis.toml"], "economics.effect", "--no-report");

        work.Run("sweep", "analysis.toml", "--no-report", "--ess", "400");

        var benefits = work.Rows("sweep", "scenarios.csv").Where(row => row["quantity"] is not ("cost" or "inc_cost"));
        Assert.Equal(
            [" qaly", " inc_qaly", "senco effect", "senco inc_effect"],
            benefits.Select(row => $"{row["economics.effect"]} {row["quantity"]}").Distinct()
        );
        var decided = work.Rows("sweep", "decisions.csv").Where(row => row["arm"] == "intervention");
        Assert.All(decided, row =>
            Assert.Equal(
                row["economics.effect"] == "" ? (true, false) : (false, true),
                (row["inc_qaly"] != "", row["inc_effect"] != "")
            )
        );
        work.Refuses(["report", "sweep"], "economics.effect");
    }
}
