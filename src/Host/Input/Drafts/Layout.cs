using GpuCea.Input.Records;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Drafts;

/// <summary>
/// Something asked at several visits: one column of a long file, or one for each of its <paramref name="Visits"/> in a
/// wide file.
/// </summary>
internal sealed record Series(string Name, IReadOnlyList<Column> Columns, IReadOnlyList<int> Visits)
{
    public IReadOnlyList<string> Question => [.. Columns.Select(column => column.Name)];
}

/// <summary>A guess at how a file is laid out. Later guesses take the columns that they use out of its lists.</summary>
/// <param name="Id">Each row's person.</param>
/// <param name="Time">The column of visits; null in a wide file.</param>
/// <param name="Visits">The visits in order, as the file writes them; none in a file of totals.</param>
/// <param name="Months">Their likely times.</param>
/// <param name="Repeated">What is asked at several visits.</param>
/// <param name="Baseline">The columns with one value per person.</param>
internal sealed record Layout(
    Column Id,
    Column? Time,
    List<string> Visits,
    List<double> Months,
    List<Series> Repeated,
    List<Column> Baseline
)
{
    public IReadOnlyList<Column> IdParts { get; init; } = [];

    public List<string> OtherEvents { get; init; } = [];

    /// <summary>Each row's visit; −1 at another event. Empty in a wide file.</summary>
    public int[] VisitOfRow { get; init; } = [];

    /// <param name="contents">The table.</param>
    /// <param name="joined">Where it was made of several, the keys that joined them.</param>
    public static Layout Guess(Contents contents, DataSpec? joined = null)
    {
        var table = contents.Table;
        var (columns, rows) = (Filled(table), MainRows(table));
        List<Column> parts = joined is null
            ? IdsOf(contents)
            : [.. joined.IdColumns.Select(name => table.Named(name, "id"))];
        columns.Remove(parts[^1]);
        var id = People.IdColumn(table, parts);
        var time = joined?.Time is { } known ? table.Named(known, "time") : null;

        // A few repeated ids are slips in a wide file, which reading will name.
        var isWide =
            time is null
            && id.Entries.Count - 1 > 0.9 * rows.Length
            && !columns.Exists(column => Redcap.IsEvent(column.Name) && column.Entries.Count > 2);
        var layout = isWide
            ? new WideLayout(contents, columns).Guess(id)
            : LongLayout.Guess(contents, id, time, columns, rows);
        return layout with { IdParts = parts };
    }

    /// <summary>The column that tells people apart, after any within which it starts again.</summary>
    public static List<Column> IdsOf(Contents contents)
    {
        var table = contents.Table;
        var columns = Filled(table);

        // REDCap's first column is always its record's id.
        var isRedcap = table.Headers.Any(header => Redcap.IsEvent(header) || Redcap.IsInstance(header));
        var id = (
            isRedcap
                ? columns
                    .Take(1)
                    .FirstOrDefault(column =>
                        !Redcap.IsEvent(column.Name) && (IsFull(column) || Vocabulary.Id.IsMatch(column.Name))
                    )
                : null
        )
            ?? columns
                .Where(column => Vocabulary.Id.IsMatch(column.Name))
                .MaxBy(column => (!Vocabulary.Place.IsMatch(column.Name), column.Entries.Count))
            ?? columns.Find(column =>
                IsFull(column)
                && (column.Entries.Count - 1) * Limits.Visits >= table.RowCount
                && column.Entries.Count > 10
            )
            ?? throw Codes.BadFile.Error(table.File, $"no column seems to tell people apart. Add one called id.");
        columns.Remove(id);
        return Site(id, columns, MainRows(table)) is { } site ? [site, id] : [id];
    }

    public static bool IsFull(Column column) => column.FirstRowOf(0) < 0;

    public Timing TimingOf(Series series) => Timing.At([.. series.Visits.Select(visit => Months[visit])], Months);

    private static List<Column> Filled(Table table) =>
        [
            .. table
                .Columns.Where(column =>
                    column.Entries.Any(entry => !entry.IsMissing) && !Redcap.IsBookkeeping(column.Name)
                )
                .DistinctBy(column => Spelling.Fold(column.Name)),
        ];

    // Those of no repeating instrument.
    private static int[] MainRows(Table table)
    {
        var instance = table.Columns.FirstOrDefault(column => Redcap.IsInstance(column.Name));
        return [.. table.RowsWhere(row => instance is null || instance.At(row).IsMissing)];
    }

    // Ids start again at each site where many of them stand at several, and no visit's number explains their rows.
    private static Column? Site(Column id, List<Column> columns, int[] rows)
    {
        int Distinct(Column one, Column? other = null) =>
            rows.DistinctBy(row => (id[row], one[row], other?[row])).Count();
        var times = columns.FindAll(column =>
            Vocabulary.Time.IsMatch(column.Name) && column.Entries.Count <= Limits.Visits
        );
        if (times.Exists(time => Distinct(time) == rows.Length))
        {
            return null;
        }

        bool MayBeSites(Column column) =>
            (Vocabulary.Place.IsMatch(column.Name) || Vocabulary.SurelyArm.IsMatch(column.Name)) && IsFull(column);
        bool ExplainsRows(Column site) =>
            Distinct(site) > 1.1 * (id.Entries.Count - 1)
            && (Distinct(site) == rows.Length || times.Exists(time => Distinct(site, time) == rows.Length));
        return columns
            .Where(MayBeSites)
            .OrderBy(column => !Vocabulary.Place.IsMatch(column.Name))
            .FirstOrDefault(ExplainsRows);
    }
}
