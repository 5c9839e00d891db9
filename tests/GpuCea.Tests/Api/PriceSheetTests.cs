using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Api;

public sealed class PriceSheetTests : IDisposable
{
    private const string Analysis = """
        [data]
        file = "trial.csv"
        [prices]
        file = "own.csv"
        code = "Item"
        unit_cost = "Preis"
        [[cost]]
        column = "gp"
        price = "GP"
        [[cost]]
        name = "stays"
        log = { file = "stays.csv", code = "hrg" }
        """;

    private readonly Scratch folder = new();

    public PriceSheetTests() => folder.Write("stays.csv", "id,hrg\n1,B\n2,A\n3,A\n4,\n");

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("gp\t42\r\nnurse\t13.5\r\n", "gp 42, nurse 13.5")]
    [InlineData("Item\tPrice (£)\ngp\t£1,042.50\n\nnurse\t £13 \n", "gp 1042.5, nurse 13")]
    [InlineData("gp\t42,50\nnurse\t1.013,00\n", "gp 42.5, nurse 1013")]
    [InlineData("year\t\"Code\"\tUnit cost\n2021/22\tgp\t42\n", "gp 42 2021/22")]
    public void Cells_from_a_spreadsheet_are_read_as_a_list_would_be(string cells, string expected) =>
        Assert.Equal(
            expected,
            string.Join(
                ", ",
                PriceRow
                    .Paste(cells)
                    .Select(row => FormattableString.Invariant($"{row.Code} {row.UnitCost} {row.Year}").Trim())
            )
        );

    [Theory]
    [InlineData("")]
    [InlineData("42\n13\n")]
    [InlineData("gp\t2021\t42\n")]
    [InlineData("gp\tforty\n")]
    [InlineData("gp\t4x2\nnurse\t13\n")]
    [InlineData("gp\t-42\n")]
    [InlineData("gp\t1,042\n")]
    [InlineData("gp\t42\nGP\t43\n")]
    public void Cells_whose_meaning_is_unclear_are_refused(string cells) =>
        Assert.Throws<InputException>(() => PriceRow.Paste(cells));

    [Fact]
    public void A_changed_list_is_a_new_file_with_every_code_that_is_called_for()
    {
        const string Own = "Item;Preis;source\nspare;1,5;x\ngp;42,25;PSSRU\nA;900;\nA;950;\n";
        folder.Write("own.csv", Own);
        var sheet = PriceSheet.Of(AnalysisText.Parse(Analysis), folder.Root);

        var changed = sheet.SaveAs(folder.Path("new.csv"), new PriceRow("b") { UnitCost = 1.125 });

        Assert.Equal(
            ["gp gp", "A stays", "B stays", "spare "],
            sheet.Rows.Select(row => $"{row.Code} {string.Concat(row.UsedBy)}")
        );

        // The list had two prices for A, and neither is chosen.
        Assert.Equal(
            "code,unit_cost,source\ngp,42.25,PSSRU\nA,,\nb,1.125,\nspare,1.5,x\n",
            File.ReadAllText(folder.Path("new.csv"))
        );
        Assert.Equal(Own, File.ReadAllText(folder.Path("own.csv")));
        Assert.Equal([42.25, null, 1.125, 1.5], PriceSheet.Of(changed, folder.Root).Rows.Select(row => row.UnitCost));
        Assert.Throws<InputException>(() => sheet.SaveAs(folder.Path("own.csv")));
    }

    [Fact]
    public void A_copy_is_refused_while_it_would_drop_a_column_that_may_hold_the_years()
    {
        folder.Write("own.csv", "Item,Preis,price_year\ngp,42,2015\n");

        var refusal = Assert.Throws<InputException>(() =>
            PriceSheet.Of(AnalysisText.Parse(Analysis), folder.Root).SaveAs(folder.Path("new.csv"))
        );

        Assert.Contains("price_year", refusal.Message);
    }
}
