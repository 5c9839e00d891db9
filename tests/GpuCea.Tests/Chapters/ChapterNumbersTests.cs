using ClosedXML.Excel;
using MathNet.Numerics.Statistics;
using static GpuCea.Tests.Chapters.ExportedChapter;
using static GpuCea.Tests.Runs.SmallAnalysis;

namespace GpuCea.Tests.Chapters;

/// <summary>The chapter's numbers are those of the ledger and of the trial's own files, and each has one value.</summary>
[Collection(nameof(ExportedChapter))]
public sealed class ChapterNumbersTests(ExportedChapter chapter)
{
    private const int PerArm = 210;
    private const string Sensitivity = "Sensitivity analyses";

    private static readonly string[] Arms = ["Usual care", "Rehab"];

    [Theory]
    [InlineData("GP consultations", "gp_visits")]
    [InlineData("Hospital admissions", "admissions")]
    [InlineData("Medicines", "medication")]
    [InlineData("Therapy sessions", "sessions")]
    public void An_item_s_cost_is_the_ledger_s(string label, string outcome)
    {
        using var book = chapter.Workbook();
        var row = RowOf(book, "Costs", label);

        var means = Array.ConvertAll(Arms, arm => Cells(outcome, arm).Sum(cell => Number(cell["amount"])) / PerArm);
        Assert.Equal(
            [means[0], means[1], means[1] - means[0]],
            "BEH".Select(column => row.Cell($"{column}").GetDouble()),
            Close
        );
    }

    [Fact]
    public void The_total_is_that_of_summary_csv_and_within_its_Monte_Carlo_error_of_the_ledger_s()
    {
        using var book = chapter.Workbook();
        double Stored(string statistic) => chapter.Trial.Summary("run", "cost", statistic, "unadjusted");

        var inLedger =
            chapter
                .Ledger.Where(cell => cell["arm"] == Arms[1] && cell["unit_cost"] != "")
                .Sum(cell => Number(cell["amount"])) / PerArm;
        Assert.Equal(Stored("mean"), RowOf(book, "Costs", "Total").Cell("E").GetDouble(), 0.01);
        Assert.Equal(Stored("mean") - inLedger, RowOf(book, "Costs", Remainder).Cell("E").GetDouble(), 0.01);
        Assert.Equal(inLedger, Stored("mean"), 4 * Stored("sd") / Math.Sqrt(Stored("ess_bulk")));
    }

    [Fact]
    public void The_utilities_are_the_ledger_s_with_the_dead_at_0()
    {
        using var book = chapter.Workbook();

        Assert.Equal(
            Cells("eq5d", Arms[0])
                .GroupBy(cell => cell["month"])
                .Select(visit => visit.Average(cell => Number(cell["value"]))),
            book.Worksheet("Utilities")
                .Column("C")
                .CellsUsed(cell => cell.Value.IsNumber)
                .Select(cell => cell.GetDouble()),
            Close
        );
    }

    [Fact]
    public void The_costs_add_up_as_they_are_written()
    {
        var rows = chapter.Table("Mean cost per person").Skip(1).Where(row => row.Length > 1).ToList();
        static decimal[] Means(string[] row) => [.. row[1..].Select(cell => Numbers(cell)[0])];
        decimal[] Sum(params string[] labels) =>
            [
                .. Enumerable
                    .Range(0, 3)
                    .Select(column => rows.Where(row => labels.Contains(row[0])).Sum(row => Means(row)[column])),
            ];

        var subtotals = rows.FindAll(row => row[0] == "Subtotal").ConvertAll(Means);
        Assert.Equal(
            [
                Sum("GP consultations", "Nurse visits", "Medicines"),
                Sum("Outpatient attendances", "Hospital admissions"),
            ],
            subtotals
        );
        Assert.Equal(Sum("Subtotal", "Therapy sessions", Remainder), Means(rows[^1]));
        Assert.All(rows.Select(Means), means => Assert.Equal(means[1] - means[0], means[2]));
    }

    [Fact]
    public void A_difference_between_subgroups_is_that_of_their_rows()
    {
        var (female, male) = (
            chapter.Row("Results by subgroup", "Sex: Female"),
            chapter.Row("Results by subgroup", "Sex: Male")
        );

        Assert.Equal(
            male[2..5].Zip(female[2..5], (own, other) => Numbers(own)[0] - Numbers(other)[0]),
            chapter.Row("Differences between subgroups", "Sex: Male minus Female")[1..].Select(cell => Numbers(cell)[0])
        );
    }

