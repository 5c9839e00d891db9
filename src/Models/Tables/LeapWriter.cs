namespace GpuCea.Models.Tables;

/// <summary>Writes a part's <see cref="Leap"/> records: one that leaves every cell as it is, and one that draws the part's missing responses afresh.</summary>
internal static class LeapWriter
{
    public static Op[] Write(TableWriter table, CellPlan plan, WrittenPart part, Op[] batches)
    {
        // Until warm-up aims them, the directions are the columns of the part's metric in turn.
        var size = part.Regression.ParameterCount;
        var directions = table.Record(Leap.DirectionCount * size);
        for (var i = 0; i < Leap.DirectionCount * size; i++)
        {
            table[directions + i] = table[table[part.At + Part.Metric] + i % size * size + i / size % size];
        }

        Op One(int rows, int count, Op[] redrawn)
        {
            var at = table.Record(Leap.Size);
            (table[at + Leap.Part], table[at + Leap.Rows], table[at + Leap.Count]) = (part.At, rows, count);
            (table[at + Leap.Batches], table[at + Leap.BatchCount]) = (table.List(Array.ConvertAll(redrawn, batch => batch.Target)), redrawn.Length);
            (table[at + Leap.Directions], table[at + Leap.Gain]) = (directions, plan.Reserve(1));
            return new Op(OpKind.Leap, at, 0, part.FixedCount + 2 * count + 2 * redrawn.Sum(batch => batch.Cost));
        }

        var moving = table[part.At + Part.MovingRows];
        int[] observed = [.. Enumerable.Range(moving, part.MovingCount).Select(word => table[word]).Where(row => table[row + Row.Response] < 0)];
        var alone = One(moving, part.MovingCount, []);
        return observed.Length == part.MovingCount ? [alone] : [alone, One(table.List(observed), observed.Length, batches)];
    }
}
