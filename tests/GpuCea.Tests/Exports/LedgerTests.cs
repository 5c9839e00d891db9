using System.Text.Json;
using GpuCea.Tests.Harness;
using static GpuCea.Tests.Runs.SmallAnalysis;

namespace GpuCea.Tests.Exports;

/// <summary>What is read back to the user: the opening lines, one person's sums, and everyone's.</summary>
public sealed class LedgerTests(LedgerTests.Export export) : IClassFixture<LedgerTests.Export>
{
    private Workspace Work => export.Work;

    [Fact]
    public void The_rows_sum_to_each_arms_unadjusted_means()
    {
        Assert.Equal(
            "person,arm,outcome,month,status,value,unit_cost,scale,discount,amount,source",
            File.ReadLines(Work.Folder.Path("ledger.csv")).First()
        );
        Assert.Equal(["dead", "imputed", "observed"], export.Ledger.Select(row => row["status"]).Distinct().Order());
        foreach (
            var rows in export.Ledger.GroupBy(row =>
                (Arm: row["arm"], Quantity: row["outcome"] is "eq5d" ? "qaly" : "cost")
            )
        )
        {
            double Summary(string statistic) =>
                Work.Summary("run", rows.Key.Quantity, statistic, "unadjusted", rows.Key.Arm);
            Assert.Equal(Summary("mean"), rows.Sum(row => Number(row["amount"])) / 210, 0.1 * Summary("sd"));
        }
    }

    [Fact]
    public void Each_amount_is_the_product_of_its_row() =>
        Assert.All(export.Ledger, row =>
            Assert.Equal(
                Number(row["value"])
                    * (row["unit_cost"] is "" ? 1 : Number(row["unit_cost"]))
                    * Number(row["scale"])
                    * Number(row["discount"]),
                Number(row["amount"]),
                1e-6
            )
        );

    [Fact]
    public void A_source_names_the_persons_own_rows()
    {
        var files = Directory
            .GetFiles(Work.Folder.Root, "*.csv")
            .ToDictionary(path => Path.GetFileName(path), File.ReadAllLines);
        List<string> Lines(Dictionary<string, string> row) =>
            row["source"].Replace("rows ", "").Replace("row ", "").Split(", ") is [not "" and var file, .. var numbers]
                ? [.. numbers.Select(number => files[file][(int)Number(number) - 1])]
                : [];

        Assert.All(export.Ledger, row => Assert.All(Lines(row), line => Assert.StartsWith($"{row["person"]},", line)));
        Assert.All(export.Ledger.Where(row => row["outcome"] is "gp_visits" && row["status"] is "observed"), row =>
            Assert.Equal(row["value"], Assert.Single(Lines(row)).Split(',')[2])
        );
        Assert.All(
            export.Ledger.Where(row => row["outcome"] is "admissions" or "medication" && row["status"] is "observed"),
            row => Assert.Equal(row["value"] is not "0", Lines(row).Count > 0)
        );
    }

    [Fact]
    public void One_persons_sums_are_their_rows_with_nothing_imputed()
    {
        var json = JsonDocument.Parse(Work.Run("inspect", "analysis.toml", "--person", "r1001", "--json")).RootElement;
        var (person, text) = (json.GetProperty("result").GetProperty("person"), json.GetProperty("text").GetString()!);
        var own = export.Ledger.FindAll(row => row["person"] is "R1001");

        Assert.Equal(
            own.Select(row => row["source"]),
            person.GetProperty("rows").EnumerateArray().Select(row => row.GetProperty("source").GetString())
        );
        Assert.Equal(
            own.Where(row => row["outcome"] is not "eq5d" && row["status"] is "observed")
                .Sum(row => Number(row["amount"])),
            person.GetProperty("cost").GetDouble(),
            1e-6
        );
        Assert.Contains("eq5d.csv, row 2: mo = 2, sc = 1, ua = 3, pd = 2, ad = 2", text);
        Assert.Contains("gp_visits: resource_use.csv, rows 2, 3, 4, 5", text);
        Assert.Matches(@"medication\.csv, row 3: .*\(\d+\s+days", text.Replace("\n", ""));
        Work.Refuses(
            ["inspect", "analysis.toml", "--person", "R1001x"],
            "nobody has the id \"R1001x\"",
            "such as R1001"
        );
    }

