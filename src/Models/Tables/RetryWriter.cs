namespace GpuCea.Models.Tables;

/// <summary>
/// Writes batches in which a sticky cell stands many times over: one whose children, an outlying cost for instance,
/// reject most of what its own node proposes. They go in the room that the table keeps for
/// them, in place of any before.
/// </summary>
internal static class RetryWriter
{
    /// <summary>
    /// The batches that give each cell, named by its first slot, its extra proposals; as many as there is room for.
    /// </summary>
    public static List<(CellBatch Of, Op Move)> Write(ArmTables tables, Func<int, int> extraProposals)
    {
        var (words, retries) = (tables.Words, new List<(CellBatch, Op)>());
        var (room, counter) = (tables.RetryRoom, 0);
        foreach (var batch in tables.Batches.Where(batch => batch.Move.Kind is OpKind.Impute))
        {
            var at = batch.Move.Target;
            var repeated = Enumerable
                .Range(0, words[at + Batch.Count])
                .SelectMany(member =>
                    Enumerable.Repeat(member, extraProposals(words[words[at + Batch.Cells] + member]))
                );
            foreach (var members in repeated.Chunk(Scratch.Block))
            {
                int[]? Pick(int list) =>
                    words[at + list] < 0 ? null : Array.ConvertAll(members, member => words[words[at + list] + member]);

                var table = new TableWriter(room);
                var counters = Array.ConvertAll(members, _ => counter++ * Counters.PerCell);
                var (retry, cost) = BatchWriter.Write(
                    table,
                    words[at + Batch.Node],
                    Pick(Batch.Cells)!,
                    Pick(Batch.Values)!,
                    counters,
                    Pick(Batch.HurdleRows),
                    Pick(Batch.AmountRows),
                    ChildrenOf(words, at, members)
                );
                if (table.End > words.Length)
                {
                    return retries;
                }

                table.ToArray().CopyTo(words, room);
                room = table.End;
                retries.Add((batch, new Op(OpKind.Retry, retry, 0, cost)));
            }
        }

        return retries;
    }

    private static List<ChildRows> ChildrenOf(int[] words, int batch, int[] members)
    {
        var children = new List<ChildRows>();
        for (var child = words[batch + Batch.Children]; child < words[batch + Batch.ChildrenEnd]; child += Child.Size)
        {
            var places = Array.ConvertAll(members, member =>
                words.AsSpan(words[child + Child.Members], words[child + Child.Count]).IndexOf(member)
            );
            int[] present = [.. Enumerable.Range(0, members.Length).Where(i => places[i] >= 0)];
            var rows = Array.ConvertAll(present, i => words[words[child + Child.Rows] + places[i]]);
            children.Add(
                new ChildRows(
                    words[child + Child.Regression],
                    words[child + Child.Links],
                    words[child + Child.LinksEnd],
                    rows,
                    present
                )
            );
        }

        return children.FindAll(child => child.Rows.Length > 0);
    }
}