    [Fact]
    public void The_difference_in_cost_has_one_value_though_the_sweep_was_sampled_apart()
    {
        var cost = chapter.Row("The base case", "Cost")[3];
        var table = chapter.Table(Sensitivity);
        var shifts = table
            .SkipWhile(row => !row[0].StartsWith("Grid of shifts", StringComparison.Ordinal))
            .Skip(1)
            .ToList();
        var ofSweep = chapter.Trial.Rows("sweep", "decisions.csv").Last(row => row["scenario"] == "missing at random")[
            "inc_cost"
        ];

        Assert.NotEqual(chapter.Trial.Summary("run", "inc_cost"), Number(ofSweep), 0.01);
        Assert.Equal(24, shifts.Count);
        Assert.All(shifts.Append(table[1]).Append(chapter.Row("Conventional analyses", "Base case")), row =>
            Assert.Equal(cost, row[1])
        );
        Assert.Contains(cost.Replace("(", "(95% credible interval "), chapter.Under("Summary")[1]);
        Assert.Equal(
            chapter.Row("Mean cost per person", "Total")[3],
            chapter.Row(Sensitivity, "Everyone, not adjusted for baseline")[1]
        );
    }

    [Fact]
    public void There_is_one_base_case_and_every_other_scenario_has_a_row()
    {
        var rows = chapter.Table(Sensitivity).Skip(1).Where(row => row.Length > 1).ToList();
        var scenarios = chapter.Trial.Rows("sweep", "decisions.csv").DistinctBy(row => row["scenario"]).Count();

        // The base case stands for two scenarios, and has the unadjusted analysis and the complete cases beside it.
        Assert.Equal(scenarios - 2 + 3, rows.Count);
        Assert.Single(rows, row => row[1] == rows[0][1] && row[2] == rows[0][2]);
    }

    [Theory]
    [InlineData("inc_cost", "Cost")]
    [InlineData("inc_qaly", "QALYs")]
    public void An_estimate_is_rounded_to_the_power_of_ten_nearest_its_Monte_Carlo_error(string quantity, string label)
    {
        double Stored(string statistic) => chapter.Trial.Summary("run", quantity, statistic);
        var step = Math.Pow(10, Math.Round(Math.Log10(Stored("sd") / Math.Sqrt(Stored("ess_bulk")))));

        Assert.Equal(
            ((string[])["mean", "q2.5", "q97.5"]).Select(statistic => step * Math.Round(Stored(statistic) / step)),
            Numbers(chapter.Row("The base case", label)[3]).Select(number => (double)number),
            Close
        );
    }

    [Theory]
    [InlineData("Price of Hospital admissions a fifth higher", "admissions")]
    [InlineData("Every cost counted", "informal_care_hours")]
    public void A_change_of_price_moves_the_cells_that_cost_something(string scenario, string outcome)
    {
        var counts = chapter.Ledger.Where(cell => cell["outcome"] == outcome && cell["month"] != "0");

        AssertMoved(scenario, counts.Where(cell => cell["status"] == "imputed" || Number(cell["value"]) != 0));
    }

    [Fact]
    public void A_shift_moves_the_imputed_utilities_after_baseline() =>
        AssertMoved(
            chapter.Table(Sensitivity).First(row => row[0].EndsWith(", 0 in Usual care", StringComparison.Ordinal))[0],
            Cells("eq5d", Arms[1]).Where(cell => cell["status"] == "imputed" && cell["month"] != "0")
        );

    [Fact]
    public void The_baseline_is_that_of_the_randomisation_file()
    {
        using var book = chapter.Workbook();
        var people = chapter.Trial.Rows("", "randomisation.csv").FindAll(row => row["allocation"] == Arms[0]);
        var ages = people.ConvertAll(row => Number(row["age"]));
        var age = RowOf(book, "Baseline", "Age, mean (SD)");

        Assert.Equal(
            [ages.Mean(), ages.StandardDeviation()],
            [age.Cell("B").GetDouble(), age.Cell("C").GetDouble()],
            Close
        );
        Assert.Equal(
            people.Count(row => row["site"] == "North"),
            Numbers(chapter.Row("Baseline", "Site: North, n (%)")[1])[0]
        );
        Assert.DoesNotContain(chapter.Table("Baseline"), row => row[0].Contains("protocol"));
    }

