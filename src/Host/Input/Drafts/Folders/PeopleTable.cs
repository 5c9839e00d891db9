using GpuCea.Input.Files;
using GpuCea.Input.Records;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Drafts.Folders;

/// <summary>A table whose rows are the trial's people's, and what shape it seems to have.</summary>
internal sealed class PeopleTable
{
    // A few repeated rows are slips, which reading will name.
    private const double NearlyAll = 0.97;

    private const int MostEvents = 20;

    public PeopleTable(FoundTable found, IReadOnlyList<Column> idParts)
    {
        Found = found;
        IdParts = idParts;
        Id = People.IdColumn(found.Table, [.. idParts]);
        Others = [.. found.Columns.Except(idParts)];
        IsRepeating = Others.Exists(column => Redcap.IsInstance(column.Name) && Layout.IsFull(column));
        Others.RemoveAll(column => IsRepeating && (Redcap.IsBookkeeping(column.Name) || Redcap.IsEvent(column.Name)));
        Dates =
        [
            .. Others.Where(column => found.Contents.AreDates(column) && !FileWords.OtherDay.IsMatch(column.Name)),
        ];
        Column? First(System.Text.RegularExpressions.Regex name) =>
            Others
                .Where(column => name.IsMatch(column.Name))
                .MinBy(column => !column.Name.EndsWith("cd", StringComparison.OrdinalIgnoreCase));
        if (First(FileWords.Names) is { } names && First(FileWords.Values) is { } values && !IsKeyedBy())
        {
            Time = VisitsBeside(names);
            Pivot = Time is not null || IsKeyedBy(names) ? (names, values) : null;
        }

        Time ??= IsKeyedBy() ? null : VisitsBeside();
    }

    public FoundTable Found { get; }

    public IReadOnlyList<Column> IdParts { get; }

    public Column Id { get; }

    /// <summary>Its columns but for the ids.</summary>
    public List<Column> Others { get; }

    /// <summary>Those that may be the dates of events.</summary>
    public List<Column> Dates { get; }

    public Column? Time { get; }

    /// <summary>Whether it is one of REDCap's repeating instruments, whose rows are of no one visit.</summary>
    public bool IsRepeating { get; }

    /// <summary>Where it has a row for each value, the columns that say of what and hold it.</summary>
    public (Column Names, Column Values)? Pivot { get; }

    /// <summary>The same for a file of deaths and withdrawals, with their dates.</summary>
    public (Column Names, Column Values)? Events =>
        Time is null && Dates is [var date] && Others.Find(NamesEvents) is { } names ? (names, date) : null;

    public int PeopleCount => Id.Entries.Count - 1;

    /// <summary>The visit that the name of a file with a row a person gives; null for none.</summary>
    public string? NamedVisit =>
        Time is null
        && IsKeyedBy()
        && VisitNames.InColumnName.Matches(Found.Name).LastOrDefault()?.Value is { } visit
        && !FileWords.Roster.IsMatch(visit)
        && !(VisitNames.Key(visit) > 12 * Limits.Visits)
            ? visit
            : null;

    /// <summary>A table's people, where it has the first file's ids in any column.</summary>
    public static PeopleTable? Among(FoundTable found, PeopleTable first, KnownIds known)
    {
        var table = found.Table;
        if (first.IdParts.All(part => table.Has(part.Name)))
        {
            return new(found, [.. first.IdParts.Select(part => table.Called(part.Name).First())]);
        }

        int Known(Column column) =>
            column.Entries.Skip(1).Count(entry => known.PersonOf(entry.ToString()) != KnownIds.Stranger);
        var id = found
            .Columns.Where((column, place) => place == 0 || Vocabulary.Id.IsMatch(column.Name))
            .Where(column => 2 * Known(column) > column.Entries.Count)
            .MaxBy(Known);
        return id is null || first.IdParts.Count > 1 || FileWords.Reference.IsMatch(found.Name)
            ? null
            : new(found, [id]);
    }

    /// <summary>Whether the ids and these columns tell its rows apart.</summary>
    public bool IsKeyedBy(Column? one = null, Column? other = null) =>
        Enumerable.Range(0, Found.Table.RowCount).DistinctBy(row => (Id[row], one?[row], other?[row])).Count()
        >= NearlyAll * Found.Table.RowCount;

    /// <summary>Whether most of its rows stand in another table too.</summary>
    public bool Repeats(PeopleTable other)
    {
        IEnumerable<string> Rows(Table table) =>
            Enumerable
                .Range(0, table.RowCount)
                .Select(row =>
                    string.Join(
                        '\t',
                        Found.Columns.SelectMany(column => table.Called(column.Name)).Select(column => column.At(row))
                    )
                );
        var (own, theirs) = (Rows(Found.Table).ToHashSet(), Rows(other.Found.Table).ToHashSet());
        return 2 * own.Count(theirs.Contains) > Math.Min(own.Count, theirs.Count);
    }

    public bool SharesColumnsWith(PeopleTable other) =>
        Others.Except(Dates).Any(column => other.Found.Table.Has(column.Name));

    public T As<T>(T spec, (Column Names, Column Values)? pivot)
        where T : RecordsSpec =>
        (T)(
            Found.As(spec) with
            {
                NamesFrom = pivot?.Names.Name,
                ValuesFrom = pivot is var (_, values) ? [values.Name] : [],
            }
        );

    private static bool NamesEvents(Column column) =>
        column.Entries.Count <= MostEvents
        && (Vocabulary.Status.IsMatch(column.Name) || Spelling.Fold(column.Name) is "event" or "type" or "event_type")
        && column.Entries.Any(entry =>
            Vocabulary.DeathWord.IsMatch(entry.ToString()) || FileWords.Left.IsMatch(entry.ToString())
        );

    // Labels say more of a visit's time than its number does.
    private Column? VisitsBeside(Column? names = null) =>
        Others
            .Except(Dates)
            .Where(column =>
                column != names && AreVisits(column) && (Redcap.IsEvent(column.Name) || IsKeyedBy(column, names))
            )
            .MinBy(column => Found.Contents.Values.Kinds(column).Words == 0);

    private bool AreVisits(Column column)
    {
        var isTimed =
            2 * column.Entries.Skip(1).Count(entry => VisitNames.Key(entry.ToString()) is not null)
            >= column.Entries.Count;
        var isNamed = FileWords.NumberedVisit.IsMatch(column.Name);
        var areWords = Found.Contents.Values.Kinds(column).Words > 0;
        return column.Entries.Count <= Limits.Visits + 1
            && (
                Redcap.IsEvent(column.Name)
                || (
                    areWords
                        ? isTimed && (isNamed || Vocabulary.Time.IsMatch(column.Name)) || (isNamed && Dates.Count == 0)
                        : isNamed
                )
            );
    }
}
