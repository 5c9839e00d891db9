using GpuCea.Input.Records;
using GpuCea.Input.Rules;
using GpuCea.Input.Tables;

namespace GpuCea.Input.Drafts;

/// <summary>Finds the visits, and what is asked at each, in a file with a row per person and visit.</summary>
internal static class LongLayout
{
    /// <summary>The layout. <paramref name="mainRows"/> leaves out those of repeating instruments.</summary>
    public static Layout Guess(Contents contents, Column id, Column? time, List<Column> columns, int[] mainRows)
    {
        var rows = contents.Table.RowCount;
        time ??= TimeColumn(id, columns, mainRows)
            ?? throw Codes.BadFile.Error(
                contents.Table.File,
                $"people ({id.Name}) have several rows, and no column seems to say which visit each is. "
                    + "Add one called visit."
            );
        columns.Remove(time);

        var levels = contents.Values.Levels(time, coded: false);
        var eventOf = Array.ConvertAll(levels.OfEntry, level =>
            double.IsNaN(level) ? null : Redcap.WithoutArm(levels.Names[(int)level])
        );

        // Another way of writing the visit is not an item.
        columns.RemoveAll(column =>
            column.Entries.Count <= time.Entries.Count
            && column.Entries.Count > 2
            && (column.Entries.Count == time.Entries.Count || Vocabulary.Time.IsMatch(column.Name))
            && Enumerable.Range(0, rows).DistinctBy(row => (time[row], column[row])).Count() < time.Entries.Count
            && Layout.IsFull(column)
        );

        var varying = columns.ToLookup(column => VariesWithinPeople(column, id, rows));
        HashSet<string?> EventsOf(Column column) =>
            [
                .. Enumerable
                    .Range(0, rows)
                    .Where(row => !column.Entries[column[row]].IsMissing)
                    .Select(row => eventOf[time[row]]),
            ];
        var asked = varying[true].ToDictionary(column => column, EventsOf);

        // Screening, or the end of the study, is an event at which no utility or cost is asked.
        var outcomes = varying[true]
            .Where(column => contents.Numbers(column) is not null && !Vocabulary.Death.IsMatch(column.Name))
            .ToList();
        var events = InOrder(id, time, eventOf, rows)
            .ToLookup(name =>
                !Redcap.IsEvent(time.Name)
                || outcomes.Count == 0
                || outcomes.Exists(column => asked[column].Contains(name))
            );
        var (visits, months) = VisitNames.Schedule(ByCode(events[true], time, eventOf), time.Name);
        List<int> VisitsOf(Column column) =>
            [.. Enumerable.Range(0, visits.Count).Where(visit => asked[column].Contains(visits[visit]))];
        var repeated = varying[true]
            .Select(column => new Series(column.Name, [column], VisitsOf(column)))
            .Where(series => series.Visits.Count > 0);
        var visitOf = Array.ConvertAll(eventOf, name => visits.IndexOf(name ?? ""));
        return new Layout(id, time, visits, months, [.. repeated], [.. varying[false]])
        {
            OtherEvents = [.. events[false]],
            VisitOfRow = [.. Enumerable.Range(0, rows).Select(row => visitOf[time[row]])],
        };
    }

    private static Column? TimeColumn(Column id, List<Column> columns, int[] rows) =>
        columns.Find(column => Redcap.IsEvent(column.Name))
        ?? (
            from column in columns
            where column.Entries.Count - 1 is >= 2 and <= Limits.Visits
            let named = Vocabulary.Time.IsMatch(column.Name)
            let unique = Layout.IsFull(column) && rows.DistinctBy(row => (id[row], column[row])).Count() == rows.Length
            where named || unique
            orderby !unique, !named, !DataRules.NamesMonths(column.Name), column.Entries.Count
            select column
        ).FirstOrDefault();

    // Each event comes after those that more often stand above it among a person's rows. The first person may have
    // skipped one.
    private static List<string> InOrder(Column id, Column time, string?[] eventOf, int rows)
    {
        var (above, latest) = (new Dictionary<(string, string), int>(), new string?[id.Entries.Count]);
        for (var row = 0; row < rows; row++)
        {
            if ((latest[id[row]], eventOf[time[row]]) is ({ } earlier, { } later) && earlier != later)
            {
                above[(earlier, later)] = above.GetValueOrDefault((earlier, later)) + 1;
            }

            latest[id[row]] = eventOf[time[row]];
        }

        var (left, ordered) = (eventOf.OfType<string>().Distinct().ToList(), new List<string>());
        Limits.Require(time.Name, left.Count, Limits.Visits, "different visits");
        while (left.MinBy(name => left.Sum(other => above.GetValueOrDefault((other, name)))) is { } next)
        {
            ordered.Add(next);
            left.Remove(next);
        }

        return ordered;
    }

    // The codes behind value labels give an order too.
    private static IEnumerable<string> ByCode(IEnumerable<string> visits, Column time, string?[] eventOf) =>
        visits.OrderBy(visit =>
            time.Entries[Array.IndexOf(eventOf, visit)] is { IsLabelled: true } entry ? entry.Number : 0
        );

    private static bool VariesWithinPeople(Column column, Column id, int rows)
    {
        List<string?> folded =
        [
            .. column.Entries.Select(entry => entry.IsMissing ? null : Spelling.Fold(entry.ToString())),
        ];
        var first = new string?[id.Entries.Count];
        var varying = Enumerable
            .Range(0, rows)
            .Where(row => folded[column[row]] is { } value && (first[id[row]] ??= value) != value);
        return
            Vocabulary.SurelyArm.IsMatch(column.Name)
            || (Vocabulary.Arm.IsMatch(column.Name) && folded.Exists(text => Vocabulary.Control.IsMatch(text ?? "")))
            ? !ArmGuess.AreSlips(varying.DistinctBy(row => id[row]).Count(), id)
            : varying.Any();
    }
}
