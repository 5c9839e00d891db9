using System.Globalization;

namespace GpuCea.Input.Tables;

/// <summary>What a cell holds: text, a number that the format stores as one, or a number with its label.</summary>
internal sealed record Entry(string? Text, double Number = double.NaN)
{
    /// <summary>The text of a workbook's formula that has no saved result.</summary>
    public const string Uncalculated = "#UNCALCULATED";

    public static readonly Entry Blank = new("");

    /// <summary>Why the file itself says that this value is missing; null if it does not.</summary>
    public Excuse? Excuse { get; init; }

    /// <summary>
    /// The value label of a text. It is a second name: ids, amounts and dates are still read from the text itself.
    /// </summary>
    public string? TextLabel { get; init; }

    public bool IsStoredNumber => !double.IsNaN(Number);

    public bool IsLabelled => IsStoredNumber && Text is not null;

    /// <summary>
    /// Blank, excused, or one of the spellings that R, Stata, SPSS, SQL and Excel give a missing value.
    /// </summary>
    public bool IsMissing => Excuse is not null || (!IsStoredNumber && SpellsMissing(Text!));

    /// <summary>What is wrong with a spreadsheet's failed formula, and its remedy; null for any other entry.</summary>
    public string? Failure =>
        Text switch
        {
            Uncalculated => "the formula is not yet calculated. "
                + "Open the workbook in Excel and save it, which stores each formula's result.",
            "#REF!" or "#DIV/0!" or "#VALUE!" or "#NAME?" or "#NUM!" or "#SPILL!" or "#CALC!" or ['#', '#', '#', ..] =>
                $"\"{Spelling.Shorten(Text)}\" is not a number or a category, but a spreadsheet's error. "
                    + "Correct its formula; or empty the cell if the value is not known.",
            _ => null,
        };

    public override string ToString() => Text ?? Number.ToString(CultureInfo.InvariantCulture);

    private static bool SpellsMissing(string text) =>
        text is "" or "." or ['.', >= 'a' and <= 'z'] or "#NULL!" or @"\N"
        || (text.Length <= 4 && text.ToUpperInvariant() is "NA" or "<NA>" or "N/A" or "#N/A" or "NAN" or "NULL");
}

/// <summary>How a file says that a value is missing.</summary>
internal enum Excuse
{
    UserMissing,
    Label,
}
