namespace GpuCea.Documents;

/// <summary>A value with all its digits, and how to write it.</summary>
internal sealed record Number(double Value, Notation Notation)
{
    /// <summary>Null where the value is known exactly, or is to stand alone.</summary>
    public Percentiles? Interval { get; init; }

    public string Text => Notation.Write(Value);

    /// <summary>The interval's ends, in the value's own notation.</summary>
    public string? Range =>
        Interval is { } ends ? $"{Notation.Write(ends.Lower)} to {Notation.Write(ends.Upper)}" : null;

    /// <summary>The interval in brackets. A value outside its interval has the median there too.</summary>
    public string? Brackets =>
        Interval switch
        {
            null => null,
            var (lower, median, upper) when lower < upper && !(lower <= Value && Value <= upper) =>
                $"(median {Notation.Write(median)}; {Range})",
            _ => $"({Range})",
        };
}

/// <summary>The 2.5th, 50th and 97.5th percentiles.</summary>
internal sealed record Percentiles(double Lower, double Median, double Upper);
