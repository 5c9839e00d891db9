using GpuCea.Input.Drafts.Folders;
using GpuCea.Input.Files;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;
using static System.FormattableString;

namespace GpuCea.Input.Prices;

/// <summary>Reads the price list and its index.</summary>
internal static class PriceFiles
{
    public const string Section = "prices";

    /// <summary>Reads whichever of the two is asked for, and takes the other from what a run saved.</summary>
    public static PriceList Read(Analysis analysis, bool readsList, bool readsIndex)
    {
        var (spec, files) = (analysis.Prices!, new UserFiles(analysis));
        var list = spec.Saved ?? new(new Dictionary<string, ListedPrice>(), new Dictionary<string, double>(), "", null);
        void List()
        {
            string?[] named = [spec.CodeColumn, spec.CostColumn, spec.YearColumn, spec.UnitColumn, spec.SourceColumn];
            string[] usual = ["code", "unit_cost", "year", "unit", "source"];
            var table = files.Read(
                new(spec, Section),
                [.. named.Zip(usual, (own, other) => own ?? other)],
                isWhole: true
            );
            list = list with { Prices = Prices(table, spec), Sha256 = files.Sha256Of(spec), IsPartial = false };
            list = list with { Findings = [.. list.Findings, .. table.Findings, .. UnusedYears(table, spec)] };
        }

        void Index(FileSpec file)
        {
            var table = files.Read(new(file, Section), ["year", spec.IndexColumn ?? "index"], isWhole: true);
            list = list with { Index = Indices(table, spec), IndexSha256 = files.Sha256Of(file) };
        }

        Errors.All([
            .. readsList ? [List] : Array.Empty<Action>(),
            .. readsIndex ? [() => Index(spec.Index!)] : Array.Empty<Action>(),
        ]);
        return spec.Index is null ? list with { Index = new Dictionary<string, double>(), IndexSha256 = null } : list;
    }

    public static Dictionary<string, ListedPrice> Prices(Table table, PricesSpec spec)
    {
        var required = Errors.Each([(spec.CodeColumn, "code"), (spec.CostColumn, "unit_cost")], own =>
            Required(table, own.Item1, own.Item2, key: own.Item2)
        );
        var (code, cost) = (required[0], required[1]);
        Column? Optional(string? named, string usual, string key) =>
            named is not null || table.Has(usual) ? table.Named(named ?? usual, key) : null;

        // Without years an index would change nothing.
        var year = spec.Index is null
            ? Optional(spec.YearColumn, "year", "year_column")
            : Required(table, spec.YearColumn, "year", "year_column");
        var (unit, source) = (
            Optional(spec.UnitColumn, "unit", "unit"),
            Optional(spec.SourceColumn, "source", "source")
        );
        var (costs, faults) = new Values(table, [], null).NumbersOrFaults(
            cost,
            "Correct it, or leave it blank if there is no price."
        );

        // A drug tariff's prices are of packs.
        var pack = table.Columns.FirstOrDefault(column => FileWords.PackSize.IsMatch(column.Name));
        var prices = new Dictionary<string, ListedPrice>();
        foreach (var row in table.RowsWhere(row => !code.At(row).IsMissing))
        {
            string? Text(Column? column) =>
                column is null || column.At(row).IsMissing ? null : column.At(row).ToString();
            var amount = costs[cost[row]];
            var price = new ListedPrice(
                Text(code)!,
                double.IsNaN(amount) ? null : amount,
                Text(year) is { } written ? Pricing.YearOf(written) : null,
                Text(unit) ?? (Text(pack) is not (null or "1") and var size ? $"pack of {size}" : null),
                Text(source)
            )
            {
                Row = table.RowNumbers[row],
            };
            var key = Pricing.KeyOf(price.Code);
            var fault = faults[cost[row]]
                ?? (
                    amount is < 0 or > Records.Questionnaire.LargestAmount
                        ? Invariant($"{amount} cannot be a price. Correct it.")
                        : null
                )
                ?? Clash(price, prices.GetValueOrDefault(key));
            if (fault is not null)
            {
                prices[key] = price with { Fault = Codes.BadCell.At(table.Place(row, cost), fault) };
            }
            else if (prices.GetValueOrDefault(key) is null or { UnitCost: null, Fault: null })
            {
                prices[key] = price;
            }
        }

        return prices;
    }

    private static IEnumerable<Finding> UnusedYears(Table table, PricesSpec spec)
    {
        var unused = table.Columns.Where(column =>
            spec.YearColumn is null && !table.Has("year") && FileWords.Year.IsMatch(column.Name)
        );
        var doubt =
            "it may give each price's year, and is not read, so no price is brought to another year. "
            + "Under [prices], name it as year_column.";
        return unused
            .Where(column => column.Name != spec.CostColumn)
            .Take(1)
            .Select(column =>
                Codes
                    .UndatedPrice.At(table.Place(column), doubt)
                    .About("prices.year_column")
                    .SettledBy($"prices.year_column={TomlText.Quoted(column.Name)}")
            );
    }

    private static string? Clash(ListedPrice price, ListedPrice? earlier) =>
        price.UnitCost is not null
        && earlier?.UnitCost is not null
        && (price.UnitCost, price.Year) != (earlier.UnitCost, earlier.Year)
            ? Invariant(
                $"{price.Code} has another price, or year, on row {earlier.Row}. Keep one, or give each a code of its own."
            )
            : null;

    private static Column Required(Table table, string? named, string usual, string key) =>
        named is not null || table.Has(usual)
            ? table.Named(named ?? usual, key)
            : throw new InputException(
                Codes
                    .NoColumn.At(
                        new(table.File),
                        $"there is no column {usual}. Under [prices], name the one to use as {key}. "
                            + $"The columns are: {Spelling.List(table.Headers)}."
                    )
                    .About($"prices.{key}")
                    .Of(usual)
            );

    private static Dictionary<string, double> Indices(Table table, PricesSpec spec)
    {
        var year =
            table.Has("year") ? table.Named("year", "index")
            : table.Columns.Where(column => Spelling.Fold(column.Name).Contains("year")).ToList() is [var only] ? only
            : Required(table, spec.YearColumn, "year", "year_column");
        var index = Required(table, spec.IndexColumn, "index", "index_column");
        var numbers = new Values(table, [], spec.Decimal).Numbers(
            index,
            advice: "Correct it: an index is a level, such as 104.2.",
            faultOf: level =>
                level > 0 ? null : Invariant($"{level} is not above 0. An index is a level, and not a yearly change.")
        );
        var (indices, errors) = (new Dictionary<string, double>(), new Errors());
        foreach (var row in table.RowsWhere(row => !year.At(row).IsMissing && !double.IsNaN(numbers[index[row]])))
        {
            var (own, level) = (Pricing.YearOf(year.At(row).ToString()), numbers[index[row]]);
            if (!indices.TryAdd(own, level) && indices[own] != level)
            {
                errors.Add(table.Error(row, index, $"{own} has another index on a row above. Keep one."));
            }
        }

        errors.ThrowIfAny();
        return indices;
    }
}
