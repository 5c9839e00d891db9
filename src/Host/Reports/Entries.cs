using GpuCea.Economics;
using GpuCea.Phrasing;
using GpuCea.Reports.Pages;

namespace GpuCea.Reports;

/// <summary>A mean with its interval, as a table's cell. A mean outside its interval has the median beside it.</summary>
internal static class Entries
{
    public static Entry Money(Interval interval, Units units) => Of(interval, units.MoneyIn(interval));

    /// <summary>Of a benefit, on its own scale.</summary>
    public static Entry Benefit(Interval interval, Units units) => Of(units.OwnScale(interval), Units.Qalys);

    public static Entry Of(Interval interval, Func<double, string> format) =>
        new(
            format(interval.Mean),
            $"({(interval.MeanIsOutside ? $"median {format(interval.Median)}; " : "")}{Units.Range(interval, format)})"
        );
}
