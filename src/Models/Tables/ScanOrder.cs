namespace GpuCea.Models.Tables;

/// <summary>
/// Orders one scan, in which a block that mixes slowly has several rounds, each after its own missing cells.
/// </summary>
internal static class ScanOrder
{
    // A redraw costs little beside the moves of single cells, and is often refused.
    private const int RedrawRounds = 4;

    public static Op[] Once(ArmTables tables) => Of(tables, [.. tables.Blocks.Select(_ => 1)], [], []);

    /// <summary>
    /// The scan's program, given each block's rounds. A retry has as many as its batch, and a chosen walk as its block.
    /// </summary>
    public static Op[] Of(ArmTables tables, int[] rounds, List<(CellBatch Of, Op Move)> retries, HashSet<int> walks)
    {
        var batchRounds = BatchRounds(tables, rounds);
        var retriesOf = retries.ToLookup(retry => retry.Of.Move.Target, retry => retry.Move);
        var updates = tables
            .Batches.SelectMany(
                (batch, b) =>
                    retriesOf[batch.Move.Target]
                        .Prepend(batch.Move)
                        .Select(op => (batch.Node, Op: op, Rounds: batchRounds[b]))
            )
            .ToList();
        for (var b = 0; b < rounds.Length; b++)
        {
            var block = tables.Blocks[b];
            if (block.Intercepts is { } intercepts)
            {
                updates.Add((block.Node, intercepts, rounds[b]));
            }

            var passes =
                block.Move.Kind is OpKind.Regress ? tables.Words[block.Move.Target + RegressionEntry.Steps] + 1 : 1;
            updates.Add((block.Node, block.Move with { Cost = block.Move.Cost * passes }, rounds[b]));
            foreach (var walk in block.Walks)
            {
                updates.Add((block.Node, walk, walks.Contains(walk.Target) ? rounds[b] : 0));
            }
        }

        updates.AddRange(tables.Redraws.Select(redraw => (0, redraw, RedrawRounds)));

        // Each update's rounds are spread evenly through the scan.
        var most = updates.Select(update => update.Rounds).DefaultIfEmpty(1).Max();
        var ordered = updates.OrderBy(update => update.Node).ToArray();
        var program = new List<Op>();
        for (var turn = 0; turn < most; turn++)
        {
            foreach (var (_, op, own) in ordered)
            {
                if (turn * own % most < own)
                {
                    program.Add(op with { Round = turn * own / most });
                }
            }
        }

        return [.. program];
    }

    // The node whose cells stand in most of a regression's rows keeps pace with it; the others in proportion.
    private static int[] BatchRounds(ArmTables tables, int[] rounds)
    {
        var batchRounds = new int[tables.Batches.Count];
        Array.Fill(batchRounds, 1);
        for (var b = 0; b < rounds.Length; b++)
        {
            var regression = tables.Blocks[b].Move.Target;
            var rowsByNode = new Dictionary<int, int>();
            foreach (var batch in tables.Batches)
            {
                rowsByNode[batch.Node] =
                    rowsByNode.GetValueOrDefault(batch.Node) + batch.RowsByRegression.GetValueOrDefault(regression);
            }

            var most = rowsByNode.Values.DefaultIfEmpty().Max();
            for (var i = 0; i < batchRounds.Length && most > 0; i++)
            {
                batchRounds[i] = Math.Max(
                    batchRounds[i],
                    (int)Math.Round((double)rounds[b] * rowsByNode[tables.Batches[i].Node] / most)
                );
            }
        }

        return batchRounds;
    }
}
