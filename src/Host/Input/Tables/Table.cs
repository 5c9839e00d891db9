namespace GpuCea.Input.Tables;

/// <summary>A data file's cells, whatever its format.</summary>
/// <param name="File">The file's name, for messages.</param>
/// <param name="Headers">Every column's name.</param>
/// <param name="Columns">The columns that were kept.</param>
/// <param name="RowNumbers">Each row's number as the user's own program shows it.</param>
internal sealed record Table(
    string File,
    IReadOnlyList<string> Headers,
    IReadOnlyList<Column> Columns,
    IReadOnlyList<int> RowNumbers
)
{
    public const string First = "data";

    private readonly ILookup<string, Column> byName = Columns.ToLookup(column => Spelling.Fold(column.Name));

    public IReadOnlyList<Finding> Findings { get; init; } = [];

    /// <summary>Commas separate the cells, which speaks against decimal commas.</summary>
    public bool CommaSeparated { get; init; }

    /// <summary>The sheet that was read, where the workbook has several.</summary>
    public string? Sheet { get; init; }

    /// <summary>What the dotted paths of its own keys start with.</summary>
    public string Section { get; init; } = First;

    /// <summary>Where those keys are typed, in a message's words.</summary>
    public string Beside => Whereabouts(Section);

    /// <summary>The decimal mark that its own keys declare.</summary>
    public char? Decimal { get; init; }

    public DateStyle Dates { get; init; } = new([]);

    /// <summary>What [data] says of dates, for where neither its own keys nor its values do.</summary>
    public DateStyle UsualDates { get; init; } = new([]);

    /// <summary>The files that were joined to it.</summary>
    public IReadOnlyList<string> Joined { get; init; } = [];

    public int RowCount => RowNumbers.Count;

    public static string Whereabouts(string section) =>
        section.Split('.') switch
        {
            ["data", "join", ..] => "under its [[data.join]]",
            ["cost", .. var name, "log"] => $"in the log of {string.Join('.', name)}",
            _ => $"under [{section}]",
        };

    public bool Has(string name) => byName.Contains(Spelling.Fold(name));

    public IEnumerable<Column> Called(string name) => byName[Spelling.Fold(name)];

    /// <summary>The same file with other columns, and perhaps other rows.</summary>
    public Table With(IReadOnlyList<string> headers, IReadOnlyList<Column> columns, IReadOnlyList<int> rowNumbers) =>
        new(File, headers, columns, rowNumbers)
        {
            Findings = Findings,
            CommaSeparated = CommaSeparated,
            Sheet = Sheet,
            Section = Section,
            Decimal = Decimal,
            Dates = Dates,
            UsualDates = UsualDates,
            Joined = Joined,
        };

    /// <summary>Some of its rows.</summary>
    public Table Only(List<int> rows)
    {
        int[] kept = [.. rows];
        return kept.Length == RowCount
            ? this
            : With(
                Headers,
                [.. Columns.Select(column => Column.Taken(column.Name, new(this, column, kept)))],
                Array.ConvertAll(kept, row => RowNumbers[row])
            );
    }

    public List<int> RowsWhere(Predicate<int> test)
    {
        var rows = new List<int>();
        for (var row = 0; row < RowCount; row++)
        {
            if (test(row))
            {
                rows.Add(row);
            }
        }

        return rows;
    }

    /// <summary>The file that a column's cells were read from.</summary>
    public Table HomeOf(Column column) => column.From?.Home ?? this;

    /// <summary>
    /// The column of this name in any letter case. <paramref name="key"/> is where the analysis names it.
    /// </summary>
    public Column Find(string name, string key)
    {
        List<Column> found = [.. byName[Spelling.Fold(name)]];
        if ((found.Count > 1 ? found.FindAll(column => column.Name == name) : found) is [var only])
        {
            return only;
        }

        var error =
            found.Count > 1
                ? Codes.BadColumn.At(
                    new(File),
                    $"{found.Count} columns are called {name}, which {key} names. Rename or delete all but one."
                )
                : Codes.NoColumn.At(
                    new(File),
                    $"there is no column {name}{Elsewhere}, which {key} names. {Suggestion(name)}"
                );
        throw new InputException(error.Of(name));
    }

    /// <summary>The same for a column that one of the file's own keys names, or else its namesake under [data].</summary>
    public Column Named(string name, string ownKey)
    {
        try
        {
            return Find(name, $"{Section}.{ownKey}");
        }
        catch (InputException error)
        {
            var lacking = error.Findings[0].About($"{Section}.{ownKey}");
            var remedy =
                ownKey is "id" && Section is not First ? $" If it has another name here, add id = \"…\" {Beside}." : "";
            throw new InputException(lacking.Reworded(lacking.Message + remedy));
        }
    }

    public void RequireOnEveryRow(Column column, string what, string remedy = "if it is not a person's")
    {
        RefuseFailures(column);
        var errors = new Errors();
        bool[] isMissing = [.. column.Entries.Select(entry => entry.IsMissing)];
        var fault = $"the {what} is missing. Fill it in on every row, or delete the row {remedy}.";
        foreach (var row in RowsWhere(row => isMissing[column[row]]))
        {
            errors.Add(Codes.BadCell, Place(column), () => Error(row, column, fault));
        }

        errors.ThrowIfAny();
    }

    public Place Place(int row, Column column) =>
        column.From?.Place(row).Called(column.Name) ?? new(File, column.Name, RowNumbers[row]);

    public Place Place(Column column) => new(HomeOf(column).File, column.Name);

    /// <summary>A second cell of a column, in a message that opens with the place of the first.</summary>
    public string RowOf(int row, Column column) =>
        Place(row, column) is var place && column.From?.Otherwise is null
            ? FormattableString.Invariant($"row {place.Row}")
            : FormattableString.Invariant($"row {place.Row} of {place.File}");

    public InputException Error(int row, Column column, string message) =>
        Codes.BadCell.Error(Place(row, column), message);

    /// <summary>Refuses a spreadsheet's errors, which would otherwise be categories or ids.</summary>
    public void RefuseFailures(Column column)
    {
        RefuseEntries(column, entry => column.Entries[entry].Failure);
    }

    /// <summary>Throws an error for each of a column's entries that has a fault, at its first row.</summary>
    public void RefuseEntries(Column column, Func<int, string?> faultOf)
    {
        Errors? errors = null;
        for (var entry = 0; entry < column.Entries.Count; entry++)
        {
            if (faultOf(entry) is { } fault)
            {
                AddError(errors ??= new(), column, entry, fault);
            }
        }

        errors?.ThrowIfAny();
    }

    /// <summary>An error at the first row that holds an entry.</summary>
    public InputException EntryError(Column column, int entry, string message) =>
        Error(column.FirstRowOf(entry), column, message);

    // Finding an entry's row takes a pass over the column, which a column of thousands of bad entries must be spared.
    private void AddError(Errors errors, Column column, int entry, string fault) =>
        errors.Add(Codes.BadCell, Place(column), () => EntryError(column, entry, fault + Repeats(column, entry)));

    private static string Repeats(Column column, int entry) =>
        column.CountOf(entry) is > 1 and var cells
            ? $" ({Spelling.Count(cells, "cell")} in the column have this.)"
            : "";

    private string Elsewhere => Joined.Count == 0 ? "" : " in it or in the files that are joined to it";

    private string Suggestion(string name) => Spelling.Suggest(name, [.. Headers.Where(header => header != "")]);
}
