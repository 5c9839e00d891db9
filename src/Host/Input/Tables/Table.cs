using GpuCea.Input.Records;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Tables;

/// <summary>What to read from a data file.</summary>
/// <param name="Path">The file.</param>
/// <param name="Columns">
/// The columns that the analysis names, by which the header is recognised. Empty where there is no analysis yet.
/// </param>
internal sealed record TableRequest(string Path, IReadOnlyCollection<string> Columns)
{
    private readonly HashSet<string> folded = [.. Columns.Select(Spelling.Fold)];

    /// <summary>Keep the other columns too.</summary>
    public bool EveryColumn { get; init; } = Columns.Count == 0;

    /// <summary>What to read in place of the file.</summary>
    public GivenTable? Given { get; init; }

    public string? Sheet { get; init; }

    public string? Encoding { get; init; }

    public string File => System.IO.Path.GetFileName(Path);

    public bool Names(string header) => folded.Contains(Spelling.Fold(header));

    public bool Keeps(string header) =>
        header != ""
        && (
            EveryColumn
            || Names(header)
            || Redcap.IsInstance(header)
            || Redcap.IsInstrument(header)
            || DeathRecords.MayBeOne(header)
        );
}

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
    private readonly ILookup<string, Column> byName = Columns.ToLookup(column => Spelling.Fold(column.Name));

    public IReadOnlyList<Finding> Findings { get; init; } = [];

    /// <summary>Commas separate the cells, which speaks against decimal commas.</summary>
    public bool CommaSeparated { get; init; }

    /// <summary>The sheet that was read, where the workbook has several.</summary>
    public string? Sheet { get; init; }

    public int RowCount => RowNumbers.Count;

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
                : Codes.NoColumn.At(new(File), $"there is no column {name}, which {key} names. {Suggestion(name)}");
        throw new InputException(error.Of(name));
    }

    public Place Place(int row, Column column) => new(File, column.Name, RowNumbers[row]);

    public Place Place(Column column) => new(File, column.Name);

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

    private string Suggestion(string name) => Spelling.Suggest(name, [.. Headers.Where(header => header != "")]);
}
