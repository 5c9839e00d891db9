using ClosedXML.Excel;
using DocumentFormat.OpenXml.Packaging;
using GpuCea.Documents;
using GpuCea.Documents.Office;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Documents;

public sealed class ExcelRendererTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Prose_goes_on_the_first_sheet_and_a_name_is_never_a_formula()
    {
        const string Name = "=1+1 <b>&'\"\uFFFD[2J";
        using var book = Render(Sample.Whole);

        Assert.Equal(["About", "Results", "Table 2", "Figures"], book.Worksheets.Select(sheet => sheet.Name));
        Assert.DoesNotContain(book.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell => cell.HasFormula);
        Assert.Equal(["Conclusion", "Warning", Name, Name, Name], Texts(book.Worksheet("About"), "A3:A7"));
        Assert.All(Texts(book.Worksheet("About"), "B3:B7"), text => Assert.Equal(Name, text));
    }

    [Fact]
    public void Numbers_keep_their_digits_and_an_interval_has_columns_of_its_own()
    {
        using var book = Render(Sample.Of(Sample.Results));
        var sheet = book.Worksheet("Results");

        Assert.Equal("Results. Small print.", sheet.Cell("A1").GetText());
        Assert.Equal(["Arm", "Cost (£)", "Cost (£): 2.5%", "Cost (£): 97.5%", "Chance"], Texts(sheet, "A2:E2"));
        Assert.Equal(["First", "old", "new", "Second", "other", "last"], Texts(sheet, "A3:A8"));
        Assert.Equal([-1234.56, -2000.4, 15.5, 99.7], sheet.Cells("B4:E4").Select(cell => cell.GetDouble()));
        Assert.Equal(["-1,235", "-2,000", "16", ">99"], sheet.Cells("B4:E4").Select(cell => cell.GetFormattedString()));
    }

    [Fact]
    public void A_long_paragraph_takes_several_rows_and_loses_nothing()
    {
        using var book = Render(Sample.Of(new Section("Methods", new Paragraph("One. Two is 2.5. Three. Four"))));

        Assert.Equal(
            ["Methods", "One. Two is 2.5. Three.", "Methods", "Four"],
            Texts(book.Worksheet("About"), "A3:B4")
        );
    }

    [Fact]
    public void Empty_blocks_leave_only_the_first_sheet_s_headings()
    {
        using var book = Render(Sample.Empty);

        Assert.Equal(2, book.Worksheets.Single().LastRowUsed()!.RowNumber());
    }

    private static IEnumerable<string> Texts(IXLWorksheet sheet, string range) =>
        sheet.Cells(range).Select(cell => cell.GetText());

    private XLWorkbook Render(Document document)
    {
        var path = scratch.Path("sample.xlsx");
        ExcelRenderer.Write(document, path);
        using (var file = SpreadsheetDocument.Open(path, isEditable: false))
        {
            ReadBack.AssertValid(file);
        }

        return new XLWorkbook(path);
    }
}
