using System.Data;
using System.Globalization;
using System.Security.Cryptography;
using System.Text.Json;
using ClosedXML.Excel;
using GpuCea.Input;
using GpuCea.Tests.Harness;
using GpuCea.Tests.Input;

namespace GpuCea.Tests.Records;

public sealed class DemoExportTests : IDisposable
{
    private static readonly Dictionary<string, double> Months = new()
    {
        ["Baseline"] = 0,
        ["3 months"] = 3,
        ["6 months"] = 6,
        ["12 months"] = 12,
        ["24 months"] = 24,
    };

    private readonly Workspace work = Workspace.CopyOf("examples", "records");

    public void Dispose() => work.Dispose();

    [Fact]
    public void Each_log_s_costs_are_those_worked_out_a_day_at_a_time_to_the_penny()
    {
        var data = Demo.Read;

        Assert.Equal(3694, Demo.LogCosts.Count);
        Assert.All(Demo.LogCosts, expected =>
        {
            var (id, item, month) = expected.Key;
            var found = data.Of(item, id)[^Months.Values.Count(other => other >= month)];
            Assert.Equal(Sheet.Number(expected.Value) ?? double.NaN, found, 0.005);
        });
        Assert.DoesNotContain(data.Findings, finding => finding.Severity is not Severity.Note);
    }

    [Fact]
    public void The_trial_merged_by_hand_gives_the_same_draws()
    {
        work.Folder.Write("merged.csv", Merged().Text());
        string[] byHand =
        [
            "data.file=merged.csv",
            "data.join=",
            "prices=",
            .. new (string Item, double Price)[]
            {
                ("gp_visits", 42 * 109.8 / 102.6),
                ("nurse_visits", 13 * 109.8 / 102.6),
                ("outpatient", 165 * 109.8 / 100),
                ("informal_care_hours", 17.4),
                ("sessions", 95),
            }.SelectMany(each =>
                new[]
                {
                    $"cost.{each.Item}.price=",
                    FormattableString.Invariant($"cost.{each.Item}.unit_cost={each.Price}"),
                }
            ),
            .. ((string[])["admissions", "medication"]).SelectMany(log =>
                new[] { $"cost.{log}.log=", $"cost.{log}.column={log}", $"cost.{log}.routine=true" }
            ),
            "cost.medication.baseline=false",
        ];

        Glance("files");
        Glance("hand", Workspace.Sets(byHand));

        Assert.Equal(
            File.ReadAllBytes(work.Folder.Path("hand", "draws.parquet")),
            File.ReadAllBytes(work.Folder.Path("files", "draws.parquet"))
        );
    }

    [Theory]
    [InlineData(".tsv")]
    [InlineData(".xlsx")]
    [InlineData(".parquet")]
    [InlineData(".dta")]
    public void Each_kind_of_file_is_read_in_each_format(string extension)
    {
        Array.ForEach(Demo.Files, name => Demo.Table(name).Save(work.Folder, name + extension));

        AssertReadsAsDemo(Demo.Analysis.Replace(".csv", extension));
    }

    [Fact]
    public void Each_kind_of_file_is_read_with_semicolons_decimal_commas_a_title_and_capitals()
    {
        foreach (var name in Demo.Files)
        {
            var sheet = Demo.Table(name)
                .Map(
                    (column, cell, _) =>
                        Sheet.Number(cell) is not null ? cell.Replace('.', ',')
                        : column is "visit" or "hrg" or "drug" or "event" ? cell.ToUpperInvariant()
                        : cell
                );
            sheet.Rows[0] = Array.ConvertAll(sheet.Header, header => header.ToUpperInvariant());
            work.Folder.Write($"{name}.csv", $"\uFEFFExport of {name}, second cut\r\n\r\n{sheet.Text(';', "\r\n")}");
        }

        AssertReadsAsDemo(Demo.Analysis);
    }

