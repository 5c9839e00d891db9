using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Api;

public sealed class TableOutlineTests : IDisposable
{
    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Each_column_has_its_values_its_blanks_and_its_range()
    {
        var table = Assert.Single(
            TableOutline.OfFile(folder.Write("a.csv", "arm;dose\nB;10,5\nA;NA\nA;9\nA;-99\n;\n"))
        );

        var (arm, dose) = (table.Columns[0], table.Columns[1]);
        Assert.Equal((4, null), (table.Rows, table.Sheet));
        Assert.Equal([new("A", 3), new("B", 1)], arm.Values);
        Assert.Null(arm.Lowest);
        Assert.Equal((1, 3, "-99", "10,5"), (dose.Missing, dose.Distinct, dose.Lowest, dose.Highest));
    }

    [Fact]
    public void A_workbook_has_a_table_for_each_sheet()
    {
        using var book = new ClosedXML.Excel.XLWorkbook();
        foreach (var name in (string[])["People", "Forms"])
        {
            book.AddWorksheet(name).Cell("A1").InsertData(new[] { new object[] { "id", name }, [1, 2] });
        }

        book.SaveAs(folder.Path("a.xlsx"));

        Assert.Equal(
            ["People People", "Forms Forms"],
            TableOutline.OfFile(folder.Path("a.xlsx")).Select(table => $"{table.Sheet} {table.Columns[1].Name}")
        );
    }
}
