using GpuCea.Input.Records;
using GpuCea.Input.Tables;

namespace GpuCea.Input.Files;

/// <summary>
/// Makes one table of the first file and those that are joined to it, with a row for every visit that any of them has.
/// </summary>
internal sealed class Joiner
{
    private readonly KeyedTable first;
    private readonly VisitKeys visits;
    private readonly Errors errors = new();

    // By row of the joined table. A REDCap repeat is an addition to its visit, and nothing is joined to it.
    private readonly List<int> personOf = [];
    private readonly List<Entry> times = [];
    private readonly List<bool> isRepeat = [];
    private readonly Dictionary<long, int> rowAt = [];

    private Joiner(KeyedTable first, VisitKeys visits)
    {
        this.first = first;
        this.visits = visits;
    }

    /// <param name="first">The file that says who is in the trial.</param>
    /// <param name="joins">The others.</param>
    /// <param name="timeName">What the column of visits is called; null in the wide layout.</param>
    /// <param name="visits">What numbered their visits.</param>
    public static Table Join(KeyedTable first, IReadOnlyList<KeyedTable> joins, string? timeName, VisitKeys visits) =>
        new Joiner(first, visits).Join(joins, timeName);

    /// <summary>One number for the two. With a half each their hashes would collide, since a long's combines its halves.</summary>
    public static long KeyOf(int person, int visit) => person * 1_000_003L + visit;

    private Table Join(IReadOnlyList<KeyedTable> joins, string? timeName)
    {
        var people = first.PersonOf.Max() + 1;
        var isLong = first.Time is not null || joins.Any(join => join.Time is not null);
        var keepsRows = first.Time is not null || !isLong;
        if (keepsRows)
        {
            AddOwnRows();
        }

        var placed = joins.Where(join => join.Time is not null).ToDictionary(join => join, Place, ByReference);
        var firstRowOf = FirstRows(people, refusesSecond: !keepsRows);
        AddPeopleWithoutRows(firstRowOf);
        Limits.Require(first.Table.File, personOf.Count, Limits.Rows, "rows");

        int[] ofPerson = [.. personOf.Select(person => firstRowOf[person])];
        int[] own = keepsRows ? [.. personOf.Select((_, row) => row < first.PersonOf.Length ? row : -1)] : ofPerson;
        var columns = new JoinedColumns(personOf.Count, errors);
        var ids = first.Keys.Where(key => key != first.Time);
        columns.Add(first, ids, [.. own.Zip(ofPerson, (row, other) => row < 0 ? other : row)], isPerPerson: false);
        columns.Add(first, first.Table.Columns.Except(first.Keys), own, isPerPerson: !keepsRows);
        var timeFrom = first.Time is null ? null : new Provenance(first.Table, first.Time, own);
        foreach (var join in joins)
        {
            var rows = join.Time is null ? OnEveryRow(join, people) : Inverted(placed[join]);
            columns.Add(join, join.Table.Columns.Except(join.Keys), rows, isPerPerson: isLong && join.Time is null);
            timeFrom = join.Time is null ? timeFrom : Then(timeFrom, new(join.Table, join.Time, rows));
        }

        errors.ThrowIfAny();
        List<Column> all = [.. columns.All];
        if (isLong)
        {
            all.Insert(ids.Count(), Column.Of(timeName!, times.Count, row => times[row], timeFrom));
        }

        List<Table> tables = [first.Table, .. joins.Select(join => join.Table)];
        var headers = tables.SelectMany(table => table.Headers).Distinct(StringComparer.OrdinalIgnoreCase);
        return first.Table.With([.. headers], all, Array.ConvertAll(ofPerson, row => first.Table.RowNumbers[row])) with
        {
            Findings = [.. tables.SelectMany(table => table.Findings)],
            Joined = [.. tables.Skip(1).Select(table => table.File)],
        };
    }

    private static IEqualityComparer<KeyedTable> ByReference => ReferenceEqualityComparer.Instance;

    private static Provenance Then(Provenance? earlier, Provenance later) =>
        earlier is null ? later : earlier with { Otherwise = Then(earlier.Otherwise, later) };

