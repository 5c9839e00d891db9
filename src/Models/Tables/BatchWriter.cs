namespace GpuCea.Models.Tables;

/// <summary>What a <see cref="Child"/> record holds.</summary>
internal sealed record ChildRows(int Regression, int Links, int LinksEnd, int[] Rows, int[] Members);

/// <summary>Writes <see cref="Batch"/> and <see cref="Child"/> records.</summary>
internal static class BatchWriter
{
    /// <summary>Returns the batch's position, and the cost of updating it.</summary>
    public static (int At, int Cost) Write(
        TableWriter table,
        int node,
        int[] cells,
        int[] values,
        int[] counters,
        int[]? hurdleRows,
        int[]? amountRows,
        List<ChildRows> children
    )
    {
        var at = table.Record(Batch.Size);
        table[at + Batch.Node] = node;
        table[at + Batch.Count] = cells.Length;
        table[at + Batch.Cells] = table.List(cells);
        table[at + Batch.Values] = table.List(values);
        table[at + Batch.Counters] = table.List(counters);
        table[at + Batch.HurdleRows] = hurdleRows is null ? -1 : table.List(hurdleRows);
        table[at + Batch.AmountRows] = amountRows is null ? -1 : table.List(amountRows);
        (table[at + Batch.Children], table[at + Batch.ChildrenEnd]) = WriteChildren(table, children);
        return (at, Op.DrawCost * cells.Length + Cost(children));
    }

    public static int Cost(List<ChildRows> children) => 2 * children.Sum(child => child.Rows.Length);

    public static (int Start, int End) WriteChildren(TableWriter table, List<ChildRows> children)
    {
        var first = table.Record(children.Count * Child.Size);
        var at = first;
        foreach (var child in children)
        {
            table[at + Child.Regression] = child.Regression;
            (table[at + Child.Links], table[at + Child.LinksEnd]) = (child.Links, child.LinksEnd);
            table[at + Child.Count] = child.Rows.Length;
            table[at + Child.Rows] = table.List(child.Rows);
            table[at + Child.Members] = table.List(child.Members);
            at += Child.Size;
        }

        return (first, at);
    }
}
