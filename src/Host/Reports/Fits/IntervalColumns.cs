using GpuCea.Economics;
using GpuCea.Storage;

namespace GpuCea.Reports.Fits;

/// <summary>The four columns in which a CSV file gives an interval.</summary>
internal static class IntervalColumns
{
    public static IReadOnlyList<string> Names { get; } = ["mean", "q2.5", "q50", "q97.5"];

    public static CsvTable Add(this CsvTable table, Interval interval) =>
        table
            .AddEstimate(interval.Mean)
            .AddEstimate(interval.Lower)
            .AddEstimate(interval.Median)
            .AddEstimate(interval.Upper);
}
