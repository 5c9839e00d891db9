using System.Text.RegularExpressions;
using GpuCea.Input.Logs;
using GpuCea.Input.Prices;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Drafts.Folders;

/// <summary>A code that the trial uses, with any price that was found for it.</summary>
/// <param name="Listed">Its cost is null where it is yet to be filled in.</param>
/// <param name="Rows">How many rows of the logs have it; null for an item's own.</param>
/// <param name="Items">The items that use it.</param>
internal sealed record CodeInUse(ListedPrice Listed, int? Rows, IReadOnlyList<string> Items);

/// <summary>The price list of a draft.</summary>
/// <param name="Spec">Its keys. The file is empty where no list that was found prices all the logs' codes.</param>
/// <param name="InUse">Commonest first.</param>
/// <param name="Spare">The list's codes that nothing uses.</param>
internal sealed record DraftPrices(PricesSpec Spec, IReadOnlyList<CodeInUse> InUse, IReadOnlyList<string> Spare)
{
    public bool AreToFillIn => Spec.File == "";
}

/// <summary>Finds price lists and an index among the tables that are nobody's, and the prices of what was used.</summary>
internal sealed class PriceGuess
{
    private readonly List<(PricesSpec Spec, Dictionary<string, ListedPrice> Prices)> lists = [];
    private readonly List<string> leftOut;
    private (FileSpec Spec, string Column, List<string> Years)? index;

    public PriceGuess(List<FoundTable> tables, List<string> leftOut)
    {
        this.leftOut = leftOut;
        const string Why = "it has none of the people's ids, and is neither a price list nor a price index.";
        leftOut.AddRange(
            tables.Where(table => !TakeIndex(table) && !TakeList(table)).Select(table => $"{table.Called}: {Why}")
        );
    }

    public bool HasList => lists.Count > 0;

    /// <summary>How many of a column's values some list has.</summary>
    public int Listed(Column column) =>
        column
            .Entries.Skip(1)
            .Select(entry => Pricing.KeyOf(entry.ToString()))
            .Count(key => lists.Exists(list => list.Prices.ContainsKey(key)));

    /// <summary>Whether most of a column's listed codes are priced by the day or the night.</summary>
    public bool AreDaily(Column column)
    {
        var prices = column.Entries.SelectMany(entry => PricesOf(Pricing.KeyOf(entry.ToString()))).ToList();
        return 2 * prices.Count(price => LogCodes.Daily.IsMatch(price.Unit ?? "")) > prices.Count;
    }

    /// <summary>Gives the counts their codes. The prices are null where nothing needs a list.</summary>
    /// <param name="costs">The draft's items.</param>
    /// <param name="codes">Each log's column of codes, by its item's name.</param>
    public (List<CostSpec> Costs, DraftPrices? Prices) Priced(
        List<CostSpec> costs,
        IEnumerable<(string Item, Column Code)> codes
    )
    {
        var logged = Logged(codes);
        bool IsPricedBy(Dictionary<string, ListedPrice> prices, string key) =>
            prices.GetValueOrDefault(key)?.UnitCost is not null;

        // Which of two prices applies, such as a day case's or an emergency's, is for the user to say.
        bool IsAgreed(string key) => PricesOf(key).DistinctBy(price => price.UnitCost).Count() <= 1;
        var whole = lists
            .Where(list => logged.Keys.All(key => IsPricedBy(list.Prices, key) && IsAgreed(key)))
            .OrderByDescending(list => list.Prices.Count)
            .Take(1)
            .ToList();
        var known = (whole.Count > 0 ? whole : lists)
            .SelectMany(list => list.Prices)
            .Where(price => price.Value is { UnitCost: not null, Fault: null } && IsAgreed(price.Key))
            .DistinctBy(price => price.Key)
            .ToDictionary();
        var why = logged.Keys.All(IsAgreed)
            ? "it is a price list too. Copy any of its prices that you need."
            : "the price lists disagree on some codes, which are left for you to price.";
        leftOut.AddRange(
            lists.Except(whole).Where(_ => lists.Count > 1).Select(list => $"{new Pricing(list.Spec).File}: {why}")
        );
        var spare = known.Where(price => !logged.ContainsKey(price.Key)).ToDictionary();

        // An item that the user's own list lacks keeps its unit cost to fill in, since that list is not written to.
        CostSpec WithCode(CostSpec cost) =>
            cost.UnitCost != 1
                ? cost
                : cost with
                {
                    PriceCode = Likely(cost.Name, spare) ?? (whole.Count > 0 || logged.Count == 0 ? null : cost.Name),
                };
        costs = costs.ConvertAll(WithCode);
        var ofItems = costs
            .Where(cost => cost.PriceCode is not null)
            .GroupBy(cost => Pricing.KeyOf(cost.PriceCode!))
            .Where(same => !logged.ContainsKey(same.Key))
            .Select(same => new CodeInUse(Blank(same.First().PriceCode!), null, [.. same.Select(cost => cost.Name)]));
        List<CodeInUse> inUse =
        [
            .. logged
                .Values.OrderByDescending(code => code.Rows)
                .Concat(ofItems)
                .Select(code =>
                    code with
                    {
                        Listed = known.GetValueOrDefault(Pricing.KeyOf(code.Listed.Code), code.Listed),
                    }
                ),
        ];
        var unused = spare.Values.Except(inUse.Select(code => code.Listed)).Select(price => price.Code);
        var spec = Dated(whole is [var (own, _)] ? own : new(), inUse);
        return (costs, inUse.Count == 0 && whole.Count == 0 ? null : new(spec, inUse, [.. unused]));
    }

