using GpuCea.Input.Tables;

namespace GpuCea.Input.Drafts;

/// <summary>Something asked at every visit, or at every follow-up: one column of a long file, or one per visit of a wide file.</summary>
internal sealed record Series(string Name, IReadOnlyList<Column> Columns, bool AtBaseline);

/// <summary>A guess at how a file is laid out.</summary>
/// <param name="Id">The column of people.</param>
/// <param name="Time">The column of visits; null in a wide file.</param>
/// <param name="Visits">The visits in order, as the file writes them.</param>
/// <param name="Months">Their likely times.</param>
/// <param name="Repeated">What is asked at every visit.</param>
/// <param name="Baseline">The columns with one value per person.</param>
internal sealed record Layout(Column Id, Column? Time, List<string> Visits, List<double> Months, List<Series> Repeated, List<Column> Baseline)
{
    public static Layout Guess(Values values)
    {
        var table = values.Table;
        var columns = table.Columns.Where(column => column.Entries.Any(entry => !entry.IsMissing)).DistinctBy(column => Spelling.Fold(column.Name)).ToList();
        var id = columns.Where(column => Vocabulary.Id.IsMatch(column.Name)).MaxBy(column => (!Vocabulary.Place.IsMatch(column.Name), column.Entries.Count))
            ?? columns.Find(column => IsFull(column) && (column.Entries.Count - 1) * Limits.Visits >= table.RowCount && column.Entries.Count > 10)
            ?? throw new InputException($"{table.File}: no column seems to tell people apart. Add one called id.");
        columns.Remove(id);

        // A few repeated ids are slips in a wide file, which reading will name.
        return id.Entries.Count - 1 > 0.9 * table.RowCount ? Wide(table, id, columns) : Long(values, id, columns);
    }

    private static bool IsFull(Column column) => column.FirstRowOf(0) < 0;

    private static Layout Long(Values values, Column id, List<Column> columns)
    {
        var rows = values.Table.RowCount;
        var time = columns.Where(column => column.Entries.Count - 1 is >= 2 and <= Limits.Visits)
            .Select(column => (Column: column, Named: Vocabulary.Time.IsMatch(column.Name), Unique: IsFull(column) && Enumerable.Range(0, rows).DistinctBy(row => (id[row], column[row])).Count() == rows))
            .Where(guess => guess.Named || guess.Unique)
            .OrderBy(guess => (!guess.Unique, !guess.Named, !Settings.DataSection.NamesMonths(guess.Column.Name), guess.Column.Entries.Count))
            .Select(guess => guess.Column).FirstOrDefault()
            ?? throw new InputException($"{values.Table.File}: people ({id.Name}) have several rows, and no column seems to say which visit each is. Add one called visit.");
        columns.Remove(time);

        // Labels that say nothing of time stay in the order of their first rows.
        var levels = values.Levels(time, coded: false);
        var (visits, months) = Vocabulary.Schedule(levels.OfEntry.Where(level => !double.IsNaN(level)).Distinct().Select(level => levels.Names[(int)level]), time.Name);
        int[] first = [.. Enumerable.Range(0, rows).Where(row => levels.OfEntry[time[row]] is >= 0 and var level && levels.Names[(int)level] == visits[0])];

        // Another way of writing the visit is not an item.
        columns.RemoveAll(column => column.Entries.Count == time.Entries.Count && Enumerable.Range(0, rows).All(row => column[row] == time[row]));
        var varying = columns.ToLookup(column => VariesWithinPeople(column, id, rows));
        return new Layout(
            id, time, visits, months, [.. varying[true].Select(column => new Series(column.Name, [column], first.Any(row => !column.Entries[column[row]].IsMissing)))], [.. varying[false]]);
    }

    private static bool VariesWithinPeople(Column column, Column id, int rows)
    {
        List<string?> folded = [.. column.Entries.Select(entry => entry.IsMissing ? null : Spelling.Fold(entry.ToString()))];
        var first = new string?[id.Entries.Count];
        return Enumerable.Range(0, rows).Any(row => folded[column[row]] is { } value && (first[id[row]] ??= value) != value);
    }

    // Each visit-like part of a name gives a stem. The follow-ups are those that a utility's stem has, or else most stems.
    private static Layout Wide(Table table, Column id, List<Column> columns)
    {
        var stems = columns
            .SelectMany(column => Vocabulary.VisitInName.Matches(column.Name).Select(visit => (Stem: Stem(column.Name.Remove(visit.Index, visit.Length)), Visit: Spelling.Fold(visit.Value), Column: column)))
            .Where(part => part.Stem != "").GroupBy(part => part.Stem, part => (part.Visit, part.Column), StringComparer.OrdinalIgnoreCase)
            .Select(stem => (
                Name: stem.Key,
                Later: stem.Where(part => !Vocabulary.IsBaseline(part.Visit)).DistinctBy(part => part.Visit).ToDictionary(),
                First: stem.Where(part => Vocabulary.IsBaseline(part.Visit)).Select(part => (part.Visit, Column: (Column?)part.Column))
                    .FirstOrDefault((Visit: "baseline", Column: columns.Find(column => Spelling.Same(column.Name, stem.Key))))))
            .ToList();
        var commonest = stems.Where(stem => stem.Later.Count + (stem.First.Column is null ? 0 : 1) > 1).GroupBy(stem => string.Join('|', stem.Later.Keys.Order(StringComparer.Ordinal)))
            .MaxBy(alike => (alike.Count() > 1 && alike.Any(stem => Vocabulary.Utility.IsMatch(stem.Name)), alike.Sum(stem => stem.Later.Count + 1)))
            ?? throw new InputException($"{table.File}: each person ({id.Name}) has one row, and no columns seem to repeat by visit. Name them alike, such as eq5d_0, eq5d_6 and eq5d_12.");

        // The utility says whether there is a baseline before those.
        var leader = commonest.MaxBy(stem => (Vocabulary.Utility.IsMatch(stem.Name), stem.First.Column is not null));
        var hasBaseline = leader.First.Column is not null;
        var (visits, months) = Vocabulary.Schedule(hasBaseline ? leader.Later.Keys.Prepend(leader.First.Visit) : leader.Later.Keys, "");
        var repeated = new List<Series>();
        foreach (var (name, later, first) in stems)
        {
            List<Column?> own = [.. visits.Select((visit, v) => v == 0 && hasBaseline ? first.Column : later.GetValueOrDefault(visit))];
            if (own.Skip(hasBaseline ? 1 : 0).All(column => column is not null && columns.Contains(column)))
            {
                repeated.Add(new Series(name, [.. own.OfType<Column>()], own[0] is not null));
                columns.RemoveAll(repeated[^1].Columns.Contains);
            }
        }

        return new Layout(id, null, visits, months, repeated, columns);
    }

    private static string Stem(string rest) => Spelling.Tidy(rest.Replace("()", "").Replace("__", "_").Replace("..", ".")).Trim('_', '.', '-', ' ', ',', ':');
}
