using System.Globalization;
using ClosedXML.Excel;
using GpuCea.Tests.Documents;
using GpuCea.Tests.Harness;
using static GpuCea.Tests.Runs.SmallAnalysis;

namespace GpuCea.Tests.Reports;

/// <summary>
/// The terminal, the page, the Word file and the workbook give the CSV files' numbers, rounded alike.
/// </summary>
public sealed class AgreementTests(AgreementTests.Rendered rendered) : IClassFixture<AgreementTests.Rendered>
{
    private const string Increment = "intervention minus control";

    private readonly Workspace trial = rendered.Trial;

    [Theory]
    [InlineData("control", "cost", "Cost", "B3")]
    [InlineData("control", "qaly", "QALYs", "B4")]
    [InlineData("intervention", "cost", "Cost", "E3")]
    [InlineData("intervention", "qaly", "QALYs", "E4")]
    [InlineData("intervention", "inc_cost", "Cost", "H3")]
    [InlineData("intervention", "inc_qaly", "QALYs", "H4")]
    public void The_base_case_is_that_of_summary_csv(string arm, string quantity, string label, string cell)
    {
        var subject = quantity.StartsWith("inc_", StringComparison.Ordinal) ? Increment : arm;
        Func<double, string> written = label == "Cost" ? Pounds : Qalys;
        double Stored(string statistic) => trial.Summary("run", quantity, statistic, arm: arm);
        var (mean, median) = (written(Stored("mean")), written(Stored("q50")));
        var range = $"{written(Stored("q2.5"))} to {written(Stored("q97.5"))}";

        var page = rendered.FitPage[0].Rows;
        var onPage = page.First(row => row[0].StartsWith(subject, StringComparison.Ordinal));
        var paper = rendered.Paper("The base case").Rows;
        var printed = rendered.FitText.SkipWhile(row => !Opens(row, subject)).First(row => row[0] == label);
        using var book = rendered.Workbook();
        var first = book.Worksheet("Base case").Cell(cell);

        Assert.Equal([$"{mean} ({range})", median], onPage.Skip(Array.IndexOf(page[0], label)).Take(2));
        Assert.Equal($"{mean} ({range})", paper.Single(row => row[0] == label)[Array.IndexOf(paper[0], subject)]);
        Assert.Equal([label, Typed(mean), Typed(median), Typed(range)], printed);
        AssertCell(Stored("mean"), mean, first);
        AssertCell(Stored("q2.5"), written(Stored("q2.5")), first.CellRight());
        AssertCell(Stored("q97.5"), written(Stored("q97.5")), first.CellRight(2));
    }

    [Fact]
    public void The_base_case_s_decision_is_that_of_its_own_scenario_in_decisions_csv()
    {
        var stored = Decision("as planned");
        var (icer, chance) = ($"{Pounds(Number(stored["icer"]))} per QALY gained", Chance(stored));
        var benefit = Pounds(Number(stored["net_benefit"]));
        var range = $"{Pounds(Number(stored["net_benefit_q2.5"]))} to {Pounds(Number(stored["net_benefit_q97.5"]))}";
        var paper = rendered.Paper("The base case").Rows.ToDictionary(row => row[0]);
        using var book = rendered.Workbook();
        var sheet = book.Worksheet("Base case");

        Assert.Equal(icer, rendered.FitPage[0].Rows[^1][^1]);
        Assert.Equal(["intervention", $"{benefit} ({range})", chance], rendered.FitPage[1].Rows[2][1..4]);
        Assert.Equal(icer, paper["ICER"][3]);
        Assert.Equal($"{benefit} ({range})", paper["Net benefit at £25,000"][3]);
        Assert.Equal(chance, paper["Cost-effective at £25,000"][2]);
        Assert.Contains([$"ICER: {icer}"], rendered.FitText);
        Assert.Contains(rendered.FitText, row =>
            row is ["Net benefit at £25,000", var mean, _, _] && mean == Typed(benefit)
        );
        Assert.EndsWith(
            $"intervention {chance}",
            rendered.FitText.First(row => row[0].StartsWith("at £25", StringComparison.Ordinal))[0]
        );
        AssertCell(Number(stored["icer"]), Pounds(Number(stored["icer"])), sheet.Cell("H5"));
        AssertCell(Number(stored["net_benefit"]), benefit, sheet.Cell("H6"));
        AssertCell(100 * Number(stored["probability"]), chance, sheet.Cell("E8"));
    }

