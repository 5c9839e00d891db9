using System.Globalization;
using ClosedXML.Excel;
using GpuCea.Tests.Chapters;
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

        double Stored(string statistic) => trial.Summary("run", quantity, statistic, arm: arm);
        var paper = rendered.Paper("The base case").Rows;
        var written = paper.Single(row => row[0] == label)[Array.IndexOf(paper[0], subject)];
        var printed = rendered.FitText.SkipWhile(row => !Opens(row, subject)).First(row => row[0] == label);
        using var book = rendered.Workbook();
        var first = book.Worksheet("Base case").Cell(cell);

        double[] stored = [Stored("mean"), Stored("q2.5"), Stored("q97.5")];
        Assert.Equal(paper[..4], rendered.FitPage[0].Rows);
        Assert.Equal(Typed(written), $"{printed[1]} ({printed[3]})");
        AssertWritten([.. stored, Stored("q50")], $"{written} {printed[2].Replace('-', '−')}", Stored("sd"));
        Assert.Equal(stored, [first.GetDouble(), first.CellRight().GetDouble(), first.CellRight(2).GetDouble()], Close);
    }

    [Fact]
    public void The_base_case_s_decision_is_that_of_its_own_scenario_in_decisions_csv()
    {
        var stored = Decision("as planned");
        var paper = rendered.Paper("The base case").Rows.ToDictionary(row => row[0]);
        var (icer, benefit, chance) = (paper["ICER"][3], paper["Net benefit at £25,000"][3], Chance(stored));
        double[] benefits = [.. ((string[])["", "_q2.5", "_q97.5"]).Select(end => Number(stored[$"net_benefit{end}"]))];
        using var book = rendered.Workbook();
        var sheet = book.Worksheet("Base case");

        AssertRatio(stored, icer, " per QALY gained");
        AssertWritten(benefits, benefit, (benefits[2] - benefits[1]) / 4);
        Assert.Equal(chance, paper["Cost-effective at £25,000"][2]);
        Assert.Contains([$"ICER: {icer}"], rendered.FitText);
        Assert.Contains(rendered.FitText, row =>
            row is ["Net benefit at £25,000", var mean, _, var range] && $"{mean} ({range})" == Typed(benefit)
        );
        Assert.EndsWith(
            $"intervention {chance}",
            rendered.FitText.First(row => row[0].StartsWith("at £25", StringComparison.Ordinal))[0]
        );
        Assert.Equal(
            [Number(stored["icer"]), benefits[0], 100 * Number(stored["probability"])],
            ((string[])["H5", "H6", "E8"]).Select(cell => sheet.Cell(cell).GetDouble()),
            Close
        );
    }

    [Theory]
    [InlineData("as planned", "cost per QALY gained")]
    [InlineData("no fee", "dominant")]
    [InlineData("far worse", "dominated")]
    [InlineData("cheap and worse", "saving per QALY lost")]
    public void A_scenario_is_that_of_decisions_csv(string name, string meaning)
    {
        var stored = Decision(name);
        var own = name == "as planned" ? "Base case" : name;
        bool Is(string label, string start) => label.StartsWith(start, StringComparison.OrdinalIgnoreCase);
        double Sd(string quantity) => trial.Summary("run", quantity, "sd");

        var onPage = rendered
            .SweepPage.Single(table => table.Caption.Contains("Each scenario"))
            .Rows.Single(row => Is(row[0], name));
        var inPaper = rendered.Paper("Sensitivity").Rows.Single(row => Is(row[0], own));
        using var book = rendered.Workbook();
        var inBook = book.Worksheet("Sensitivity").RowsUsed().Single(row => Is(row.Cell("A").GetString(), own));
        var (cost, qalys, icer) = (onPage[1].Split(' ')[0], onPage[2].Split(' ')[0], onPage[3]);
        var shortIcer = meaning switch
        {
            "dominant" or "dominated" => meaning,
            "saving per QALY lost" => AssertRatio(stored, icer, " saved per QALY lost") + " saved",
            _ => AssertRatio(stored, icer, " per QALY gained"),
        };

        Assert.Equal(meaning, stored["icer_meaning"]);
        Assert.StartsWith(shortIcer, icer);
        AssertWritten([Number(stored["inc_cost"])], cost, Sd("inc_cost"));
        AssertWritten([Number(stored["inc_qaly"])], qalys, Sd("inc_qaly"));
        Assert.Equal([onPage[1], onPage[2], shortIcer, Chance(stored)], inPaper[1..5]);
        Assert.Equal(
            [Typed(cost), Typed(qalys), shortIcer, onPage[4]],
            rendered.SweepText.Single(row => Is(row[0], name))[1..5]
        );
        Assert.Equal(
            [Number(stored["inc_cost"]), Number(stored["inc_qaly"]), 100 * Number(stored["probability"])],
            "CFK".Select(column => inBook.Cell($"{column}").GetDouble()),
            Close
        );
        Assert.Equal(
            meaning == "cost per QALY gained" ? null : icer,
            inBook.Cell("I").Value.IsText ? inBook.Cell("I").GetText() : null
        );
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

        string[] released =
        [
            "About: Part|Text",
            "Completeness: Outcome|Month|control, of 112|control, %|intervention, of 112|intervention, %",
            $"Use: Item|Unit cost (£)|control|intervention|{Increment}",
            $"Costs: Item|control|intervention|{Increment}",
            $"Utilities: Outcome|Month|control|intervention|{Increment}",
            $"Base case: Result|control|intervention|{Increment}",
            "Sensitivity: Analysis|Arm|Cost (£)|QALYs|ICER (£)|Threshold (£)|Chance, %|People moved|People moved: cells",
            "Draws: Draw|Cost, control|QALYs, control|Cost, intervention|QALYs, intervention",
        ];

        Assert.Subset(
            book.Worksheets.Select(sheet => $"{sheet.Name}: {Headings(sheet.Name)}").ToHashSet(),
            released.ToHashSet()
        );
    }

    private static bool Close(double expected, double actual) =>
        Math.Abs(expected - actual) <= 1e-4 * Math.Abs(expected);

    // With 400 effective draws the Monte Carlo error is at most a twentieth of the sd, and a step at most √10 times that.
    private static void AssertWritten(double[] values, string written, double sd) =>
        Assert.Equal(values, ExportedChapter.Numbers(written).Select(number => (double)number), (value, shown) =>
            Math.Abs(value - shown) <= sd * Math.Sqrt(10) / 20
        );

    // Returns the amount, which is the stored ratio to as many digits as it has.
    private static string AssertRatio(Dictionary<string, string> decision, string written, string ending)
    {
        Assert.EndsWith(ending, written);
        var amount = written[..^ending.Length];
        var digits = amount.Replace(",", "");
        var step = Math.Pow(10, digits.Length - digits.TrimEnd('0').Length);
        Assert.Equal(Number(decision["icer"]), (double)ExportedChapter.Numbers(amount)[0], step / 2);
        return amount;
    }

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
