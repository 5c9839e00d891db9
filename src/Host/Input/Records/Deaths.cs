using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;
using static System.FormattableString;

namespace GpuCea.Input.Records;

/// <summary>Reads when people died: from months after baseline, from dates, or from flags.</summary>
internal sealed class Deaths(Values values, Roster roster, DataSpec data, List<string> warnings)
{
    private const double DaysInAMonth = 365.25 / 12;
    private const string OneTime = "A person dies once: correct one of the two.";

    private readonly Table table = values.Table;
    private readonly List<Column> columns = [.. data.Died.Select(name => values.Table.Find(name, "data.died"))];

    private string Place => $"{table.File}, column {Spelling.List(columns.ConvertAll(column => column.Name))}";

    /// <summary>Each person's time of death on the clock of the trial's months; NaN if they are not known to have died within it.</summary>
    /// <param name="lastSeen">Gives a person's last month with a value that shows them alive.</param>
    public double[] Read(Func<int, double> lastSeen)
    {
        columns.ForEach(table.RefuseFailures);
        if (data.Start is null && columns.TrueForAll(column => Present(column).All(entry => DeathRecords.Flag(column, column.Entries[entry]) is not null)))
        {
            return FromFlags(lastSeen);
        }

        if (columns is not [var only])
        {
            var column = columns.Find(column => Present(column).Any(entry => DeathRecords.Flag(column, column.Entries[entry]) is null))!;
            var entry = Present(column).First(entry => DeathRecords.Flag(column, column.Entries[entry]) is null);
            throw table.EntryError(column, entry, $"\"{column.Entries[entry]}\" is neither 0 nor 1. Correct it, or name one column of months as data.died.");
        }

        var after = data.Start is null ? MonthsIn(only) : MonthsSince(table.Find(data.Start, "data.start"), only);
        var length = roster.Months[^1] - roster.Months[0];
        if (after.Count(months => months > length) is > 0 and var late)
        {
            warnings.Add(Invariant($"{Place}: {Spelling.Count(late, "death")} after the last visit, {length} months from baseline, ")
                + $"{(late == 1 ? "is" : "are")} not counted.{(data.Start is null ? " Check that the column holds months, and not days or weeks." : "")}");
        }

        return Array.ConvertAll(after, months => months > length ? double.NaN : roster.Months[0] + months);
    }

    private IEnumerable<int> Present(Column column) => Enumerable.Range(0, column.Entries.Count).Where(entry => !values.IsMissing(column, entry, coded: true));

    private double[] MonthsIn(Column column)
    {
        if (Present(column).FirstOrDefault(entry => Dates.IsDate(column.Entries[entry].ToString())) is > 0 and var date)
        {
            throw table.EntryError(column, date, "data.died holds dates. Name the column of each person's baseline date as data.start.");
        }

        var months = values.Numbers(column, advice: "data.died takes months after baseline, dates, or 0 and 1. Correct it, or leave it blank for the living.");
        if (Array.FindIndex(months, month => month <= 0) is >= 0 and var early)
        {
            throw table.EntryError(column, early, Invariant($"a death at month {months[early]} is not after baseline. Correct it; or if it means alive, ")
                + Invariant($"add missing_in.\"{column.Name}\" = [{months[early]}] under [data]."));
        }

        return roster.PerPerson(column, months, OneTime);
    }

