using ClosedXML.Excel;
using DocumentFormat.OpenXml.Packaging;
using GpuCea.Tests.Harness;
using GpuCea.Tests.Runs;

namespace GpuCea.Tests.Exports;

/// <summary>Which analysis an exported sweep calls its base case.</summary>
public sealed class SweepExportTests : IDisposable
{
    private const string Shifted = """
        [mnar]
        kind = "shift"
        factor.gp.intervention = 3

        """;

    private readonly Workspace trial = Workspace.CopyOf("examples");

    public void Dispose() => trial.Dispose();

    [Theory]
    [InlineData("sweep.cost.camhs.unit_cost=[1900,190]")]
    [InlineData("sweep.model.order=[2,1]")]
    [InlineData("sweep.mnar.factor.gp.intervention=[1,2]")]
    public void The_base_case_is_the_file_s_own_analysis_wherever_it_stands_in_the_grid(string grid)
    {
        trial.Append(Shifted);
        trial.Fit("run", "model.variant=normal");
        Sweep(grid);

        var said = trial.Run("export", "sweep", "--as", "xlsx", "--out", "paper.xlsx");

        using var book = new XLWorkbook(trial.Folder.Path("paper.xlsx"));
        Assert.Equal(trial.Summary("run", "inc_cost"), book.Worksheet("Base case").Cell("H3").GetDouble(), 1e-3);
        Assert.DoesNotContain("does not hold", said);
    }

    [Fact]
    public void A_sweep_without_the_file_s_model_names_the_scenario_that_it_shows()
    {
        trial.Append(Shifted);
        Sweep("sweep.model.order=[2]");

        var said = trial.Run("export", "sweep", "--as", "xlsx", "--out", "paper.xlsx");

        using var book = new XLWorkbook(trial.Folder.Path("paper.xlsx"));
        var row = trial
            .Rows("sweep", "scenarios.csv")
            .Single(row => (row["estimand"], row["quantity"]) == ("adjusted", "inc_cost"));
        var words = book.Worksheets.SelectMany(sheet =>
            sheet.CellsUsed().Select(cell => cell.GetString()).Append(sheet.Name)
        );
        Assert.Contains("\"order=2\"", said);
        Assert.DoesNotContain(words, text => text.Contains("base case", StringComparison.OrdinalIgnoreCase));
        Assert.StartsWith("The scenario \"order=2\"", book.Worksheet("Scenario").Cell("A1").GetText());
        Assert.Equal(SmallAnalysis.Number(row["mean"]), book.Worksheet("Scenario").Cell("H3").GetDouble(), 1e-3);
    }

    [Theory]
    [InlineData("format-1")]
    [InlineData("format-2")]
    public void A_sweep_that_was_saved_without_its_base_case_claims_none(string format)
    {
        trial.Run(
            "export",
            Checkout.Path("tests", "GpuCea.Tests", "Fixtures", format, "sweep"),
            "--as",
            "docx",
            "--out",
            "paper.docx"
        );

        using var file = WordprocessingDocument.Open(trial.Folder.Path("paper.docx"), isEditable: false);
        var text = file.MainDocumentPart!.Document.Body!.InnerText;
        Assert.DoesNotContain("base case", text, StringComparison.OrdinalIgnoreCase);
        Assert.Contains("these are of its scenario", text);
    }

    private void Sweep(string grid) =>
        trial.Run([
            "sweep",
            "analysis.toml",
            "--out",
            "sweep",
            "--no-report",
            "--ess",
            "1000",
            .. Workspace.Sets("model.variant=normal", grid),
        ]);
}
