using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Records;

/// <summary>Turns a file's dates into months after each person's baseline, whose date is in data.start.</summary>
internal sealed class Calendar
{
    public const double DaysInAMonth = 365.25 / 12;

    private readonly Values values;
    private readonly Roster roster;
    private readonly Column start;
    private readonly bool isDayFirst;
    private readonly double[] began;

    public Calendar(Values values, Roster roster, DataSpec data)
    {
        (this.values, this.roster) = (values, roster);
        start = values.Table.Find(data.Start!, "data.start");
        isDayFirst = IsDayFirst([
            start,
            .. data.Died.Select(name => values.Table.Find(name, "data.died")),
            .. data.Completed.Select(name => values.Table.Find(name, "data.completed")),
        ]);
        began = roster.PerPerson(start, Days(start), "A person has one baseline date: keep it on one row.");
    }

    /// <summary>The first entry that is a date; −1 where none is.</summary>
    public static int FirstDate(Values values, Column column) =>
        values.Present(column).FirstOrDefault(entry => Dates.IsDate(column.Entries[entry].ToString()), -1);

    /// <summary>Each entry's day; NaN where it is missing.</summary>
    public double[] Days(Column column)
    {
        double Day(Entry cell, int entry)
        {
            var (dayFirst, monthFirst) = Dates.Parse(cell.ToString());
            return (isDayFirst ? dayFirst : monthFirst)?.DayNumber
                ?? throw values.Table.EntryError(
                    column,
                    entry,
                    $"\"{Spelling.Shorten(cell.ToString())}\" is not a date like the others. "
                        + "Write it as 2024-03-31; or, if data.died holds months or flags, take data.start out."
                );
        }

        return
        [
            .. column.Entries.Select(
                (cell, entry) => values.IsMissing(column, entry, coded: true) ? double.NaN : Day(cell, entry)
            ),
        ];
    }

    /// <summary>Negative before baseline.</summary>
    /// <param name="person">The person.</param>
    /// <param name="day">One of <see cref="Days"/>.</param>
    /// <param name="column">Where it came from, for an error.</param>
    public double MonthsAfterBaseline(int person, double day, Column column) =>
        !double.IsNaN(day) && double.IsNaN(began[person])
            ? throw values.Table.Error(
                roster.RowOf(person, column),
                column,
                $"person {roster.Ids[person]} has a date here and no {start.Name}. Fill that in."
            )
            : (day - began[person]) / DaysInAMonth;

    // 03/04/2024 is read as the other dates show.
    private bool IsDayFirst(IEnumerable<Column> dated)
    {
        var dates = dated
            .SelectMany(column =>
                values
                    .Present(column)
                    .Select(entry => (column, entry, Read: Dates.Parse(column.Entries[entry].ToString())))
            )
            .ToList();
        var lead = dates.Sum(date => (date.Read.DayFirst is null ? 0 : 1) - (date.Read.MonthFirst is null ? 0 : 1));
        var ambiguous = dates.FindIndex(date => date.Read.DayFirst != date.Read.MonthFirst);
        if (lead == 0 && ambiguous >= 0)
        {
            var (column, entry, _) = dates[ambiguous];
            throw values.Table.EntryError(
                column,
                entry,
                $"\"{column.Entries[entry]}\" could have its day or its month first. Write the dates as 2024-03-31."
            );
        }

        return lead >= 0;
    }
}
