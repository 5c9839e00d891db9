using System.Globalization;

namespace GpuCea.Input.Tables;

/// <summary>Dates, which every format gives as text of the form 2024-03-01.</summary>
internal static class Dates
{
    public const string Format = "yyyy-MM-dd";

    private static readonly string[] Plain =
    [
        "yyyy-M-d",
        "yyyy/M/d",
        "dMMMyyyy",
        "d-MMM-yyyy",
        "d-MMM-yy",
        "d MMM yyyy",
        "d MMMM yyyy",
        "MMM d, yyyy",
        "MMMM d, yyyy",
    ];

    /// <summary>A stored number as the date that its program shows; any other cell as it is.</summary>
    /// <param name="cell">The cell.</param>
    /// <param name="epoch">The date that 0 stands for.</param>
    /// <param name="daysEach">The days in one unit; null where the cell is not shown as a date.</param>
    public static object? Shown(object? cell, DateTime epoch, double? daysEach)
    {
        if (daysEach is null || cell is null or string)
        {
            return cell;
        }

        // A midnight must not round into the day before.
        var days = Math.Floor(Convert.ToDouble(cell, CultureInfo.InvariantCulture) * daysEach.Value + 1e-9);
        return days is > -500_000 and < 500_000 ? epoch.AddDays(days) : cell;
    }

    public static bool IsDate(string text) => Parse(text) is not (null, null);

    /// <summary>
    /// The date if the day comes first, and if the month does; null where the text is no date that way. A time of day
    /// is dropped.
    /// </summary>
    public static (DateOnly? DayFirst, DateOnly? MonthFirst) Parse(string text)
    {
        text =
            text.IndexOf(':') is > 0 and var colon && text.LastIndexOfAny([' ', 'T'], colon) is > 0 and var time
                ? text[..time]
                : text;
        DateOnly? As(params string[] formats) =>
            DateOnly.TryParseExact(text, formats, CultureInfo.InvariantCulture, default, out var date) ? date : null;
        return As(Plain) is { } plain
            ? (plain, plain)
            : (As("d/M/yyyy", "d-M-yyyy", "d.M.yyyy", "d/M/yy", "d.M.yy"), As("M/d/yyyy", "M-d-yyyy", "M/d/yy"));
    }
}
