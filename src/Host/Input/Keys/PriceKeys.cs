using GpuCea.Input.Prices;
using GpuCea.Models.Analyses;
using static GpuCea.Input.Keys.Shapes;

namespace GpuCea.Input.Keys;

/// <summary>The keys of [prices]. What they do to an item that has a price is carried by its unit cost.</summary>
internal static class PriceKeys
{
    private static readonly Shape<PriceList> Saved = new(
        () => """ "type": "object" """,
        SavedPrices.Read,
        SavedPrices.Write
    );

    public static KeyTable<PricesSpec> All { get; } =
        new KeyTable<PricesSpec>("[prices]", new PricesSpec())
            .WithFile(IsFree)
            .WithFormat(IsFree)
            .Text(
                "year",
                prices => prices.Year,
                (prices, value) => prices with { Year = value },
                "The year to which every price is brought: `\"2022/23\"`.",
                usual: "the list's one year"
            )
            .Add(
                "index",
                FileKeys.FilePath,
                Affects.Cells,
                prices => prices.Index?.File,
                (prices, value) => prices with { Index = (prices.Index ?? new("")) with { File = value } },
                "The file of the price index, with the columns `year` and `index`.",
                isFree: IsFree
            )
            .Text(
                "index_sheet",
                prices => prices.Index?.Sheet,
                (prices, value) => prices with { Index = (prices.Index ?? new("")) with { Sheet = value } },
                "Its sheet. Without `index`, it is one of the price list's workbook.",
                usual: "found"
            )
            .Text(
                "code",
                prices => prices.CodeColumn,
                (prices, value) => prices with { CodeColumn = value },
                "The list's column of codes.",
                usual: "`code`"
            )
            .Text(
                "unit_cost",
                prices => prices.CostColumn,
                (prices, value) => prices with { CostColumn = value },
                "Its column of prices.",
                usual: "`unit_cost`"
            )
            .Text(
                "year_column",
                prices => prices.YearColumn,
                (prices, value) => prices with { YearColumn = value },
                "Its column of each price's own year, if it has one.",
                usual: "`year`"
            )
            .Text(
                "unit",
                prices => prices.UnitColumn,
                (prices, value) => prices with { UnitColumn = value },
                "Its column of what each price is for, if it has one.",
                usual: "`unit`"
            )
            .Text(
                "source",
                prices => prices.SourceColumn,
                (prices, value) => prices with { SourceColumn = value },
                "Its column of where each price came from, if it has one.",
                usual: "`source`"
            )
            .Text(
                "index_column",
                prices => prices.IndexColumn,
                (prices, value) => prices with { IndexColumn = value },
                "The index's column of values.",
                usual: "`index`"
            )
            .Add(
                "saved",
                Saved,
                Affects.Report,
                prices => prices.Saved,
                (prices, value) => prices with { Saved = value },
                "Not for typing. A run keeps here the index and its items' prices, so that it needs neither file."
            );

    private static bool IsFree(PricesSpec _, Analysis analysis) => !Refitting.PricesCells(analysis);

    private static KeyTable<PricesSpec> Text(
        this KeyTable<PricesSpec> keys,
        string name,
        Func<PricesSpec, string?> get,
        Func<PricesSpec, string, PricesSpec> set,
        string help,
        string usual
    ) => keys.Add(name, Name, Affects.Cells, get, set, help, usual, isFree: IsFree);
}
