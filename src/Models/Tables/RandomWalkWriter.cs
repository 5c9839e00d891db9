namespace GpuCea.Models.Tables;

/// <summary>
/// Writes a regression's <see cref="RandomWalk"/> records: one that leaves every cell as it is, and one that draws the
/// regression's missing responses afresh.
/// </summary>
internal static class RandomWalkWriter
{
    public static Op[] Write(TableWriter table, CellPlan plan, WrittenRegression regression, Op[] batches)
    {
        // Until warm-up aims them, the directions are the columns of the regression's metric in turn.
        var size = regression.Regression.ParameterCount;
        var directions = table.Record(RandomWalk.DirectionCount * size);
        for (var i = 0; i < RandomWalk.DirectionCount * size; i++)
        {
            table[directions + i] = table[
                table[regression.At + RegressionEntry.Metric] + i % size * size + i / size % size
            ];
        }

        Op One(int count, Op[] redrawn)
        {
            var at = table.Record(RandomWalk.Size);
            table[at + RandomWalk.Regression] = regression.At;
            table[at + RandomWalk.Count] = count;
            table[at + RandomWalk.Batches] = table.List(Array.ConvertAll(redrawn, batch => batch.Target));
            table[at + RandomWalk.BatchCount] = redrawn.Length;
            (table[at + RandomWalk.Directions], table[at + RandomWalk.Gain]) = (directions, plan.Reserve(1));
            return new Op(
                OpKind.RandomWalk,
                at,
                0,
                regression.FixedCount + 2 * count + 2 * redrawn.Sum(batch => batch.Cost)
            );
        }

        var moving = table[regression.At + RegressionEntry.MovingRows];
        var observed = Enumerable
            .Range(moving, regression.MovingCount)
            .Count(word => table[table[word] + Row.Response] < 0);
        var alone = One(regression.MovingCount, []);

        // Cells of a shared regression predict its later rows, which a walk that draws them afresh would count twice.
        var redraws = observed < regression.MovingCount && regression.Nodes.Count == 1;
        return redraws ? [alone, One(observed, batches)] : [alone];
    }
}
