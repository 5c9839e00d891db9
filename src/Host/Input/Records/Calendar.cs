using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Input.Records;

/// <summary>Turns a trial's dates into times after each person's baseline, whose date is in data.start.</summary>
internal sealed class Calendar
{
    private readonly Values values;
    private readonly Roster roster;
    private readonly DateColumns dates;

    public Calendar(Values values, Roster roster, DataSpec data, List<Finding> findings)
    {
        this.values = values;
        this.roster = roster;
        dates = new DateColumns(values, findings);
        Start = values.Table.Find(data.Start!, "data.start");
        Began = roster.PerPerson(Start, dates.TrueDays(Start), "A person has one baseline date: keep it on one row.");
    }

    public Column Start { get; }

    /// <summary>Each person's day 0; NaN where they have none.</summary>
    public double[] Began { get; }

    /// <summary>Whether a column that could hold months holds dates.</summary>
    public bool HasDates(Column column) =>
        DateColumns.FirstWritten(values, column) >= 0 || DateColumns.HoldsDateNumbers(values, column);

    /// <summary>Each entry's day; NaN where it is missing.</summary>
    public double[] Days(Column column, string otherwise = "") => dates.Days(column, otherwise);

    /// <summary>Negative before baseline.</summary>
    /// <param name="person">The person.</param>
    /// <param name="day">One of <see cref="Days"/>.</param>
    /// <param name="column">Where it came from, for an error.</param>
    public double MonthsAfterBaseline(int person, double day, Column column) =>
        DaysAfterBaseline(person, day, column) / TimeUnits.DaysInAMonth;

    /// <summary>Each person's days from baseline to the first of some dates, or columns of them; NaN for none.</summary>
    public double[] Earliest(IEnumerable<string> datesOrColumns)
    {
        double[] earliest = [.. Began.Select(_ => double.NaN)];
        foreach (var given in datesOrColumns)
        {
            var column = Dates.IsDate(given) ? Start : values.Table.Find(given, "until");
            var days = Dates.Parse(given).DayFirst is { } date
                ? Array.ConvertAll(Began, _ => (double)date.DayNumber)
                : roster.PerPerson(column, Days(column), "A log stops once for a person: keep the earlier date.");
            for (var person = 0; person < days.Length; person++)
            {
                earliest[person] = double.MinNumber(earliest[person], DaysAfterBaseline(person, days[person], column));
            }
        }

        return earliest;
    }

    private double DaysAfterBaseline(int person, double day, Column column) =>
        !double.IsNaN(day) && double.IsNaN(Began[person])
            ? throw values.Table.Error(
                roster.RowOf(person, column),
                column,
                $"person {roster.Ids[person]} has {(column == Start ? "" : "a date here and ")}no {Start.Name}. Fill that in."
            )
            : day - Began[person];
}

/// <summary>Each person's day of death after baseline, even one after the last visit; NaN where none is known.</summary>
/// <param name="Days">The days.</param>
/// <param name="AreExact">They come from dates, and not from months or flags.</param>
internal sealed record DaysOfDeath(double[] Days, bool AreExact);
