using System.Text.RegularExpressions;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Prices;

/// <summary>Looks codes up in the price list, and brings their prices to the analysis's year.</summary>
internal sealed partial class Pricing(PricesSpec spec)
{
    // Beyond this many codes, only those that start or end alike are measured against a misspelling.
    private const int MostCompared = 2000;

    private readonly PriceList list = spec.List!;

    /// <summary>The list, as a message names it.</summary>
    public string File => NameOf(spec);

    public string? IndexFile => spec.Index is null ? null : NameOf(spec.Index);

    /// <summary>An index starts from 1 or 100, and a year's change in per cent lies between.</summary>
    public bool IndexMayBeChanges =>
        !list.Index.Values.Contains(1) && list.Index.Values.DefaultIfEmpty().Max() is > 1.5 and < 25;

    /// <summary>The analysis's year; null where prices stay as they are listed.</summary>
    public string? Year { get; } = spec.Year is null ? null : YearOf(spec.Year);

    [GeneratedRegex(@"^(fy ?)?(?<century>19|20)?(?<first>[0-9]{2}) ?[-/–_] ?(19|20)?(?<second>[0-9]{2})(-01)?$")]
    private static partial Regex FinancialYear { get; }

    /// <summary>What every spelling of a code shares, in any case and spacing.</summary>
    public static string KeyOf(string code) => Spelling.Fold(code).Replace(" ", "");

    /// <summary>2022/23 for 2022-23, 22/23 and 2022/2023; and 2011/12 for the date that Excel makes of it.</summary>
    public static string YearOf(string written)
    {
        var year = Spelling.Fold(written);
        if (FinancialYear.Match(year) is not { Success: true, Groups: var parts })
        {
            return year.EndsWith(".0", StringComparison.Ordinal) ? year[..^2] : year;
        }

        return $"{(parts["century"].Success ? parts["century"].Value : "20")}{parts["first"]}/{parts["second"]}";
    }

    /// <summary>Null where the list lacks the code, or leaves its price blank.</summary>
    /// <exception cref="InputException">Its row cannot be used.</exception>
    public ListedPrice? Find(string code) =>
        list.Prices.GetValueOrDefault(KeyOf(code)) switch
        {
            { Fault: { } fault } => throw new InputException(fault),
            { UnitCost: not null } price => price,
            _ => null,
        };

    public double Of(ListedPrice price) =>
        IsInflated(price)
            ? price.UnitCost!.Value * IndexOf(Year!, price) / IndexOf(price.Year!, price)
            : price.UnitCost!.Value;

    public bool IsInflated(ListedPrice price) => Year is not null && price.Year is not null && price.Year != Year;

    public Place PlaceOf(ListedPrice price) =>
        new(File, price.Code, price.Row) { Header = spec.CostColumn ?? "unit_cost" };

    /// <summary>Why a code has no price, and what to do about it.</summary>
    public string Remedy(string code)
    {
        var key = KeyOf(code);
        if (list.Prices.GetValueOrDefault(key) is { } blank)
        {
            return FormattableString.Invariant($"Fill it in, on row {blank.Row} of {File}.");
        }

        if (list.IsPartial)
        {
            return "A run keeps only the prices of its items: name the list again too, with --set prices.file=FILE.";
        }

        var candidates = list.Prices.Where(other =>
            list.Prices.Count <= MostCompared
            || (Math.Abs(other.Key.Length - key.Length) <= 2 && (other.Key[0] == key[0] || other.Key[^1] == key[^1]))
        );
        var nearest = Spelling.Nearest(code, candidates.Select(other => other.Value.Code));
        return $"{(nearest is null ? "Nothing in the list is like it" : $"The nearest is \"{nearest}\"")}. "
            + $"Correct it, or add it to {File}.";
    }

    private static string NameOf(FileSpec file) =>
        Path.GetFileName(file.File) + (file.Sheet is null ? "" : $", sheet {file.Sheet}");

    private double IndexOf(string year, ListedPrice price)
    {
        if (list.Index.TryGetValue(year, out var index))
        {
            return index;
        }

        var needed = year == Year ? "which prices.year names" : $"which is that of a price in {File}";
        var error = IndexFile is null
            ? Codes.NoPrice.At(
                new(File),
                $"it has prices of {price.Year}, and prices.year is {Year}. "
                    + "Under [prices], name a file with the columns year and index as index."
            )
            : Codes.NoPrice.At(
                new(IndexFile),
                $"there is no year {year}, {needed}. Add it"
                    + (list.Index.Count == 0 ? "." : $", or write it as one of: {Spelling.List([.. list.Index.Keys])}.")
            );
        throw new InputException(error.About(IndexFile is not null && year == Year ? "prices.year" : "prices.index"));
    }
}
