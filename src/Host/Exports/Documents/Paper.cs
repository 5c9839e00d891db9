using System.Xml;
using GpuCea.Economics;
using GpuCea.Phrasing;

namespace GpuCea.Exports.Documents;

/// <summary>One cell of a table: words, or a number that may have a 95% interval. NaN is blank.</summary>
internal readonly record struct PaperCell(
    string? Text,
    double Value = double.NaN,
    int Decimals = 0,
    double Lower = double.NaN,
    double Upper = double.NaN
)
{
    public static PaperCell Blank { get; } = new(null);

    public bool HasInterval => !double.IsNaN(Lower);

    public static implicit operator PaperCell(string text) => new(text);

    public static PaperCell Of(double value, int decimals = 0) => new(null, value, decimals);

    public static PaperCell Of(Interval interval, int decimals) =>
        new(null, interval.Mean, decimals, interval.Lower, interval.Upper);

    public override string ToString() =>
        Text
        ?? (
            double.IsNaN(Value)
                ? ""
                : Units.Number(Value, Decimals)
                    + (HasInterval ? $" ({Units.Number(Lower, Decimals)} to {Units.Number(Upper, Decimals)})" : "")
        );
}

/// <param name="Name">Short enough for a sheet's tab.</param>
/// <param name="Caption">What it holds.</param>
/// <param name="Headings">One for each column.</param>
/// <param name="Rows">Each with a cell for each column.</param>
internal sealed record PaperTable(
    string Name,
    string Caption,
    IReadOnlyList<string> Headings,
    IReadOnlyList<PaperCell[]> Rows
);

internal sealed record PaperSeries(string Name, double[] X, double[] Y);

/// <summary>Points, or curves of a probability.</summary>
internal sealed record PaperChart(
    string Caption,
    string XTitle,
    string YTitle,
    bool AreCurves,
    IReadOnlyList<PaperSeries> Series
);

/// <summary>What a trial's paper reports, in no one format.</summary>
internal sealed record Paper(
    string Conclusion,
    IReadOnlyList<string> Warnings,
    string Methods,
    IReadOnlyList<PaperTable> Tables,
    IReadOnlyList<PaperChart> Charts,
    PaperTable Draws
)
{
    /// <summary>XML has no way to write most control characters.</summary>
    public static string Writable(string text) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune.ToString() : "\uFFFD")
        );
}
