using GpuCea.Input.Drafts.Folders;
using GpuCea.Models.Analyses;

namespace GpuCea.Storage;

/// <summary>The price lists that are written: a run's of what it used, and a draft's to fill in.</summary>
internal static class PricesTable
{
    public const string Used = "prices-used.csv";

    private static readonly string[] Columns = ["code", "unit_cost", "year", "unit", "source"];

    /// <summary>Each price as it is listed, and in the analysis's year.</summary>
    public static void WriteUsed(IEnumerable<UsedPrice> prices, string folder)
    {
        using var table = new CsvTable(Path.Combine(folder, Used), [.. Columns, "price"]);
        foreach (var (listed, price) in prices)
        {
            Add(table, listed).Add(price).EndRow();
        }
    }

    public static string ToFillIn(DraftPrices prices)
    {
        using var text = new StringWriter();
        using (var table = new CsvTable(text, [.. Columns, "rows", "used_by"]))
        {
            foreach (var (listed, rows, items) in prices.InUse)
            {
                Add(table, listed).Add((double?)rows).Add(string.Join(' ', items)).EndRow();
            }
        }

        return text.ToString();
    }

    /// <summary>A price list, with only those of the other columns that some price fills in.</summary>
    public static string AsList(IReadOnlyCollection<ListedPrice> prices)
    {
        Func<ListedPrice, string?>[] others = [price => price.Year, price => price.Unit, price => price.Source];
        var filled = others
            .Zip(Columns[2..])
            .Where(column => prices.Any(price => column.First(price) is not null))
            .ToList();
        using var text = new StringWriter();
        using (var table = new CsvTable(text, [.. Columns[..2], .. filled.Select(column => column.Second)]))
        {
            foreach (var price in prices)
            {
                filled
                    .Aggregate(table.Add(price.Code).Add(price.UnitCost), (row, column) => row.Add(column.First(price)))
                    .EndRow();
            }
        }

        return text.ToString();
    }

    private static CsvTable Add(CsvTable table, ListedPrice listed) =>
        table.Add(listed.Code).Add(listed.UnitCost).Add(listed.Year).Add(listed.Unit).Add(listed.Source);
}
