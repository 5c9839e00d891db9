using System.Globalization;

namespace GpuCea.Input.Tables.Formats;

/// <summary>Stata's dates: numbers that count some unit of time from 1960, and have a format that says which.</summary>
internal static class StataDates
{
    // The last week of each year takes its odd days.
    private const int WeeksInAYear = 52;

    private static readonly DateTime Epoch = new(1960, 1, 1);

    public enum Unit
    {
        None,
        Millisecond,
        Day,
        Week,
        Month,
        Quarter,
        HalfYear,
    }

    public static Unit UnitOf(string format) =>
        format.Replace("%-", "%") switch
        {
            ['%', 't', 'c' or 'C', ..] => Unit.Millisecond,
            ['%', 'd', ..] or ['%', 't', 'd', ..] => Unit.Day,
            ['%', 't', 'w', ..] => Unit.Week,
            ['%', 't', 'm', ..] => Unit.Month,
            ['%', 't', 'q', ..] => Unit.Quarter,
            ['%', 't', 'h', ..] => Unit.HalfYear,
            _ => Unit.None,
        };

    /// <summary>A number as its date, which for a period is the first day, as from dofm; any other cell as it is.</summary>
    public static object? Shown(object? cell, Unit unit) =>
        unit switch
        {
            Unit.None => cell,
            Unit.Millisecond => Dates.Shown(cell, Epoch, 1 / 86_400_000.0),
            Unit.Day => Dates.Shown(cell, Epoch, 1),
            Unit.Week => FirstDay(cell, WeeksInAYear),
            Unit.Month => FirstDay(cell, 12),
            Unit.Quarter => FirstDay(cell, 4),
            Unit.HalfYear => FirstDay(cell, 2),
        };

    private static object? FirstDay(object? cell, int periodsInAYear)
    {
        if (cell is null or string)
        {
            return cell;
        }

        var periods = Math.Floor(Convert.ToDouble(cell, CultureInfo.InvariantCulture));
        var years = Math.Floor(periods / periodsInAYear);
        if (years is not (> -1000 and < 1000))
        {
            return cell;
        }

        var (newYear, period) = (Epoch.AddYears((int)years), (int)(periods - years * periodsInAYear));
        return periodsInAYear == WeeksInAYear
            ? newYear.AddDays(7 * period)
            : newYear.AddMonths(12 / periodsInAYear * period);
    }
}