    [Fact]
    public void An_inspection_and_a_report_open_with_what_is_counted()
    {
        var said = System.Text.RegularExpressions.Regex.Replace(Work.Run("inspect", "analysis.toml"), @"\s+", " ");
        var page = System.Net.WebUtility.HtmlDecode(File.ReadAllText(Work.Folder.Path("run", "report.html")));
        var visits = Work.Rows("", "resource_use.csv")
            .FindAll(row => row["visit"] is "Baseline" && row["gp_visits"] is not "");
        var controls = Work.Rows("", "randomisation.csv")
            .Where(row => row["allocation"] is "Usual care")
            .Select(row => row["trial_no"])
            .ToHashSet();
        var mean = visits.Where(row => controls.Contains(row["trial_no"])).Average(row => Number(row["gp_visits"]));
        string[] lines =
        [
            "210 in Usual care (control), of whom 38 died; 210 in Rehab, of whom 18 died. Visits at months 0, 3, 6, 12 and 24.",
            "sessions at £95 (once), admissions and medication",
            "Baseline: month 0, whose costs are not counted.",
            "Columns not used: site and discharge_date (hospital.csv).",
        ];

        Assert.All(lines, line =>
            Assert.InRange(
                said.IndexOf(line, StringComparison.Ordinal),
                0,
                said.IndexOf("complete cases", StringComparison.Ordinal)
            )
        );
        Assert.All(lines, line =>
            Assert.InRange(
                page.IndexOf(line, StringComparison.Ordinal),
                0,
                page.IndexOf("class='conclusion'", StringComparison.Ordinal)
            )
        );
        Assert.Contains(FormattableString.Invariant($"gp_visits £44.95 0 baseline {mean:0.00}"), said);
    }

    [Theory]
    [InlineData("format-1")]
    [InlineData("format-2")]
    [InlineData("format-3")]
    public void A_run_that_kept_no_rows_has_a_ledger_without_sources(string format)
    {
        Work.Run(
            "export",
            Checkout.Path("tests", "GpuCea.Tests", "Fixtures", format, "fit"),
            "--as",
            "ledger",
            "--out",
            $"{format}.txt"
        );

        var rows = Work.Rows("", $"{format}.txt");
        Assert.Contains(rows, row => row["status"] is "imputed" && Number(row["amount"]) > 0);
        Assert.All(rows, row => Assert.Empty(row["source"]));
    }

    [Fact]
    public void A_stored_run_that_kept_its_rows_names_them()
    {
        Work.Run(
            "export",
            Runs.StoredFormatTests.Saved("format-3", "ordinary-keys"),
            "--as",
            "ledger",
            "--out",
            "stored.txt"
        );

        // The first person's running total was 96.70 on row 2, and 119.46 on row 3.
        var row = Work.Rows("", "stored.txt").Find(row => row["outcome"] is "spend" && row["month"] is "6")!;
        Assert.Equal(("22.76", "trial.csv, row 3"), (row["value"], row["source"]));
    }

    /// <summary>The demo's export, fitted once.</summary>
    public sealed class Export : IDisposable
    {
        public Export()
        {
            Work.Run("fit", "analysis.toml", "--quiet");
            Work.Run("export", "run", "--as", "ledger", "--out", "ledger.csv");
            Ledger = Work.Rows("", "ledger.csv");
        }

        internal Workspace Work { get; } = Workspace.CopyOf("examples", "records");

        internal List<Dictionary<string, string>> Ledger { get; }

        public void Dispose() => Work.Dispose();
    }
}
