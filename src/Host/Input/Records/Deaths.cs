using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;
using static System.FormattableString;

namespace GpuCea.Input.Records;

/// <summary>Reads when people died: from months after baseline, from dates, or from flags.</summary>
internal sealed class Deaths(
    Values values,
    Roster roster,
    DataSpec data,
    Calendar? calendar,
    SignsOfLife signs,
    List<Finding> findings
)
{
    private const string OneTime = "A person dies once: correct one of the two.";

    private readonly Table table = values.Table;
    private readonly List<Column> columns = [.. data.Died.Select(name => values.Table.Find(name, "data.died"))];

    private Place Place => new(table.File, Spelling.List(columns.ConvertAll(column => column.Name)));

    /// <summary>Each person's time of death on the clock of the trial's months; NaN if they are not known to have died within it.</summary>
    public double[] Read()
    {
        columns.ForEach(table.RefuseFailures);

        // data.start may be there for the forms' dates alone.
        var areDates =
            calendar is not null && (data.Completed.Count == 0 || Calendar.FirstDate(values, columns[0]) >= 0);
        var died = !areDates && AreFlags() ? FromFlags() : FromTimes(areDates);
        if (died.Count(month => month == roster.Months[0]) is > 0 and var atOnce)
        {
            findings.Add(
                Codes
                    .DeathAtBaseline.At(
                        Place,
                        $"{Spelling.Count(atOnce, "person", "people")} died at baseline, which leaves no QALYs and only one-off costs."
                    )
                    .About("data.died")
            );
        }

        return died;
    }

    private double[] FromTimes(bool areDates)
    {
        if (columns is not [var only])
        {
            var column = columns.Find(column =>
                values.Present(column).Any(entry => DeathRecords.Flag(column, column.Entries[entry]) is null)
            )!;
            var entry = values.Present(column).First(entry => DeathRecords.Flag(column, column.Entries[entry]) is null);
            throw table.EntryError(
                column,
                entry,
                $"\"{column.Entries[entry]}\" is neither 0 nor 1. Correct it, or name one column of months as data.died."
            );
        }

        var after = areDates ? MonthsSince(calendar!, only) : MonthsIn(only);
        var length = roster.Months[^1] - roster.Months[0];
        if (after.Count(months => months > length) is > 0 and var late)
        {
            findings.Add(
                Codes
                    .LateDeaths.At(
                        Place,
                        Invariant(
                            $"{Spelling.Count(late, "death")} after the last visit, {length} months from baseline, "
                        )
                            + $"{(late == 1 ? "is" : "are")} not counted.{(areDates ? "" : " Check that the column holds months, and not days or weeks.")}"
                    )
                    .About("data.died")
            );
        }

        return Array.ConvertAll(after, months => months > length ? double.NaN : roster.Months[0] + months);
    }

    // A column of blanks and zeros flags nobody, unless those with a 0 are never heard of again: then it holds deaths at month 0.
    private bool AreFlags()
    {
        if (
            !columns.TrueForAll(column =>
                values.Present(column).All(entry => DeathRecords.Flag(column, column.Entries[entry]) is not null)
            )
        )
        {
            return false;
        }

        if (columns is not [var only] || values.Present(only).Any(entry => values.Stated(only, entry) != 0))
        {
            return true;
        }

        var zeros = roster.PerPerson(only, values.Numbers(only), OneTime);
        return Enumerable.Range(0, zeros.Length).Any(person => zeros[person] == 0 && signs.HasFollowUp(person));
    }

    private double[] MonthsIn(Column column)
    {
        if (Calendar.FirstDate(values, column) is >= 0 and var date)
        {
            throw table.EntryError(
                column,
                date,
                "data.died holds dates. Name the column of each person's baseline date as data.start."
            );
        }

        string IfAlive(double month) =>
            Invariant($"if it means alive, add missing_in.\"{column.Name}\" = [{month}] under [data].");
        var ofEntry = values.Numbers(
            column,
            advice: "data.died takes months after baseline, dates, or 0 and 1. Correct it, or leave it blank for the living."
        );
        if (Array.FindIndex(ofEntry, month => month < 0) is >= 0 and var early)
        {
            throw table.EntryError(
                column,
                early,
                Invariant(
                    $"a death at month {ofEntry[early]} is not after baseline. Correct it; or {IfAlive(ofEntry[early])}"
                )
            );
        }

        var months = roster.PerPerson(column, ofEntry, OneTime);
        if (
            Enumerable
                .Range(0, months.Length)
                .FirstOrDefault(person => months[person] == 0 && signs.HasFollowUp(person), -1)
            is >= 0
                and var seen
        )
        {
            throw table.Error(
                roster.RowOf(seen, column),
                column,
                $"person {roster.Ids[seen]} died at month 0, and has values at a later visit. "
                    + $"If those are the costs of their last days, give the death its fraction of a month, such as 0.1; or {IfAlive(0)}"
            );
        }

        return months;
    }

    private double[] MonthsSince(Calendar dates, Column died)
    {
        var days = roster.PerPerson(died, dates.Days(died), OneTime);
        return
        [
            .. days.Select(
                (day, person) =>
                    dates.MonthsAfterBaseline(person, day, died) switch
                    {
                        < 0 => throw table.Error(
                            roster.RowOf(person, died),
                            died,
                            $"person {roster.Ids[person]} died before baseline ({data.Start}). Correct one of the dates."
                        ),

                        // Costs that were recorded for the very day of baseline need a period to fall in.
                        0 when signs.HasFollowUp(person) => 0.5 / Calendar.DaysInAMonth,
                        var months => months,
                    }
            ),
        ];
    }

    private double[] FromFlags()
    {
        var (months, died) = (roster.Months, new double[roster.Ids.Count]);
        var ofEntry = columns.ConvertAll(column =>
            column
                .Entries.Select(
                    (cell, entry) =>
                        values.IsMissing(column, entry, coded: true) ? double.NaN
                        : DeathRecords.Flag(column, cell) == true ? 1
                        : 0
                )
                .ToArray()
        );

        // A wide file's flags may leave baseline out.
        int IndexAt(int visit) => Math.Max(visit - (months.Count - columns.Count), 0);
        double[][] flags =
        [
            .. months.Select((_, visit) => roster.AtVisit(visit, columns[IndexAt(visit)], ofEntry[IndexAt(visit)])),
        ];
        var everDead = (int person) =>
            roster.RowsOf(person).Any(row => columns.Index().Any(each => ofEntry[each.Index][each.Item[row]] == 1));
        var flagsBaseline = data.Time is not null || columns.Count == months.Count;
        var saysWhen =
            columns.Count > 1
            || Enumerable
                .Range(0, died.Length)
                .Any(person =>
                    (flags[0][person] != 1 && Array.Exists(flags, visit => visit[person] == 1))
                    || (flags[0][person] == 1 && Array.Exists(flags, visit => visit[person] == 0))
                );

        // A form that is filled in once, at the last visit, flags a death without dating it.
        saysWhen &=
            columns.Count > 1 || months.Count == 2 || flags[..^1].Any(visit => visit.Any(flag => !double.IsNaN(flag)));
        for (var person = 0; person < died.Length; person++)
        {
            var first = saysWhen ? Array.FindIndex(flags, flagsBaseline ? 0 : 1, visit => visit[person] == 1) : -1;
            if (first == 0 && signs.HasFollowUp(person))
            {
                throw table.Error(
                    roster.Row(0, person, columns[0])!.Value,
                    columns[0],
                    $"person {roster.Ids[person]} is dead at baseline, and has values at a later visit. Correct it: the flag is 1 from the first visit after the death."
                );
            }

            first =
                first < 0 && everDead(person)
                    ? months.ToList().FindIndex(month => month > signs.LastSeen(person))
                    : first;
            died[person] =
                first > 0 ? (months[first - 1] + months[first]) / 2
                : first == 0 ? months[0]
                : double.NaN;
        }

        if (died.Count(month => month > months[0]) is > 0 and var count)
        {
            if (data.Completed.Count > 0)
            {
                throw Codes.BadColumn.Error(
                    Place,
                    "it does not date its deaths, so data.completed cannot show that a form came before one. "
                        + "Name a column of dates or months as data.died, or take data.completed out."
                );
            }

            findings.Add(
                Codes
                    .UndatedDeaths.At(
                        Place,
                        $"it does not date its {Spelling.Count(count, "death")}, so each is placed in the middle of the period "
                            + (
                                saysWhen
                                    ? "that ends at the first visit to show it."
                                    : "after the person's last recorded visit."
                            )
                            + " If the months of death are known, name their column as data.died."
                    )
                    .About("data.died")
            );
        }

        return died;
    }
}
