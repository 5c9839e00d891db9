using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Records;

/// <summary>Places the deaths that a file flags and does not date, each in the middle of its period.</summary>
internal sealed class FlaggedDeaths
{
    private readonly Table table;
    private readonly Roster roster;
    private readonly DataSpec data;
    private readonly List<Column> columns;
    private readonly SignsOfLife signs;

    // 1 for dead, 0 for alive and NaN for blank: by column and entry, and then by visit and person.
    private readonly List<double[]> ofEntry;
    private readonly double[][] flags;

    public FlaggedDeaths(Values values, Roster roster, DataSpec data, List<Column> columns, SignsOfLife signs)
    {
        table = values.Table;
        this.roster = roster;
        this.data = data;
        this.columns = columns;
        this.signs = signs;
        ofEntry = columns.ConvertAll(column => Flags(values, column));
        flags = [.. Enumerable.Range(0, Months.Count).Select(FlagsAt)];
    }

    private IReadOnlyList<double> Months => roster.Months;

    /// <summary>As <see cref="Deaths.Read(bool)"/>.</summary>
    public double[] Read(Place place, List<Finding> findings)
    {
        var saysWhen = SaysWhen();
        double[] died = [.. Enumerable.Range(0, roster.Ids.Count).Select(person => MonthOf(person, saysWhen))];
        var undated = died.Count(month => month > Months[0]);
        if (undated == 0)
        {
            return died;
        }

        if (data.Completed.Count > 0)
        {
            throw Codes.BadColumn.Error(
                place,
                "it does not date its deaths, so data.completed cannot show that a form came before one. "
                    + "Name a column of dates or months as data.died, or take data.completed out."
            );
        }

        var period = saysWhen ? "that ends at the first visit to show it" : "after the person's last recorded visit";
        var doubt =
            $"it does not date its {Spelling.Count(undated, "death")}, so each is placed in the middle of the period "
            + $"{period}. If the months of death are known, name their column as data.died.";
        findings.Add(Codes.UndatedDeaths.At(place, doubt).About("data.died"));
        return died;
    }

    private static double[] Flags(Values values, Column column)
    {
        double Flag(Entry cell) => DeathRecords.Flag(column, cell) == true ? 1 : 0;
        bool IsBlank(int entry) => values.IsMissing(column, entry, coded: true);
        return [.. column.Entries.Select((cell, entry) => IsBlank(entry) ? double.NaN : Flag(cell))];
    }

    // A wide file's flags may leave baseline out.
    private double[] FlagsAt(int visit)
    {
        var index = Math.Max(visit - (Months.Count - columns.Count), 0);
        return roster.AtVisit(visit, columns[index], ofEntry[index]);
    }

    // Whether the flags show a death's period, and not only that there was one.
    private bool SaysWhen()
    {
        if (columns.Count > 1)
        {
            return true;
        }

        bool Changes(int person)
        {
            var otherwise = flags[0][person] == 1 ? 0 : 1;
            return Array.Exists(flags, visit => visit[person] == otherwise);
        }

        // A form that is filled in once, at the last visit, flags a death without dating it.
        var isAskedEarlier = Months.Count == 2 || flags[..^1].Any(visit => visit.Any(flag => !double.IsNaN(flag)));
        return isAskedEarlier && Enumerable.Range(0, roster.Ids.Count).Any(Changes);
    }

    private double MonthOf(int person, bool saysWhen)
    {
        var flagsBaseline = data.Time is not null || columns.Count == Months.Count;
        var firstDead = saysWhen ? Array.FindIndex(flags, flagsBaseline ? 0 : 1, visit => visit[person] == 1) : -1;
        if (firstDead == 0 && signs.HasFollowUp(person))
        {
            throw table.Error(
                roster.Row(0, person, columns[0])!.Value,
                columns[0],
                $"person {roster.Ids[person]} is dead at baseline, and has values at a later visit. "
                    + "Correct it: the flag is 1 from the first visit after the death."
            );
        }

        if (firstDead < 0 && IsEverFlagged(person))
        {
            firstDead = Months.ToList().FindIndex(month => month > signs.LastSeen(person));
        }

        return firstDead switch
        {
            < 0 => double.NaN,
            0 => Months[0],
            _ => (Months[firstDead - 1] + Months[firstDead]) / 2,
        };
    }

    private bool IsEverFlagged(int person) =>
        roster.RowsOf(person).Any(row => columns.Index().Any(each => ofEntry[each.Index][each.Item[row]] == 1));
}