    [Theory]
    [InlineData("as planned", "cost per QALY gained")]
    [InlineData("no fee", "dominant")]
    [InlineData("far worse", "dominated")]
    [InlineData("cheap and worse", "saving per QALY lost")]
    public void A_scenario_is_that_of_decisions_csv(string name, string meaning)
    {
        var stored = Decision(name);
        var (cost, qalys) = (Pounds(Number(stored["inc_cost"])), Qalys(Number(stored["inc_qaly"])));
        var (icer, shortIcer) = meaning switch
        {
            "dominant" => ("dominant: cheaper, more QALYs", meaning),
            "dominated" => ("dominated: dearer, fewer QALYs", meaning),
            "saving per QALY lost" => ($"{Ratio(stored)} saved per QALY lost", $"{Ratio(stored)} saved"),
            _ => ($"{Ratio(stored)} per QALY gained", Ratio(stored)),
        };
        bool IsOwn(string label) => label.StartsWith(name, StringComparison.Ordinal);

        var page = rendered.SweepPage.Single(table => table.Caption.Contains("Each scenario"));
        var onPage = page.Rows.Single(row => IsOwn(row[0]));
        var inPaper = rendered.Paper("Sensitivity").Rows.Single(row => IsOwn(row[0]));
        using var book = rendered.Workbook();
        var inBook = book.Worksheet("Sensitivity").RowsUsed().Single(row => IsOwn(row.Cell("A").GetString()));

        Assert.Equal(meaning, stored["icer_meaning"]);
        Assert.Equal([cost, qalys], onPage[1..3].Select(cell => cell.Split(' ')[0]));
        Assert.Equal([icer, Chance(stored)], onPage[3..5]);
        Assert.Equal(onPage[1..5], inPaper[2..5].Append(inPaper[6]));
        Assert.Equal(
            [Typed(cost), Typed(qalys), shortIcer, Chance(stored)],
            rendered.SweepText.Single(row => IsOwn(row[0]))[1..5]
        );
        AssertCell(Number(stored["inc_cost"]), cost, inBook.Cell("C"));
        AssertCell(Number(stored["inc_qaly"]), qalys, inBook.Cell("F"));
        AssertCell(100 * Number(stored["probability"]), Chance(stored), inBook.Cell("K"));
        Assert.Equal(meaning == "cost per QALY gained" ? shortIcer[1..] : icer, inBook.Cell("I").GetFormattedString());
    }

    [Fact]
    public void Scripts_find_the_workbook_s_sheets_and_columns_under_their_names()
    {
        using var book = rendered.Workbook();
        string Headings(string sheet) =>
            string.Join(
                '|',
                book.Worksheet(sheet)
                    .Row(2)
                    .CellsUsed()
                    .Select(cell => cell.GetText())
                    .Where(text => !text.EndsWith(".5%", StringComparison.Ordinal))
            );

        Assert.Equal(
            [
                "About: Part|Text",
                "Completeness: Outcome|Month|control, of 112|control, %|intervention, of 112|intervention, %",
                $"Use: Item|Unit cost (£)|control|intervention|{Increment}",
                $"Costs: Item|control|intervention|{Increment}",
                $"Utilities: Outcome|Month|control|intervention|{Increment}",
                $"Base case: Result|control|intervention|{Increment}",
                "Sensitivity: Analysis|Arm|Cost (£)|QALYs|ICER (£)|Threshold (£)|Chance, %",
                "Draws: Draw|Cost, control|QALYs, control|Cost, intervention|QALYs, intervention",
            ],
            book.Worksheets.Select(sheet => $"{sheet.Name}: {Headings(sheet.Name)}")
        );
    }

