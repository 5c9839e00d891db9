using System.Text.RegularExpressions;
using GpuCea.Tests.Harness;
using GpuCea.Tests.Runs;
using static GpuCea.Tests.Harness.Workspace;

namespace GpuCea.Tests.Docs;

/// <summary>The manual's one person, read from its own table, gets the totals that it works out by hand.</summary>
public sealed class WorkedExampleTests
{
    private static readonly string Page = File.ReadAllText(Checkout.Path("docs", "counting.md"));

    [Theory]
    [InlineData(18, @"\*\*total\*\* \| \*\*([\d.]+)\*\* \| \*\*£([\d,]+)\*\*")]
    [InlineData(9, @"\*\*([\d.]+)\*\* QALYs\.\s+.*the total is \*\*£([\d,]+)\*\*")]
    public void The_product_counts_the_person_as_the_manual_does(int horizon, string totals)
    {
        var own = Regex
            .Matches(Page, @"(?m)^\| (\d+) \| (\d+) \| ([\d.]+) \| (\d+) \| (\d+) \|$")
            .Select(row => $"0,0,15,300,{string.Join(',', row.Groups.Values.Skip(1))}");
        var others =
            from id in Enumerable.Range(1, 19)
            from month in (int[])[0, 6, 12, 18]
            select $"{id},{id % 2},,{id},{month},{month},0.{(id * 37 + month * month) % 80 + 15},{(id + month) % 5},{id * month % 7}";
        using var trial = With(
            string.Join('\n', ["id,arm,died,therapy,month,done,u,gp,nights", .. own, .. others]),
            """
            data = { file = "trial.csv", id = "id", arm = "arm", control = "0", time = "month", died = "died", completed = "done" }
            utility = { column = "u" }
            cost = [
              { column = "gp", unit_cost = 40, recall = 3 },
              { column = "nights", unit_cost = 500 },
              { column = "therapy", once = true },
            ]
            model = { variant = "pooled" }
            economics = { discount_costs = 0.035, discount_qalys = 0.035 }
            """
        );

        trial.Try([
            "fit",
            "analysis.toml",
            "--out",
            "run",
            "--no-report",
            "--draws",
            "10",
            .. Sets($"economics.horizon={horizon}"),
        ]);
        trial.Run("export", "run", "--as", "imputations", "--imputations", "1", "--out", "people.csv");

        var (person, stated) = (
            trial.Rows("", "people.csv").Last(row => row["person"] == "0"),
            Regex.Match(Page, totals).Groups
        );
        Assert.Equal(SmallAnalysis.Number(stated[1].Value), SmallAnalysis.Number(person["qaly"]), 0.00006);
        Assert.Equal(SmallAnalysis.Number(stated[2].Value), SmallAnalysis.Number(person["total_cost"]), 0.5);
    }
}