    [Fact]
    public void Recorded_use_and_answers_are_those_of_the_forms_out_of_those_alive()
    {
        using var book = chapter.Workbook();
        var treated = chapter
            .Trial.Rows("", "randomisation.csv")
            .Where(row => row["allocation"] == Arms[1])
            .Select(row => row["trial_no"])
            .ToHashSet();
        List<double> Answers(string file, string column) =>
            [
                .. chapter
                    .Trial.Rows("", file)
                    .Where(row => row["visit"] == "24 months" && treated.Contains(row["trial_no"]) && row[column] != "")
                    .Select(row => Number(row[column])),
            ];
        var (visits, pain) = (Answers("resource_use.csv", "gp_visits"), Answers("eq5d.csv", "pd"));
        var alive =
            PerArm
            - chapter
                .Trial.Rows("", "status.csv")
                .Count(row => row["event"] == "Death" && treated.Contains(row["trial_no"]));
        IEnumerable<double> At24(string sheet, string columns) =>
            columns.Select(column =>
                book.Worksheet(sheet)
                    .RowsUsed()
                    .Last(row => row.Cell("A").GetString() == "GP consultations")
                    .Cell($"{column}")
                    .GetDouble()
            );

        Assert.Equal(
            [
                visits.Count,
                100.0 * visits.Count(count => count > 0) / visits.Count,
                visits.Mean(),
                visits.StandardDeviation(),
            ],
            At24("Observed use", "GHIJ"),
            Close
        );
        Assert.Equal([visits.Count, 100.0 * visits.Count / alive], At24("Completeness", "EF"), Close);
        Assert.Equal(alive, Numbers(chapter.Row("Completeness of follow-up", "24 months")[4])[0]);
        Assert.Equal(PerArm - alive, Numbers(chapter.Row("Deaths and", "Rehabilitation")[2])[0]);
        Assert.Equal(
            ((int[])[1, 2, 3]).Select(level => (decimal)pain.Count(answer => answer == level)),
            chapter
                .Table("by level")
                .SkipWhile(row => row[0] != "Pain or discomfort")
                .First(row => row[0] == "24 months")[4..]
                .Select(cell => Numbers(cell)[0])
        );
    }

    [Theory]
    [InlineData("Outpatient attendances", "clinic")]
    [InlineData("H03", "H03")]
    public void A_unit_cost_is_the_list_s_brought_to_the_price_year(string label, string code)
    {
        var listed = chapter.Trial.Rows("", "unit_costs.csv").Single(row => row["code"] == code);
        var index = chapter.Trial.Rows("", "index.csv").ToDictionary(row => row["year"], row => Number(row["index"]));
        var row = chapter.Row("Unit costs", label);

        Assert.Equal([listed["unit"], listed["source"], listed["year"]], row[1..4]);
        Assert.Equal(
            Number(listed["unit_cost"]) * index["2022/23"] / index[listed["year"]],
            (double)Numbers(row[5])[0],
            0.005
        );
    }

    [Fact]
    public void The_conventional_analyses_are_those_of_crosscheck_csv()
    {
        using var book = chapter.Workbook();
        var stored = chapter.Trial.Rows("run", "crosscheck.csv").Where(row => row["quantity"] == "inc_cost");

        Assert.Equal(
            stored.SelectMany(row => new[] { row["estimate"], row["lower"], row["upper"] }).Select(Number),
            book.Worksheet("Cross-check").Cells("B4:D6").Select(cell => cell.GetDouble()),
            Close
        );
    }

    private static bool Close(double expected, double actual) =>
        Math.Abs(expected - actual) <= 1e-5 * (1 + Math.Abs(expected));

    private static IXLRow RowOf(XLWorkbook book, string sheet, string label) =>
        book.Worksheet(sheet).RowsUsed().Single(row => row.Cell("A").GetString() == label);

    private IEnumerable<Dictionary<string, string>> Cells(string outcome, string arm) =>
        chapter.Ledger.Where(cell => cell["outcome"] == outcome && cell["arm"] == arm);

    private void AssertMoved(string scenario, IEnumerable<Dictionary<string, string>> cells) =>
        Assert.Equal(
            [cells.DistinctBy(cell => cell["person"]).Count(), cells.Count()],
            Numbers(chapter.Row(Sensitivity, scenario)[^1])
        );
}