    private static ListedPrice Blank(string code) => new(code, null, null, null, null);

    private static OrderedDictionary<string, CodeInUse> Logged(IEnumerable<(string Item, Column Code)> codes)
    {
        var logged = new OrderedDictionary<string, CodeInUse>();
        foreach (var (item, column) in codes)
        {
            foreach (var (entry, rows) in column.Counts().Index().Where(each => !column.Entries[each.Index].IsMissing))
            {
                var code = Spelling.Tidy(column.Entries[entry].ToString());
                var sofar = logged.GetValueOrDefault(Pricing.KeyOf(code)) ?? new(Blank(code), 0, []);
                logged[Pricing.KeyOf(code)] = sofar with
                {
                    Rows = sofar.Rows + rows,
                    Items = [.. sofar.Items.Union([item])],
                };
            }
        }

        return logged;
    }

    // gp_visits is priced by gp_visits, "GP visit" or gp.
    private static string? Likely(string item, Dictionary<string, ListedPrice> prices)
    {
        static string Core(string name) => string.Concat(Spelling.Fold(name).Where(char.IsLetterOrDigit)).TrimEnd('s');
        string[] cores = [Core(item), Core(Vocabulary.Occasions.Replace(item, ""))];
        return cores
            .Select(core => prices.Values.FirstOrDefault(price => price.UnitCost > 0 && Core(price.Code) == core)?.Code)
            .FirstOrDefault(code => code is not null);
    }

    private IEnumerable<ListedPrice> PricesOf(string key) =>
        lists
            .Select(list => list.Prices.GetValueOrDefault(key))
            .OfType<ListedPrice>()
            .Where(price => price.UnitCost is not null);

    private PricesSpec Dated(PricesSpec spec, List<CodeInUse> inUse)
    {
        var years = inUse.Select(code => code.Listed.Year).OfType<string>().ToList();
        return index is var (file, column, indexed) && (spec.File == "" || years.Count > 0)
            ? spec with
            {
                Index = file,
                IndexColumn = Spelling.Same(column, "index") ? null : column,
                Year = indexed.Max(StringComparer.Ordinal),
            }
            : spec with
            {
                Year = years.Max(StringComparer.Ordinal),
            };
    }

    private bool TakeIndex(FoundTable table)
    {
        var year = table.Columns.FirstOrDefault(column => FileWords.Year.IsMatch(column.Name));
        var numbers = table
            .Columns.Where(column => column != year && table.Contents.Numbers(column) is not null)
            .ToList();
        var level = numbers.Find(column => FileWords.Index.IsMatch(column.Name))
            ?? (FileWords.Index.IsMatch(table.Name) ? numbers.FirstOrDefault() : null);
        if (index is not null || year is null || level is null || year.Entries.Count <= table.Table.RowCount)
        {
            return false;
        }

        index = (table.Spec, level.Name, [.. year.Entries.Skip(1).Select(entry => Pricing.YearOf(entry.ToString()))]);
        return true;
    }

    private bool TakeList(FoundTable table)
    {
        string? Called(string usual, params Regex[] names) =>
            table.Table.Has(usual)
                ? usual
                : names
                    .SelectMany(name =>
                        table.Table.Columns.Where(column =>
                            name.IsMatch(column.Name) && (usual is "year" || !FileWords.Year.IsMatch(column.Name))
                        )
                    )
                    .FirstOrDefault()
                    ?.Name;
        var cost = Called("unit_cost", FileWords.UnitCost, FileWords.Amount);
        var code = Called("code", FileWords.Code, FileWords.Kind) ?? table.Table.Columns[0].Name;
        var year = Called("year", FileWords.Year);
        if (cost is null || cost == code)
        {
            return false;
        }

        var spec = table.As(new PricesSpec()) with
        {
            CodeColumn = code is "code" ? null : code,
            CostColumn = cost is "unit_cost" ? null : cost,
            YearColumn = year is "year" ? null : year,
        };
        try
        {
            lists.Add((spec, PriceFiles.Prices(table.Table, spec)));
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }
}
