using GpuCea.Input.Drafts;
using GpuCea.Input.Expressions;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using static System.FormattableString;

namespace GpuCea.Input.Records;

/// <summary>Reads when people died: from times after baseline, from dates, or from flags.</summary>
internal sealed class Deaths(
    Values values,
    Roster roster,
    DataSpec data,
    Calendar? calendar,
    SignsOfLife signs,
    StatedDeaths stated,
    List<Finding> findings
)
{
    private const string OneTime = "A person dies once: correct one of the two.";

    private readonly Table table = values.Table;
    private readonly List<Column> columns = [.. data.Died.Select(name => values.Table.Find(name, "data.died"))];

    /// <summary>Known once they are read.</summary>
    public DaysOfDeath? Days { get; private set; }

    private Place Place =>
        columns.Count == 0
            ? stated.Place ?? new(table.File)
            : new(table.HomeOf(columns[0]).File, Spelling.List(columns.ConvertAll(column => column.Name)));

    /// <summary>
    /// Each person's time of death on the clock of the trial's months; NaN if they are not known to have died within
    /// it.
    /// </summary>
    /// <param name="startHasOtherUses">Whether data.start may be there for the forms' dates, or the logs', alone.</param>
    public double[] Read(bool startHasOtherUses)
    {
        columns.ForEach(table.RefuseFailures);
        var areDates =
            calendar is not null && columns.Count > 0 && (!startHasOtherUses || calendar.HasDates(columns[0]));
        var died =
            columns.Count == 0 ? [.. roster.Ids.Select(_ => double.NaN)]
            : !areDates && AreFlags() ? new FlaggedDeaths(values, roster, data, columns, signs).Read(Place, findings)
            : FromTimes(areDates);
        Days ??= DaysOf(died.Select(month => month - roster.Months[0]), areExact: false);
        PlaceUndated(died);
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
        new([.. months.Select(month => Math.Floor(month * TimeUnits.DaysInAMonth + 1e-6))], areExact);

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
        if (
            !areDates
            && data.DiedIn is null
            && signs.FitOfDeaths(after) == 0
            && signs.UnitOfDeaths(after, only.Name) is TimeUnit.Years
            && after.Count(double.IsFinite) > 2
        )
        {
            const string Fault =
                "as months, many of these deaths come before their people's answers. As years, they fall where the answers stop: "
                + "add died_in = \"years\" under [data].";
            throw new InputException(
                Codes.BadColumn.At(Place, Fault).About("data.died_in").SettledBy("data.died_in=years")
            );
        }

        Days = DaysOf(after, areDates);
        var length = roster.Months[^1] - roster.Months[0];
        if (after.Count(months => months > length) is > 0 and var late)
        {
            var which = Invariant(
                $"{Spelling.Count(late, "death")} after the last visit, {length} months from baseline"
            );
            var note = $"{which}, {(late == 1 ? "is" : "are")} not counted.";
            var mayBeDays = !areDates && data.DiedIn is null && Array.Exists(after, months => months > 2 * length);
            findings.Add(mayBeDays ? InAnotherUnit(after, note) : Codes.LaterDeaths.At(Place, note).About("data.died"));
        }

        return Array.ConvertAll(after, months => months > length ? double.NaN : roster.Months[0] + months);
    }

    private Finding InAnotherUnit(double[] times, string note)
    {
        var unit = signs.UnitOfDeaths(times, columns[0].Name);
        var advice = unit is null or TimeUnit.Months
            ? "Check that the column holds months, and not days or weeks; then say so, as died_in = \"months\" under [data]."
            : $"As {unit.Value.Word()}, they fall where those people's answers stop: add died_in = \"{unit.Value.Word()}\" under [data].";
        return Codes
            .LateDeaths.At(Place, $"{note} {advice}")
            .About("data.died_in")
            .SettledBy(unit is { } fitting ? [$"data.died_in={fitting.Word()}"] : []);
    }

    private void PlaceUndated(double[] died)
    {
        var undated = Enumerable
            .Range(0, died.Length)
            .Where(person => stated.SaysDead(person) && double.IsNaN(Days!.Days[person]));
        var placed = undated.Select(person => (Person: person, Month: stated.MonthOf(person, signs))).ToList();
        placed.RemoveAll(death => double.IsNaN(death.Month));
        if (placed.Count == 0)
        {
            return;
        }

        placed.ForEach(death => died[death.Person] = death.Month);
        var estimated = DaysOf(died.Select(month => month - roster.Months[0]), areExact: false);
        Days = estimated with
        {
            Days = [.. Days!.Days.Zip(estimated.Days, (known, own) => double.IsNaN(known) ? own : known)],
        };
        var doubt =
            $"{Spelling.Count(placed.Count, "death has", "deaths have")} no usable date or time. Each is placed in the middle "
            + "of the period that ends at the first visit to show it, or else of that after the person's last answers. "
            + "Where they are known, give them in the column that data.died names.";
        findings.Add(Codes.PlacedDeaths.At(stated.Place!.Value, doubt).About("data.died"));
    }

    // The times of the living, beside a status, are when they were last known to be alive.
    private double[] OfTheDead(double[] times) =>
        data.DiedIf is null ? times : [.. times.Select((time, person) => stated.SaysDead(person) ? time : double.NaN)];

    // A column of blanks and zeros flags nobody, unless those with a 0 are never heard of again: then it holds deaths
    // at month 0.
    private bool AreFlags()
    {
        if (data.DiedIn is not null || columns.Exists(column => NotFlags(column).Any()))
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
        bool HoldsDates(Column own) =>
            DateColumns.FirstWritten(values, own) >= 0 || DateColumns.HoldsDateNumbers(values, own);
        if (HoldsDates(column))
        {
            var error = table.EntryError(
                column,
                DateColumns.FirstWritten(values, column) is >= 0 and var date ? date : values.Present(column).First(),
                "data.died holds dates. Name the column of each person's baseline date as data.start."
            );
            var start = table.Columns.Where(other =>
                other != column && Vocabulary.StartDate.IsMatch(other.Name) && HoldsDates(other)
            );
            string[] remedy = start.ToList() is [var only] ? [$"data.start={TomlText.Quoted(only.Name)}"] : [];
            throw new InputException(error.Findings[0].SettledBy(remedy));
        }

        string IfAlive(double month) =>
            Invariant($"if it means alive, add {TomlText.MissingIn(column.Name)} = [{month}] under [data].");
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

        var months = OfTheDead(roster.PerPerson(column, ofEntry, OneTime));
        RefuseStatus(column, months);
        var unit = data.DiedIn ?? TimeUnit.Months;

        // As for a date, a death on day 0 may follow some costs.
        double InMonths(double time, int person) =>
            unit.ToMonths(time == 0 && unit is TimeUnit.Days && signs.HasFollowUp(person) ? 0.5 : time);
        months = [.. months.Select(InMonths)];
        bool IsSeenAgain(int person) => months[person] == 0 && signs.HasFollowUp(person);
        var seen = Enumerable.Range(0, months.Length).FirstOrDefault(IsSeenAgain, -1);
        if (seen >= 0)
        {
            var error = table.Error(
                roster.RowOf(seen, column),
                column,
                $"person {roster.Ids[seen]} died at month 0, and has values at a later visit. "
                    + "If those are the costs of their last days, give the death its fraction of a month, "
                    + $"such as 0.1; or {IfAlive(0)}"
            );
            var meansAlive = 2 * months.Count(month => month == 0) > months.Length;
            throw new InputException(
                error.Findings[0].SettledBy(meansAlive ? [MissingCodes.Declaration(0, column.Name)] : [])
            );
        }

        return months;
    }

    // Nobody's trial ends with everyone dead at month 1 or 2.
    private void RefuseStatus(Column column, double[] times)
    {
        if (data is { DiedIn: null, DiedIf: null } && times.Distinct().Order().ToList() is [1, 2])
        {
            double Seen(double status) =>
                times.Index().Where(own => own.Item == status).Average(own => signs.LastSeen(own.Index));
            var test = $"{Tokens.Named(column.Name)} = {(Seen(1) < Seen(2) ? 1 : 2)}";
            var fault =
                "it holds 1 and 2 for everyone, so it is a status, and no time of death. "
                + $"In place of died, write died_if = {TomlText.Quoted(test)} if that means dead.";
            throw new InputException(
                Codes
                    .BadColumn.At(Place, fault)
                    .About("data.died")
                    .SettledBy("data.died=", $"data.died_if={TomlText.Quoted(test)}")
            );
        }
    }

    private double[] MonthsSince(Calendar dates, Column died)
    {
        const string Otherwise = "; or, if data.died holds months or flags, take data.start out";
        if (data.DiedIn is not null)
        {
            const string Fault =
                "it holds dates, and data.died_in is for numbers. Take that out; or if they are numbers, data.start.";
            throw new InputException(Codes.BadColumn.At(Place, Fault).About("data.died_in"));
        }

        // A database's stand-in, such as 01-01-2999, is no date.
        var ofEntry = Array.ConvertAll(dates.Days(died, Otherwise), day => DateNumbers.CouldBe(day) ? day : double.NaN);
        var days = OfTheDead(roster.PerPerson(died, ofEntry, OneTime));
        double Months(double day, int person) =>
            dates.MonthsAfterBaseline(person, day, died) switch
            {
                < 0 => throw table.Error(
                    roster.RowOf(person, died),
                    died,
                    $"person {roster.Ids[person]} died before baseline ({data.Start}). Correct one of the dates."
                ),

                // Costs that were recorded for the very day of baseline need a period to fall in.
                0 when signs.HasFollowUp(person) => 0.5 / TimeUnits.DaysInAMonth,
                var months => months,
            };
        return [.. days.Select(Months)];
    }
}
