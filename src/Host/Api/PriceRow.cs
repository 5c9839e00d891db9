using GpuCea.Input.Prices;
using GpuCea.Models.Analyses;

namespace GpuCea;

/// <summary>One code of a price list.</summary>
public sealed class PriceRow
{
    /// <param name="code">What the list calls it.</param>
    public PriceRow(string code)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(code);
        Code = code;
    }

    internal PriceRow(ListedPrice listed)
        : this(listed.Code)
    {
        UnitCost = listed.Fault is null ? listed.UnitCost : null;
        (Year, Unit, Source) = (listed.Year, listed.Unit, listed.Source);
    }

    /// <summary>What the list calls it.</summary>
    public string Code { get; }

    /// <summary>In its own year's money; null where the list has none that can be used.</summary>
    public double? UnitCost { get; init; }

    /// <summary>The year that the price is of.</summary>
    public string? Year { get; init; }

    /// <summary>What it is the price of one of.</summary>
    public string? Unit { get; init; }

    /// <summary>Where it came from.</summary>
    public string? Source { get; init; }

    /// <summary>The cost items that call for it.</summary>
    public IReadOnlyList<string> UsedBy { get; internal init; } = [];

    /// <summary>
    /// Reads cells that were copied from a spreadsheet: two columns, of codes and prices; or more, under a price list's
    /// headings.
    /// </summary>
    /// <exception cref="InputException">They are not laid out so, or a price cannot be read.</exception>
    public static IReadOnlyList<PriceRow> Paste(string cells)
    {
        ArgumentNullException.ThrowIfNull(cells);
        return LibraryCall.Run(() => PastedPrices.Read(cells).ConvertAll(listed => new PriceRow(listed)));
    }

    /// <summary>Whether this is its code, however that is spaced and in whatever case.</summary>
    public bool Is(string code) => Pricing.KeyOf(code) == Pricing.KeyOf(Code);
}
