using GpuCea.Models.Analyses;

namespace GpuCea.Models.Trials;

/// <summary>Turns days, weeks and years into months.</summary>
internal static class TimeUnits
{
    public const double DaysInAMonth = 365.25 / 12;

    public static double ToMonths(this TimeUnit unit, double time) =>
        unit switch
        {
            TimeUnit.Months => time,
            TimeUnit.Days => time / DaysInAMonth,
            TimeUnit.Weeks => 7 * time / DaysInAMonth,
            TimeUnit.Years => 12 * time,
        };

    /// <summary>As the analysis file writes it.</summary>
    public static string Word(this TimeUnit unit) => unit.ToString().ToLowerInvariant();
}
