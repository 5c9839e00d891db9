using ClosedXML.Excel;
using DocumentFormat.OpenXml.Packaging;
using GpuCea.Tests.Documents;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Exports;

/// <summary>
/// The files for Word, Excel and Stata, from a run whose arm has a name that would be a formula or markup.
/// </summary>
public sealed class DocumentTests(DocumentTests.SavedRun saved) : IClassFixture<DocumentTests.SavedRun>
{
    private const string Treated = "=1+1 <w:p/> é";

    private readonly Workspace trial = saved.Trial;

    [Fact]
    public void The_Word_document_is_valid_and_has_the_methods_tables_and_figures()
    {
        trial.Run("export", "sweep", "--as", "docx", "--out", "paper.docx");

        using var file = WordprocessingDocument.Open(trial.Folder.Path("paper.docx"), isEditable: false);
        var body = file.MainDocumentPart!.Document.Body!;
        ReadBack.AssertValid(file);
        Assert.Equal(12, body.Elements<DocumentFormat.OpenXml.Wordprocessing.Table>().Count());
        Assert.Equal(6, body.Descendants<DocumentFormat.OpenXml.Wordprocessing.Drawing>().Count());
        Assert.All([Treated + " minus control", "jump to reference", "Methods"], words =>
            Assert.Contains(words, body.InnerText)
        );
    }

    [Fact]
    public void The_workbook_is_valid_and_its_numbers_are_the_run_s()
    {
        trial.Run("export", "run", "--as", "xlsx", "--sweep", "sweep", "--out", "paper.xlsx");

        using (var file = SpreadsheetDocument.Open(trial.Folder.Path("paper.xlsx"), isEditable: false))
        {
            ReadBack.AssertValid(file);
        }

        using var book = new XLWorkbook(trial.Folder.Path("paper.xlsx"));
        double[] Column(string sheet, string column) =>
            [
                .. book.Worksheet(sheet)
                    .Column(column)
                    .CellsUsed(cell => cell.Value.IsNumber)
                    .Select(cell => cell.GetDouble()),
            ];
        Assert.DoesNotContain(book.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell => cell.HasFormula);
        Assert.Equal(Treated, book.Worksheet("Base case").Cell("E2").GetText());
        Assert.Equal(trial.Summary("run", "inc_cost"), Column("Base case", "H")[0], 1e-3);
        Assert.Equal(trial.Summary("run", "qaly"), Column("Draws", "E").Average(), 1e-6);
        Assert.Equal(Column("Costs", "B")[^1], Column("Costs", "B")[..^1].Sum(), 1e-2);
        Assert.Equal(
            trial.Summary("run", "cost", estimand: "unadjusted"),
            Column("Costs", "E")[^1],
            0.15 * trial.Summary("run", "cost", "sd")
        );
        Assert.Equal(Column("Costs", "B")[1], 39 * Column("Use", "C")[1], 1e-2);
        Assert.Equal(
            trial.Summary("run", "qaly", estimand: "unadjusted"),
            Column("Utilities", "F").Zip([0.125, 0.25, 0.125], (utility, years) => utility * years).Sum(),
            1e-3
        );
    }

    [Fact]
    public void Haven_reads_the_Stata_file_as_equal_to_the_CSV_file()
    {
        trial.Run("export", "run", "--as", "imputations", "--out", "imputations.dta");
        trial.Run("export", "run", "--as", "imputations", "--out", "imputations.csv");

        var said = Programs.R(
            trial.Folder,
            """
            d <- haven::read_dta("imputations.dta")
            t <- read.csv("imputations.csv", encoding = "UTF-8")
            stopifnot(identical(names(d)[-(1:2)], names(t)[-(1:2)]), anyNA(d$qaly))
            stopifnot(d$person == t$person, (d$arm == 0) == (t$arm == "control"))
            stopifnot(all.equal(unname(as.matrix(d[-(3:4)])), unname(as.matrix(t[-(3:4)])), tolerance = 1e-14))
            cat(attr(d$gp_3, "label"), utf8ToInt(names(attr(d$arm, "labels"))[2]), sep = ",")
            """,
            "haven"
        );

        Assert.Equal("gp at month 3," + string.Join(',', Treated.Select(letter => (int)letter)), said);
    }

    public sealed class SavedRun : IDisposable
    {
        public SavedRun()
        {
            var path = Trial.Folder.Path("trial.csv");
            File.WriteAllText(
                path,
                File.ReadAllText(path).Replace(",intervention,", $",{Treated},", StringComparison.Ordinal)
            );
            Trial.Fit("run", "model.variant=normal");
            Trial.Run(
                "sweep",
                "analysis.toml",
                "--standard",
                "--set",
                "model.variant=normal",
                "--out",
                "sweep",
                "--ess",
                "400",
                "--no-report"
            );
        }

        internal Workspace Trial { get; } = Workspace.CopyOf("examples");

        public void Dispose() => Trial.Dispose();
    }
}