    private double[] MonthsSince(Column start, Column died)
    {
        var dayFirst = IsDayFirst(start, died);
        double[] Days(Column column) => [.. column.Entries.Select((cell, entry) => values.IsMissing(column, entry, coded: true) ? double.NaN
            : (Dates.Parse(cell.ToString()) is var (day, month) && dayFirst ? day : month)?.DayNumber
                ?? throw table.EntryError(column, entry, $"\"{Spelling.Shorten(cell.ToString())}\" is not a date like the others. Write it as 2024-03-31; "
                    + "or, if data.died holds months or flags, take data.start out."))];
        var (began, ended) = (roster.PerPerson(start, Days(start), "A person has one baseline date: keep it on one row."), roster.PerPerson(died, Days(died), OneTime));
        for (var person = 0; person < ended.Length; person++)
        {
            if (!double.IsNaN(ended[person]) && !(ended[person] >= began[person]))
            {
                throw table.Error(roster.RowOf(person, died), died, double.IsNaN(began[person])
                    ? $"person {roster.Ids[person]} has a date of death and no {start.Name}. Fill that in."
                    : $"person {roster.Ids[person]} died before baseline ({start.Name}). Correct one of the dates.");
            }
        }

        // A death on the very day of baseline is put half a day after it.
        return [.. ended.Zip(began, (end, begin) => Math.Max(end - begin, 0.5) / DaysInAMonth)];
    }

    // 03/04/2024 is read as the other dates show.
    private bool IsDayFirst(params Column[] dated)
    {
        var dates = dated.SelectMany(column => Present(column).Select(entry => (column, entry, Read: Dates.Parse(column.Entries[entry].ToString())))).ToList();
        var lead = dates.Sum(date => (date.Read.DayFirst is null ? 0 : 1) - (date.Read.MonthFirst is null ? 0 : 1));
        return lead == 0 && dates.FindIndex(date => date.Read.DayFirst != date.Read.MonthFirst) is >= 0 and var index && dates[index] is var (column, entry, _)
            ? throw table.EntryError(column, entry, $"\"{column.Entries[entry]}\" could have its day or its month first. Write the dates as 2024-03-31.")
            : lead >= 0;
    }

    private double[] FromFlags(Func<int, double> lastSeen)
    {
        var (months, died) = (roster.Months, new double[roster.Ids.Count]);
        var ofEntry = columns.ConvertAll(column => column.Entries.Select((cell, entry) =>
            values.IsMissing(column, entry, coded: true) ? double.NaN : DeathRecords.Flag(column, cell) == true ? 1 : 0).ToArray());

        // A wide file's flags may leave baseline out.
        int IndexAt(int visit) => Math.Max(visit - (months.Count - columns.Count), 0);
        double[][] flags = [.. months.Select((_, visit) => roster.AtVisit(visit, columns[IndexAt(visit)], ofEntry[IndexAt(visit)]))];
        var everDead = (int person) => roster.RowsOf(person).Any(row => columns.Index().Any(each => ofEntry[each.Index][each.Item[row]] == 1));
        var flagsBaseline = data.Time is not null || columns.Count == months.Count;
        var saysWhen = columns.Count > 1 || Enumerable.Range(0, died.Length).Any(person =>
            (flags[0][person] != 1 && Array.Exists(flags, visit => visit[person] == 1)) || (flags[0][person] == 1 && Array.Exists(flags, visit => visit[person] == 0)));

        // A form that is filled in once, at the last visit, flags a death without dating it.
        saysWhen &= columns.Count > 1 || months.Count == 2 || flags[..^1].Any(visit => visit.Any(flag => !double.IsNaN(flag)));
        for (var person = 0; person < died.Length; person++)
        {
            var first = saysWhen ? Array.FindIndex(flags, flagsBaseline ? 0 : 1, visit => visit[person] == 1) : -1;
            if (first == 0)
            {
                throw table.Error(roster.Row(0, person, columns[0])!.Value, columns[0],
                    $"person {roster.Ids[person]} is dead at baseline. Correct it: the flag is 1 from the first visit after the death.");
            }

            first = first < 0 && everDead(person) ? months.ToList().FindIndex(month => month > lastSeen(person)) : first;
            died[person] = first > 0 ? (months[first - 1] + months[first]) / 2 : double.NaN;
        }

        if (died.Count(month => !double.IsNaN(month)) is > 0 and var count)
        {
            warnings.Add($"{Place}: it does not date its {Spelling.Count(count, "death")}, so each is placed in the middle of the period "
                + (saysWhen ? "that ends at the first visit to show it." : "after the person's last recorded visit.")
                + " If the months of death are known, name their column as data.died.");
        }

        return died;
    }
}
