using GpuCea.Input.Tables;

namespace GpuCea.Input.Files;

/// <summary>Some rows of one of the user's files, with the column that they are about and the one that has their ids.</summary>
internal sealed record SomeRows(Table Table, Column Column, Column Id, IReadOnlyList<int> Rows)
{
    private const int MostShown = 5;

    public int Count => Rows.Count;

    public Place First => Table.Place(Rows[0], Column);

    /// <summary>As in "3 rows (7, 12, 40)".</summary>
    public override string ToString()
    {
        var shown = Rows.Take(MostShown).Select(row => FormattableString.Invariant($"{Table.Place(row, Column).Row}"));
        var more = Count > MostShown ? FormattableString.Invariant($" and {Count - MostShown:N0} more") : "";
        return $"{Spelling.Count(Count, "row")} ({string.Join(", ", shown)}{more})";
    }
}

/// <summary>
/// Accounts for the rows that were left out or questioned. A finding may be shared, so it gives their numbers, and the
/// list of cleaned cells gives their ids.
/// </summary>
internal sealed class RowAccount
{
    private readonly List<(SomeRows Rows, string Rule, Func<int, string> ValueOf)> listed = [];

    public List<Finding> Findings { get; } = [];

    /// <summary>Made as they are asked for, since a log may have a million.</summary>
    public IEnumerable<ChangedCell> Cells =>
        from each in listed
        from row in each.Rows.Rows
        select new ChangedCell(
            each.Rows.Table.Place(row, each.Rows.Column),
            each.Rows.Id.At(row).ToString(),
            null,
            each.Rows.Column.At(row).ToString(),
            each.ValueOf(row),
            each.Rule
        );

    public void List(SomeRows rows, string rule, bool areKept) =>
        List(rows, rule, row => areKept ? rows.Column.At(row).ToString() : "");

    /// <summary>Lists rows whose cells are given other values.</summary>
    public void List(SomeRows rows, string rule, Func<int, string> valueOf) => listed.Add((rows, rule, valueOf));

    /// <summary>Lists the rows and makes a finding of them, if there are any.</summary>
    public void Tell(FindingKind kind, SomeRows rows, string rule, bool areKept, string message)
    {
        if (rows.Count > 0)
        {
            List(rows, rule, areKept);
            Findings.Add(kind.At(rows.First, message));
        }
    }
}