    private static string Pounds(double amount) => amount.ToString("£#,0;−£#,0", CultureInfo.InvariantCulture);

    private static string Qalys(double qalys) => qalys.ToString("0.0000;−0.0000", CultureInfo.InvariantCulture);

    private static string Ratio(Dictionary<string, string> decision) => Pounds(Number(decision["icer"]));

    private static string Chance(Dictionary<string, string> decision) =>
        Number(decision["probability"]) switch
        {
            < 0.005 => "<1%",
            >= 0.995 => ">99%",
            var probability => (100 * probability).ToString("N0", CultureInfo.InvariantCulture) + "%",
        };

    private static string Typed(string text) => text.Replace('−', '-');

    private static bool Opens(string[] row, string subject) =>
        row[0] == subject || row[0].StartsWith($"arm = {subject} ", StringComparison.Ordinal);

    // A cell holds all of a number's digits, and shows those that the others write, without the unit.
    private static void AssertCell(double value, string written, IXLCell cell)
    {
        Assert.Equal(value, cell.GetDouble(), 1e-4 * Math.Abs(value));
        Assert.Equal(Typed(written).Replace("£", "").TrimEnd('%'), cell.GetFormattedString());
    }

    private Dictionary<string, string> Decision(string scenario) =>
        trial
            .Rows("sweep", "decisions.csv")
            .Single(row => row["scenario"] == scenario && row["arm"] == "intervention" && row["threshold"] == "25000");

    /// <summary>The demo's fit, and a sweep of it with a scenario in each quadrant, in every format.</summary>
    public sealed class Rendered : IDisposable
    {
        private const string Scenarios = """
            [[sweep.scenario]]
            name = "as planned"

            [[sweep.scenario]]
            name = "no fee"
            economics.exclude = ["intervention_cost"]

            [[sweep.scenario]]
            name = "far worse"
            mnar = { kind = "shift", add.utility.intervention = -0.5, factor.costs.intervention = 3 }

            [[sweep.scenario]]
            name = "cheap and worse"
            mnar = { kind = "shift", add.utility.intervention = -0.2, factor.costs.control = 3 }
            """;

        public Rendered()
        {
            string[] options = ["analysis.toml", "--set", "model.variant=normal", "--ess", "400", "--out"];
            FitText = Printed(["fit", .. options, "run"]);
            Trial.Append(Scenarios);
            SweepText = Printed(["sweep", .. options, "sweep"]);
            Trial.Run("export", "run", "--sweep", "sweep", "--as", "docx", "--out", "paper.docx");
            Trial.Run("export", "run", "--sweep", "sweep", "--as", "xlsx", "--out", "paper.xlsx");
        }

        internal Workspace Trial { get; } = Workspace.CopyOf("examples");

        internal List<string[]> FitText { get; }

        internal List<string[]> SweepText { get; }

        internal List<Grid> FitPage => field ??= Page("run");

        internal List<Grid> SweepPage => field ??= Page("sweep");

        public void Dispose() => Trial.Dispose();

        internal Grid Paper(string caption) =>
            ReadBack.WordTables(Trial.Folder.Path("paper.docx")).Single(table => table.Caption.Contains(caption));

        internal XLWorkbook Workbook() => new(Trial.Folder.Path("paper.xlsx"));

        private List<string[]> Printed(string[] command) =>
            ReadBack.TextRows(Trial.Run(command)).FindAll(row => row.Length > 0);

        private List<Grid> Page(string run) =>
            ReadBack.HtmlTables(File.ReadAllText(Trial.Folder.Path(run, "report.html")));
    }
}
