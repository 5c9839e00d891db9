namespace GpuCea.Documents;

/// <summary>A value with all its digits, and how to write it.</summary>
internal sealed record Number(double Value, Notation Notation)
{
    // Draws of a constant differ by this much of it, being held in single precision.
    private const double Noise = 1e-6;

    /// <summary>Null where the value is known exactly, or is to stand alone.</summary>
    public Percentiles? Interval { get; init; }

    /// <summary>What is written for it, where rounding each number by itself would leave a table not adding up.</summary>
    public double? Shown { get; init; }

    public string Text => Notation.Write(Shown ?? Value);

    /// <summary>The value's own, unless that is a sum of finer parts.</summary>
    public Notation OfEnds
    {
        get => field ?? Notation;
        init;
    }

    /// <summary>The interval's ends.</summary>
    public string? Range => Interval is { } ends ? $"{OfEnds.Write(ends.Lower)} to {OfEnds.Write(ends.Upper)}" : null;

    /// <summary>The interval in brackets. A value outside its interval has the median there too.</summary>
    public string? Brackets =>
        Interval switch
        {
            null => null,
            var (lower, _, upper)
                when Math.Max(Math.Abs(lower - Value), Math.Abs(upper - Value)) <= Noise * Math.Abs(Value) => null,
            var (lower, median, upper) when lower < upper && !(lower <= Value && Value <= upper) =>
                $"(median {Notation.Write(median)}; {Range})",
            _ => $"({Range})",
        };
}

/// <summary>The 2.5th, 50th and 97.5th percentiles.</summary>
internal sealed record Percentiles(double Lower, double Median, double Upper);
