using static System.FormattableString;

namespace GpuCea.Input.Tables;

/// <summary>
/// Reads columns of dates. One order of day and month serves a whole file, and what the values leave open is asked.
/// </summary>
/// <param name="values">The table.</param>
/// <param name="findings">Told of numbers that are taken for dates, and of columns that mix two kinds.</param>
internal sealed class DateColumns(Values values, List<Finding> findings)
{
    private readonly Dictionary<Table, bool> isDayFirst = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Column, double[]> read = [];

    /// <summary>The first entry that is written as a date; −1 where none is.</summary>
    public static int FirstWritten(Values values, Column column) =>
        values.Present(column).FirstOrDefault(entry => Dates.IsDate(column.Entries[entry].ToString()), -1);

    /// <summary>Whether a column's numbers are as large as a program's for recent dates.</summary>
    public static bool HoldsDateNumbers(Values values, Column column) =>
        Middle(values, column) is { } middle
        && !Records.MissingCodes.IsCommon(middle)
        && DateNumbers.Of(middle, declared: null) is not null;

    /// <summary>Each entry's day; NaN where it is missing.</summary>
    /// <param name="column">The column.</param>
    /// <param name="otherwise">What else to try where an entry is no date, to follow the usual advice.</param>
    public double[] Days(Column column, string otherwise = "") =>
        read.TryGetValue(column, out var days) ? days : read[column] = Read(column, otherwise);

    /// <summary>The same for dates that days are counted from, so that a database's stand-in for none is refused.</summary>
    public double[] TrueDays(Column column)
    {
        var days = Days(column);
        values.Table.RefuseEntries(column, entry =>
            double.IsNaN(days[entry]) || DateNumbers.CouldBe(days[entry])
                ? null
                : $"{column.Entries[entry]} stands for no date. Fill in the true one, or an estimate; "
                    + $"or to leave it blank, add {TomlText.Quoted(column.Entries[entry].ToString())} to data.missing."
        );
        return days;
    }

    private static double? Middle(Values values, Column column)
    {
        List<double> numbers = [.. values.Ordinary(column).Where(number => !double.IsNaN(number))];
        numbers.Sort();
        return numbers.Count == 0 ? null : numbers[numbers.Count / 2];
    }

    // Above 0 where more of the column's dates can be read day first.
    private static int Lead(Column column) =>
        column
            .Entries.Select(entry => entry.Text is null ? default : Dates.Parse(entry.Text))
            .Sum(date => (date.DayFirst is null ? 0 : 1) - (date.MonthFirst is null ? 0 : 1));

    private static string Key(Table home) => $"{home.Section}.dates";

    private double[] Read(Column column, string otherwise)
    {
        var (table, home) = (values.Table, values.Table.HomeOf(column));
        table.RefuseFailures(column);
        var numbers = Middle(values, column) is { } middle ? DateNumbers.Of(middle, home.Dates.Program) : null;
        var dayFirst = IsDayFirst(column, home);
        var days = new double[column.Entries.Count];
        table.RefuseEntries(column, entry =>
        {
            days[entry] = double.NaN;
            if (values.IsMissing(column, entry, coded: true))
            {
                return null;
            }

            var text = column.Entries[entry].ToString();
            var (one, other) = Dates.Parse(text);
            var number = values.Stated(column, entry);
            days[entry] = (dayFirst ? one : other)?.DayNumber ?? numbers?.Day(number) ?? double.NaN;
            return !double.IsNaN(days[entry])
                ? null
                : $"\"{Spelling.Shorten(text)}\" is not a date like the others. Write it as 2024-03-31{otherwise}."
                    + (double.IsNaN(number) ? "" : Records.MissingCodes.Advice(number, column.Name));
        });
        Unswap(column, home, days);
        if (numbers is not null && home.Dates.Program is null)
        {
            var years = days.Where(double.IsFinite).Select(day => DateOnly.FromDayNumber((int)day).Year).ToList();
            var note = Invariant(
                $"its numbers are read as {numbers.Name}, of the years {years.Min()} to {years.Max()}."
            );
            findings.Add(Codes.DateNumbers.At(table.Place(column), note).About(Key(home)));
        }

        return days;
    }

    // 03/04/2024 is read as the key says; or as its column shows, and failing that the file's others.
    private bool IsDayFirst(Column column, Table home)
    {
        if (home.Dates.IsDayFirst is { } declared)
        {
            return declared;
        }

        if (isDayFirst.TryGetValue(home, out var settled))
        {
            return settled;
        }

        if (Lead(column) is not 0 and var lead)
        {
            return isDayFirst[home] = lead > 0;
        }

        bool IsOpen(int entry) =>
            Dates.Parse(column.Entries[entry].ToString()) is var (dayFirst, monthFirst) && dayFirst != monthFirst;
        if (values.Present(column).FirstOrDefault(IsOpen, -1) is not (>= 0 and var open))
        {
            return true;
        }

        var orders = home.Columns.Select(Lead).Where(other => other != 0).Select(other => other > 0).Distinct();
        if ((orders.ToList() is [var only] ? only : home.UsualDates.IsDayFirst) is { } order)
        {
            return isDayFirst[home] = order;
        }

        var question =
            $"\"{column.Entries[open]}\" could have its day or its month first, and the file's dates do not show which. "
            + $"Add dates = \"day-first\" or \"month-first\" {home.Beside}.";
        throw new InputException(values.Table.EntryError(column, open, question).Findings[0].About(Key(home)));
    }

    // Excel set for another country makes a date of 03/04/2024, the wrong way round, and leaves 25/04/2024 as text.
    private void Unswap(Column column, Table home, double[] days)
    {
        var byKind = values.Present(column).ToLookup(entry => Dates.HasAnOrder(column.Entries[entry].ToString()));
        if (!byKind[true].Any() || !byKind[false].Any() || home.Dates.IsSwapped is false)
        {
            return;
        }

        DateOnly DateOf(int entry) => DateOnly.FromDayNumber((int)days[entry]);
        var unswappable = byKind[false].FirstOrDefault(entry => DateOf(entry).Day > 12, -1);
        if (home.Dates.IsSwapped is null)
        {
            Ask(column, home, byKind[true].First(), byKind[false].First(), maybeSwapped: unswappable < 0);
            return;
        }

        if (unswappable >= 0)
        {
            throw values.Table.EntryError(
                column,
                unswappable,
                $"{Key(home)} says swapped, and this date cannot be: its day is no month. Check it against its source."
            );
        }

        foreach (var entry in byKind[false])
        {
            days[entry] = new DateOnly(DateOf(entry).Year, DateOf(entry).Day, DateOf(entry).Month).DayNumber;
        }
    }

    private void Ask(Column column, Table home, int text, int stored, bool maybeSwapped)
    {
        var table = values.Table;
        var place = table.Place(column.FirstRowOf(stored), column);
        var mixture =
            $"the column mixes dates such as this one with text such as that on {table.RowOf(column.FirstRowOf(text), column)}. "
            + "Excel does so when it is set for another country, and then exchanges the day and the month.";
        if (maybeSwapped)
        {
            var question =
                $"{mixture} Check this date against its source, and add dates = \"swapped\" or \"unswapped\" {home.Beside}.";
            throw new InputException(Codes.BadCell.At(place, question).About(Key(home)));
        }

        var doubt =
            $"{mixture} Some of these cannot have been exchanged, so all are read as they stand. "
            + $"Check a few against their source, and add dates = \"unswapped\" {home.Beside}.";
        findings.Add(Codes.MixedDates.At(place, doubt).SettledAt(Key(home), "+=unswapped"));
    }
}
