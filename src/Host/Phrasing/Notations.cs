using GpuCea.Documents;

namespace GpuCea.Phrasing;

/// <summary>How the quantities that are not money are written.</summary>
internal static class Notations
{
    public static Notation Whole { get; } = new();

    /// <summary>QALYs, life-years, or the measure that stands in their place.</summary>
    public static Notation Benefit { get; } = new(4);

    public static Notation Percent { get; } = new() { Suffix = "%" };

    /// <summary>A probability estimated from draws, in percent, which never claims certainty.</summary>
    public static Notation Chance { get; } = new() { Suffix = "%", AvoidsExtremes = true };
}
