using ClosedXML.Excel;
using GpuCea.Input.Tables;
using GpuCea.Input.Tables.Formats;
using GpuCea.Tests.Harness;
using static GpuCea.Tests.Input.Reading;

namespace GpuCea.Tests.Input;

public sealed class WorkbookTests : IDisposable
{
    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("old.xls", "plain")]
    [InlineData("written.xlsx", "corner")]
    public void Old_and_new_workbooks_give_their_cells_and_dates(string name, string sheet)
    {
        Same(folder.Small(SmallData).Trial, folder.Read(SmallAnalysis, Fixture(name), $"data.sheet={sheet}").Trial);
        Assert.Equal(
            ["2024-01-31", "", "", ""],
            Cells(DataFile.Read(new TableRequest(Fixture(name), []) { Sheet = sheet }), "seen")
        );
    }

    [Fact]
    public void A_formatted_blank_in_the_far_corner_adds_no_row_and_no_column()
    {
        using var sheets = new XlsxSheets(
            File.ReadAllBytes(Fixture("written.xlsx")),
            new TableRequest("written.xlsx", [])
        );

        Assert.Equal([8, 8, 7, 7, 7], sheets.Rows(2).Select(row => row.Cells.Length));
    }

    [Theory]
    [InlineData("old.xls", "error", "row 3, column gp", "#DIV/0!")]
    [InlineData("old.xls", "formulas", "row 2, column gp", "not yet calculated")]
    [InlineData("written.xlsx", "uncalculated", "row 2, column gp", "not yet calculated")]
    public void Errors_and_formulas_with_no_true_result_are_refused(string name, string sheet, params string[] words) =>
        Refused(() => folder.Read(SmallAnalysis, Fixture(name), $"data.sheet={sheet}"), words);

    [Fact]
    public void A_zero_among_calculated_formulas_is_a_true_zero() =>
        Assert.Equal(
            [
                [0, 2],
                [1, 3],
            ],
            folder.Read(SmallAnalysis, Fixture("written.xlsx"), "data.sheet=calculated").Trial.Outcomes["gp"]
        );

    [Fact]
    public void Rich_text_and_flags_are_read()
    {
        using var workbook = new XLWorkbook();
        var sheet = new Sheet([
            ["id", "arm", "used"],
            ["1", "x", "x"],
        ]).AddTo(workbook, "Data");
        sheet.Cell(2, 2).Clear().CreateRichText().AddText("usual ").SetBold().AddText("care");
        sheet.Cell(2, 3).Value = true;
        workbook.SaveAs(folder.Path("a.xlsx"));

        var table = DataFile.Read(new TableRequest(folder.Path("a.xlsx"), []));

        Assert.Equal(("usual care", "1"), (Cells(table, "arm")[0], Cells(table, "used")[0]));
    }

    [Theory]
    [InlineData(100)]
    [InlineData(2000)]
    [InlineData(5000)]
    public void An_old_workbook_that_is_cut_short_is_called_damaged(int length)
    {
        var bytes = File.ReadAllBytes(Fixture("old.xls"))[..length];

        Refused(() => DataFile.Read(bytes, new TableRequest("old.xls", [])), "not a whole Excel workbook", "cut short");
    }

    [Fact]
    public void A_web_page_that_is_named_as_a_workbook_is_called_what_it_is() =>
        Refused(
            () =>
                folder.Read(
                    SmallAnalysis,
                    folder.Write("export.xls", "<html><table><tr><td>id</td></tr></table></html>")
                ),
            "web page",
            "save it as .xlsx"
        );
}
