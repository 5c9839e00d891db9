using GpuCea.Diagnostics;

namespace GpuCea.Economics;

/// <summary>A quantity's mean and median, and the ends of its central 95% interval.</summary>
internal sealed record Interval(double Mean, double Median, double Lower, double Upper)
{
    /// <summary>Whether a few extreme draws have carried the mean out of the interval.</summary>
    public bool MeanIsOutside => Lower < Upper && !Contains(Mean);

    public static Interval Of(ReadOnlySpan<float> draws)
    {
        var summary = Summariser.Describe(draws);
        return new Interval(summary.Mean, summary.Median, summary.Lower, summary.Upper);
    }

    public bool Contains(double value) => value >= Lower && value <= Upper;
}
