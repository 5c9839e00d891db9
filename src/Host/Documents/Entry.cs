namespace GpuCea.Documents;

/// <summary>A table's heading or cell: its words, and a quieter part such as an interval.</summary>
internal sealed record Entry(string Text, string? Aside = null)
{
    public static Entry Blank { get; } = new("");

    /// <summary>The number that the words stand for. A spreadsheet holds it in their place.</summary>
    public Number? Number { get; init; }

    /// <summary>The number in its aside, such as a standard deviation.</summary>
    public Number? Second { get; init; }

    /// <summary>What a heading's column of <see cref="Second"/> numbers is called in a spreadsheet.</summary>
    public string? SecondName { get; init; }

    /// <summary>What a spreadsheet has in place of its words, since scripts look for that.</summary>
    public string? SheetText { get; init; }

    /// <summary>Whether a heading's column tells a reader nothing, and is kept only for scripts.</summary>
    public bool IsSheetOnly { get; init; }

    /// <summary>Ends a heading in a spreadsheet, whose numbers cannot carry their unit.</summary>
    public string Unit { get; init; } = "";

    /// <summary>Fewer words, for a <see cref="Table.Brief"/> table.</summary>
    public string? ShortText { get; init; }

    /// <summary>How many columns it covers.</summary>
    public int Span { get; init; } = 1;

    public bool IsStrong { get; init; }

    /// <summary>Whether it needs a second look. It is then marked by a sign as well as by colour.</summary>
    public bool IsFlagged { get; init; }

    /// <summary>Both its parts.</summary>
    public string Words => Aside is null || Text == "" ? Aside ?? Text : $"{Text} {Aside}";

    public static implicit operator Entry(string text) => new(text);

    public static Entry Of(Number number) => new(number.Text, number.Brackets) { Number = number };

    public static Entry Of(double value, Notation notation) => Of(new Number(value, notation));

    /// <summary>Such as "14 (12%)".</summary>
    public static Entry Of(Number first, Number second) =>
        new(first.Text, $"({second.Text})") { Number = first, Second = second };

    /// <summary>Without its interval or any other aside.</summary>
    public Entry Alone() =>
        this with
        {
            Aside = null,
            Number = Number is null ? null : Number with { Interval = null },
        };

    /// <summary>The median of a number that has an interval; otherwise blank.</summary>
    public Entry Median() => Number is { Interval: { } interval } ? Of(interval.Median, Number.Notation) : Blank;

    /// <summary>Its number in another rounding, and perhaps written as another value.</summary>
    public Entry RoundedAs(Notation notation, double? shown = null) =>
        Of(Number! with { Notation = notation, Shown = shown });

    public Entry Strong(bool isStrong = true) => this with { IsStrong = isStrong };
}
