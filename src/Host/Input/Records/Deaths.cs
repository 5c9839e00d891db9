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

    /// <summary>Known once they are read.</summary>
    public DaysOfDeath? Days { get; private set; }

    private Place Place => new(table.HomeOf(columns[0]).File, Spelling.List(columns.ConvertAll(column => column.Name)));

    /// <summary>
    /// Each person's time of death on the clock of the trial's months; NaN if they are not known to have died within
    /// it.
    /// </summary>
    /// <param name="startHasOtherUses">Whether data.start may be there for the forms' dates, or the logs', alone.</param>
    public double[] Read(bool startHasOtherUses)
    {
        columns.ForEach(table.RefuseFailures);
        var areDates = calendar is not null && (!startHasOtherUses || calendar.HasDates(columns[0]));
        var died =
            !areDates && AreFlags()
                ? new FlaggedDeaths(values, roster, data, columns, signs).Read(Place, findings)
                : FromTimes(areDates);
        Days ??= DaysOf(died.Select(month => month - roster.Months[0]), areExact: false);
        findings.AddRange(
            table
                .Columns.Except(columns)
                .Select(other => DeathRecords.Unrecorded(values, roster, other, Days))
                .OfType<Finding>()
        );
        if (died.Count(month => month == roster.Months[0]) is > 0 and var atOnce)
        {
            var people = Spelling.Count(atOnce, "person", "people");
            var doubt = $"{people} died at baseline, which leaves no QALYs and only one-off costs.";
            findings.Add(Codes.DeathAtBaseline.At(Place, doubt).About("data.died"));
        }

        return died;
    }

    // A whole day must not round into the one before.
    private static DaysOfDeath DaysOf(IEnumerable<double> months, bool areExact) =>
        new([.. months.Select(month => Math.Floor(month * Calendar.DaysInAMonth + 1e-6))], areExact);

    private double[] FromTimes(bool areDates)
    {
        if (columns is not [var only])
        {
            var column = columns.Find(column => NotFlags(column).Any())!;
            var entry = NotFlags(column).First();
            throw table.EntryError(
                column,
                entry,
                $"\"{column.Entries[entry]}\" is neither 0 nor 1. "
                    + "Correct it, or name one column of months as data.died."
            );
        }

        var after = areDates ? MonthsSince(calendar!, only) : MonthsIn(only);
        Days = DaysOf(after, areDates);
        var length = roster.Months[^1] - roster.Months[0];
        if (after.Count(months => months > length) is > 0 and var late)
        {
            var which = Invariant(
                $"{Spelling.Count(late, "death")} after the last visit, {length} months from baseline"
            );
            var advice = areDates ? "" : " Check that the column holds months, and not days or weeks.";
            var doubt = $"{which}, {(late == 1 ? "is" : "are")} not counted.{advice}";
            findings.Add(Codes.LateDeaths.At(Place, doubt).About("data.died"));
        }

        return Array.ConvertAll(after, months => months > length ? double.NaN : roster.Months[0] + months);
    }

    // A column of blanks and zeros flags nobody, unless those with a 0 are never heard of again: then it holds deaths
    // at month 0.
    private bool AreFlags()
    {
        if (columns.Exists(column => NotFlags(column).Any()))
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

    private IEnumerable<int> NotFlags(Column column) =>
        values.Present(column).Where(entry => DeathRecords.Flag(column, column.Entries[entry]) is null);

    private double[] MonthsIn(Column column)
    {
        if (DateColumns.FirstWritten(values, column) is >= 0 and var date)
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
        bool IsSeenAgain(int person) => months[person] == 0 && signs.HasFollowUp(person);
        var seen = Enumerable.Range(0, months.Length).FirstOrDefault(IsSeenAgain, -1);
        if (seen >= 0)
        {
            throw table.Error(
                roster.RowOf(seen, column),
                column,
                $"person {roster.Ids[seen]} died at month 0, and has values at a later visit. "
                    + "If those are the costs of their last days, give the death its fraction of a month, "
                    + $"such as 0.1; or {IfAlive(0)}"
            );
        }

        return months;
    }

    private double[] MonthsSince(Calendar dates, Column died)
    {
        const string Otherwise = "; or, if data.died holds months or flags, take data.start out";
        var days = roster.PerPerson(died, dates.Days(died, Otherwise), OneTime);
        double Months(double day, int person) =>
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
            };
        return [.. days.Select(Months)];
    }
}
