using GpuCea.Input.Files;
using GpuCea.Input.Tables;

namespace GpuCea.Input.Expressions;

/// <summary>A file's <c>where</c>, and the rows for which it is true.</summary>
internal sealed class RowFilter
{
    private readonly Table table;
    private readonly Column column;
    private readonly Column id;
    private readonly double[] answers;

    /// <param name="values">The file.</param>
    /// <param name="where">The expression.</param>
    /// <param name="id">Its ids.</param>
    /// <param name="account">Takes the rows for which it is neither true nor false.</param>
    public RowFilter(Values values, string where, Column id, RowAccount account)
    {
        (table, this.id) = (values.Table, id);
        var clause = Grammar.Parse(where);
        var holds = Evaluation
            .OfKey("where", values, new DateColumns(values, account.Findings), account.Findings)
            .Tests(clause);
        answers = [.. Enumerable.Range(0, table.RowCount).Select(holds)];
        column = clause.Columns.Select(name => table.Named(name, "where")).FirstOrDefault() ?? id;
        var unknown = Rows(row => double.IsNaN(answers[row]));
        var doubt =
            $"{table.Section}.where is neither true nor false on {unknown}, and leaves that out. "
            + "Fill in the blank, or say with missing() whether such rows count.";
        account.Tell(Codes.Undefined, unknown, "where is blank", areKept: false, doubt);
    }

    public static IEnumerable<string> ColumnsOf(string? where) => where is null ? [] : Grammar.Parse(where).Columns;

    public bool Takes(int row) => answers[row] == 1;

    public Table Taken() => table.Only(table.RowsWhere(Takes));

    public SomeRows Rows(Predicate<int> test) => new(table, column, id, table.RowsWhere(test));

    /// <summary>Tells of the rows that neither this nor any other filter of the same file takes.</summary>
    public void TellOfUntaken(IReadOnlyList<RowFilter> others, RowAccount account)
    {
        var rows = Rows(row => answers[row] == 0 && !others.Any(other => other.Takes(row)));
        var note = $"where leaves out {rows} of {Spelling.Count(table.RowCount, "row")}.";
        account.Tell(Codes.PickedRows, rows, "not picked by where", areKept: false, note);
    }
}
