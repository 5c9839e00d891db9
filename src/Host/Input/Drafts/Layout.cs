using GpuCea.Input.Tables;

namespace GpuCea.Input.Drafts;

/// <summary>Something asked at every visit: one column of a long file, or one per visit of a wide file.</summary>
internal sealed record Series(string Name, IReadOnlyList<Column> Columns);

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
        var varying = columns.ToLookup(column => VariesWithinPeople(column, id, rows));
        return new Layout(id, time, visits, months, [.. varying[true].Select(column => new Series(column.Name, [column]))], [.. varying[false]]);
    }

    private static bool VariesWithinPeople(Column column, Column id, int rows)
    {
        List<string?> folded = [.. column.Entries.Select(entry => entry.IsMissing ? null : Spelling.Fold(entry.ToString()))];
        var first = new string?[id.Entries.Count];
        return Enumerable.Range(0, rows).Any(row => folded[column[row]] is { } value && (first[id[row]] ??= value) != value);
    }

    // Each visit-like part of a name gives a stem. The visits are those that a utility's stem has, or else most stems.
    private static Layout Wide(Table table, Column id, List<Column> columns)
    {
        var stems = columns
            .SelectMany(column => Vocabulary.VisitInName.Matches(column.Name).Select(visit => (Stem: Stem(column.Name.Remove(visit.Index, visit.Length)), Visit: Spelling.Fold(visit.Value), Column: column)))
            .Where(part => part.Stem != "").GroupBy(part => part.Stem, StringComparer.OrdinalIgnoreCase).Where(stem => stem.DistinctBy(part => part.Visit).Count() > 1).ToList();
        var commonest = stems.GroupBy(stem => string.Join('|', stem.Select(part => part.Visit).Order(StringComparer.Ordinal)))
            .MaxBy(alike => (alike.Count() > 1 && alike.Any(stem => Vocabulary.Utility.IsMatch(stem.Key)), alike.Sum(stem => stem.Count())))
            ?? throw new InputException($"{table.File}: each person ({id.Name}) has one row, and no columns seem to repeat by visit. Name them alike, such as eq5d_0, eq5d_6 and eq5d_12.");

        var (visits, months) = Vocabulary.Schedule(commonest.First().Select(part => part.Visit).Distinct(), "");
        var repeated = new List<Series>();
        foreach (var stem in stems.Where(stem => visits.TrueForAll(visit => stem.Any(part => part.Visit == visit && columns.Contains(part.Column)))))
        {
            repeated.Add(new Series(stem.Key, visits.ConvertAll(visit => stem.First(part => part.Visit == visit).Column)));
            columns.RemoveAll(repeated[^1].Columns.Contains);
        }

        return new Layout(id, null, visits, months, repeated, columns);
    }

    private static string Stem(string rest) => Spelling.Tidy(rest.Replace("()", "").Replace("__", "_").Replace("..", ".")).Trim('_', '.', '-', ' ', ',', ':');
}