    [Fact]
    public void One_workbook_may_be_every_file_with_its_dates_as_Excel_s()
    {
        using (var workbook = new XLWorkbook())
        {
            foreach (
                var cell in Demo
                    .Files.Reverse()
                    .SelectMany(name => Demo.Table(name).AddTo(workbook, name, top: 3, left: 2).CellsUsed())
            )
            {
                cell.Value = Demo.Date(cell.GetString()) is { } date ? date.ToDateTime(TimeOnly.MinValue) : cell.Value;
            }

            workbook.SaveAs(work.Folder.Path("export.xlsx"));
        }

        var analysis = Demo
            .Analysis.Replace("file = ", "sheet = ")
            .Replace("index = ", "index_sheet = ")
            .Replace(".csv", "");

        AssertReadsAsDemo(analysis.Replace("[data]", "[data]\nfile = 'export.xlsx'"));
    }

    [Fact]
    public void A_run_records_every_file_s_hash_and_answers_with_none_of_them()
    {
        work.Fit("run");
        var expected = Demo.Files.ToDictionary(
            name => $"{name}.csv",
            name => Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(Demo.Path($"{name}.csv"))))
        );
        Array.ForEach(Directory.GetFiles(work.Folder.Root), File.Delete);
        Directory.Move(work.Folder.Path("run"), work.Folder.Path("moved"));

        work.Run("report", "moved", "--out", "dear", "--set", "cost.admissions.price_factor=2");
        work.Run([
            "report",
            "moved",
            "--out",
            "dearer",
            .. Workspace.Sets("cost.admissions.price_factor=3", "cost.gp_visits.price=clinic"),
        ]);

        var files = JsonElement
            .Parse(File.ReadAllText(work.Folder.Path("moved", "run.json")))
            .GetProperty("data_files")
            .EnumerateArray();
        Assert.Equal(
            expected,
            files.ToDictionary(
                file => file.GetProperty("file").GetString()!,
                file => file.GetProperty("sha256").GetString()!
            )
        );
        Assert.Equal(11, work.Rows("moved", "prices-used.csv").Count);
        double Cost(string run, string item) =>
            work.Rows(run, "item_costs.csv")
                .Where(row => row["item"] == item)
                .Sum(row => Sheet.Number(row["cost"])!.Value);
        Assert.Equal(1.5, Cost("dearer", "admissions") / Cost("dear", "admissions"), 1e-5);
        Assert.Equal(165 / 100.0 / (42 / 102.6), Cost("dearer", "gp_visits") / Cost("dear", "gp_visits"), 1e-5);
        work.Refuses(["report", "moved", "--out", "other", "--set", "prices.year=2021/22"], "needs a new fit");
    }

    [Fact]
    public void A_sweep_of_price_factors_and_of_who_counts_needs_one_fit()
    {
        work.Append("[sweep]\ncost.admissions.price_factor = [1, 2]\neconomics.only = ['per_protocol', 'over_75']");

        work.Run("sweep", "analysis.toml", "--out", "swept", "--ess", "400");

        var record = JsonElement.Parse(File.ReadAllText(work.Folder.Path("swept", "run.json")));
        Assert.Equal((4, 1), (record.GetProperty("scenarios").GetInt32(), record.GetProperty("fits").GetInt32()));
        Assert.Equal(Demo.Files.Length, record.GetProperty("data_files").GetArrayLength());
        var costs = work.Rows("swept", "scenarios.csv")
            .Where(row => row["estimand"] == "adjusted" && row["quantity"] == "inc_cost");
        Assert.Contains(
            "Where only some people are summarised",
            File.ReadAllText(work.Folder.Path("swept", "report.html"))
        );
        Assert.Equal(4, costs.DistinctBy(row => row["mean"]).Count());
    }

    [Fact]
    public void Another_file_or_a_program_s_own_table_stands_in_for_one_by_its_name()
    {
        File.Move(work.Folder.Path("eq5d.csv"), work.Folder.Path("second cut.csv"));
        using var stays = new DataTable("hospital") { Locale = CultureInfo.InvariantCulture };
        stays.Columns.AddRange([new("trial_no"), new("admit_date", typeof(DateTime)), new("hrg")]);
        stays.Rows.Add("R1001", new DateTime(2021, 5, 4), "H01");

        var analysis = TrialAnalysis
            .Load(work.Toml)
            .WithTable("eq5d", work.Folder.Path("second cut.csv"))
            .WithTable(stays);

        var findings = analysis.Inspect(cancellation: TestContext.Current.CancellationToken).Findings;
        Assert.Contains(findings, finding =>
            finding.Message.StartsWith("hospital: admissions counts 1 row,", StringComparison.Ordinal)
        );
        Assert.Contains("420 people", work.Run("inspect", "analysis.toml", "--table", "eq5d=second cut.csv"));
        work.Refuses(
            ["inspect", "analysis.toml", "--table", "eq5=second cut.csv"],
            "stands for no file or sheet",
            "eq5d"
        );
    }

    [Fact]
    public void A_file_with_a_row_for_each_parameter_is_drafted_and_gives_least_squares_answer()
    {
        using var adam = Workspace.CopyOf("tests", "GpuCea.Tests", "Fixtures", "faults", "adam-bds");
        adam.Run("init", "trial.csv", "--force");

        adam.Fit("run", "cost.GPVIS.unit_cost=40");

        // As R's lm gives them. Each tolerance is four Monte Carlo errors and the figure's rounding.
        double Tolerance(string quantity, double rounding) =>
            rounding + 4 * adam.Summary("run", quantity, "sd") / Math.Sqrt(1000);
        Assert.Equal(532, adam.Summary("run", "inc_cost"), Tolerance("inc_cost", 0.5));
        Assert.Equal(0.134, adam.Summary("run", "inc_qaly"), Tolerance("inc_qaly", 0.0005));
    }

    // As an analyst would, with the logs' costs from the simulation.
    private static Sheet Merged()
    {
        var (eq5d, use, therapy) = (Demo.Table("eq5d"), Demo.Table("resource_use"), Demo.Table("therapy"));
        var (people, status) = (Demo.Table("randomisation"), Demo.Table("status"));
        static IEnumerable<string> Cells(Sheet sheet, params string[] keys) =>
            (sheet.Rows.Find(row => row.AsSpan().StartsWith(keys)) ?? Array.ConvertAll(sheet.Header, _ => "")).Skip(
                keys.Length
            );
        string[] Row(string[] person, string visit) =>
            [
                .. person,
                visit,
                .. Cells(eq5d, person[0], visit),
                .. Cells(use, person[0], visit),
                .. Cells(therapy, person[0]),
                .. Cells(status, person[0], "Death"),
                Demo.LogCosts.GetValueOrDefault((person[0], "admissions", Months[visit]), ""),
                Demo.LogCosts.GetValueOrDefault((person[0], "medication", Months[visit]), ""),
            ];
        return new([
            [
                .. people.Header,
                .. eq5d.Header[1..],
                .. use.Header[2..],
                "sessions",
                "Death",
                "admissions",
                "medication",
            ],
            .. people.Rows.Skip(1).SelectMany(_ => Months.Keys, Row),
        ]);
    }

    private void Glance(string into, params string[] more)
    {
        var ended = work.Try([
            "fit",
            "analysis.toml",
            "--out",
            into,
            "--no-report",
            "--chains",
            "8",
            "--warmup",
            "50",
            "--draws",
            "20",
            .. more,
        ]);
        Assert.True(ended.ExitCode is 0 or 3, ended.Error);
    }

    private void AssertReadsAsDemo(string analysis)
    {
        var resolved = work.Folder.Resolve(analysis);

        Demo.AssertSame(TrialReader.Read(resolved).Trial);
        Assert.Equal(42 * 109.8 / 102.6, resolved.Costs[0].Price, 1e-9);
    }
}
