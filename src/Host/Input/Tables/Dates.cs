using System.Globalization;
using System.Text.RegularExpressions;

namespace GpuCea.Input.Tables;

/// <summary>Reads one date as people write it. Every typed format gives its dates as text of the form 2024-03-01.</summary>
internal static partial class Dates
{
    public const string Format = "yyyy-MM-dd";

    private const int Longest = 60;
    private const string Day = "(?<day>[0-9]{1,2})(st|nd|rd|th)?";
    private const string Month = "(?<month>[a-z]{3,9})";
    private const string Year = "(?<year>[0-9]{4}|[0-9]{2})";
    private const string Gap = "[-/., ]{0,2}";
    private const string Time = "([ T:,]{1,3}[0-9]{1,2}:[0-9]{2}[0-9:.,+ -]*([ap]m|z|utc|gmt)?)?";
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture;

    // A year written 49 is 2049, and 50 is 1950.
    private static readonly Calendar Centuries = CultureInfo.InvariantCulture.Calendar;

    private static readonly string[] Months = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames;

    [GeneratedRegex(
        "^((mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
            + $"((?<year>[0-9]{{4}})[-/.](?<month>[0-9]{{1,2}}|[a-z]{{3,9}})[-/.]{Day}"
            + $"|{Day}{Gap}{Month}{Gap}{Year}"
            + $"|{Month}{Gap}{Day}[-/., ]{{1,2}}{Year}){Time}$",
        Options
    )]
    private static partial Regex Plain { get; }

    [GeneratedRegex($@"^(?<first>[0-9]{{1,2}})(?<mark>[-/.]) ?(?<second>[0-9]{{1,2}})\k<mark> ?{Year}{Time}$", Options)]
    private static partial Regex InFigures { get; }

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

    /// <summary>Whether the day and the month are both figures, and only their order tells them apart.</summary>
    public static bool HasAnOrder(string text) => text.Length <= Longest && InFigures.IsMatch(text);

    /// <summary>
    /// The date if the day comes first, and if the month does; null where the text is no date that way. A time of day
    /// is dropped.
    /// </summary>
    public static (DateOnly? DayFirst, DateOnly? MonthFirst) Parse(string text)
    {
        if (text.Length > Longest)
        {
            return (null, null);
        }

        if (InFigures.Match(text) is { Success: true, Groups: var figures })
        {
            var (first, second) = (Number(figures["first"]), Number(figures["second"]));

            // Nobody who writes dates with points puts the month first.
            var monthFirst = figures["mark"].ValueSpan is "." ? null : Date(figures["year"], first, second);
            return (Date(figures["year"], second, first), monthFirst);
        }

        var date = Plain.Match(text) is { Success: true, Groups: var parts }
            ? Date(parts["year"], MonthOf(parts["month"]), Number(parts["day"]))
            : null;
        return (date, date);
    }

    private static int Number(Group digits) => int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    private static int MonthOf(Group month) =>
        char.IsAsciiDigit(month.ValueSpan[0])
            ? Number(month)
            : 1 + Array.FindIndex(Months, name => name.StartsWith(month.Value, StringComparison.OrdinalIgnoreCase));

    private static DateOnly? Date(Group digits, int month, int day)
    {
        var year = digits.Length == 2 ? Centuries.ToFourDigitYear(Number(digits)) : Number(digits);
        var exists = year > 0 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);
        return exists ? new DateOnly(year, month, day) : null;
    }
}