    private int AddRow(int person, int visit, Entry time, bool repeats = false)
    {
        if (!repeats)
        {
            rowAt.TryAdd(KeyOf(person, visit), personOf.Count);
        }

        personOf.Add(person);
        times.Add(time);
        isRepeat.Add(repeats);
        return personOf.Count - 1;
    }

    // Copies among them are for the roster to refuse, as it does in a file by itself.
    private void AddOwnRows()
    {
        var instance = first.Table.Columns.FirstOrDefault(column => Redcap.IsInstance(column.Name));
        for (var row = 0; row < first.PersonOf.Length; row++)
        {
            var repeats = instance?.At(row).IsMissing == false;
            AddRow(first.PersonOf[row], first.VisitOf[row], first.Time?.At(row) ?? Entry.Blank, repeats);
        }
    }

    // Each of a file's rows' place in the joined table; −1 for one that is left out.
    private int[] Place(KeyedTable join)
    {
        var places = new int[join.PersonOf.Length];
        var taken = new Dictionary<int, int>();
        for (var row = 0; row < places.Length; row++)
        {
            var (person, visit) = (join.PersonOf[row], join.VisitOf[row]);
            places[row] =
                person == KnownIds.Stranger ? -1
                : !visits.IsOtherEvent(visit) && rowAt.TryGetValue(KeyOf(person, visit), out var known) ? known
                : AddRow(person, visit, visits.Written(visit, join.Time!.At(row)));
            if (places[row] >= 0 && !taken.TryAdd(places[row], row))
            {
                RefuseSecond(
                    join,
                    row,
                    taken[places[row]],
                    $"Correct the id or the visit; or if only some rows count, pick them with where {join.Table.Beside}."
                );
            }
        }

        return places;
    }

    private int[] Inverted(int[] places)
    {
        int[] rows = [.. Enumerable.Repeat(-1, personOf.Count)];
        foreach (var (row, place) in places.Index().Where(each => each.Item >= 0))
        {
            rows[place] = row;
        }

        return rows;
    }

    private int[] FirstRows(int people, bool refusesSecond) =>
        RowOfEach(
            first,
            people,
            refusesSecond ? "The file has no column of visits, and so one row a person. Delete the copy." : null
        );

    private int[] OnEveryRow(KeyedTable join, int people)
    {
        var remedy =
            $"If the file has a row per visit, name that column as time {join.Table.Beside}. If it has a row per "
            + "event, give it names_from, or make it a cost's log. Otherwise delete the copy.";
        var rowOf = RowOfEach(join, people, remedy);
        return [.. personOf.Select((person, row) => isRepeat[row] ? -1 : rowOf[person])];
    }

    private int[] RowOfEach(KeyedTable file, int people, string? remedyForSecond)
    {
        int[] rowOf = [.. Enumerable.Repeat(-1, people)];
        foreach (var (row, person) in file.PersonOf.Index().Where(each => each.Item != KnownIds.Stranger))
        {
            if (rowOf[person] < 0)
            {
                rowOf[person] = row;
            }
            else if (remedyForSecond is not null)
            {
                RefuseSecond(file, row, rowOf[person], remedyForSecond);
            }
        }

        return rowOf;
    }

    // Someone who came to no visit is still in the trial, and needs a row to stand on. Any visit will do.
    private void AddPeopleWithoutRows(int[] firstRowOf)
    {
        var hasRow = new bool[firstRowOf.Length];
        for (var row = 0; row < personOf.Count; row++)
        {
            hasRow[personOf[row]] |= !isRepeat[row];
        }

        var anyVisit = times.Count > 0 ? times[0] : Entry.Blank;
        foreach (var person in Enumerable.Range(0, hasRow.Length).Where(person => !hasRow[person]))
        {
            AddRow(person, VisitKeys.None, first.Time?.At(firstRowOf[person]) ?? anyVisit);
        }
    }

    private void RefuseSecond(KeyedTable file, int row, int earlier, string remedy)
    {
        var (table, id) = (file.Table, file.Id);
        errors.Add(Codes.BadCell, table.Place(id), () =>
            table.Error(row, id, $"{file.Whose(row)} is also on {table.RowOf(earlier, id)}. {remedy}")
        );
    }
}
