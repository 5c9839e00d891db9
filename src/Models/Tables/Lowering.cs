using GpuCea.Models.Families;
using GpuCea.Models.Graph;

namespace GpuCea.Models.Tables;

/// <summary>Lowers an arm's graph to the table and programs that the kernels run.</summary>
internal sealed class Lowering
{
    // The words kept for retries: this many, and more for each cell that could need them.
    private const int RetryWords = 16_000, RetryWordsPerCell = 100;

    private readonly ArmGraph arm;
    private readonly CellPlan plan;
    private readonly TableWriter table = new();
    private readonly List<WrittenRegression> regressions = [];
    private readonly List<ParameterBlock> blocks = [];
    private readonly List<CellBatch> batches = [];
    private readonly List<Op> start = [];
    private readonly List<Op> keep = [];
    private int mixedNodes;

    private Lowering(ArmGraph arm) => (this.arm, plan) = (arm, new CellPlan(arm));

    public static ArmTables Lower(ArmGraph arm) => new Lowering(arm).Write();

    private ArmTables Write()
    {
        table.Record(Header.Size);
        for (var vector = 0; vector < Header.Size; vector++)
        {
            table[vector] = Scratch.Size + vector * plan.WorkLength;
        }

        for (var n = 0; n < arm.Nodes.Count; n++)
        {
            regressions.AddRange(arm.Nodes[n].Regressions.Select(regression => new RegressionWriter(table, arm, plan, n, regression).Write()));
        }

        for (var n = 0; n < arm.Nodes.Count; n++)
        {
            WriteNode(n);
        }

        foreach (var delta in arm.Deltas)
        {
            WriteDelta(delta);
        }

        start.AddRange(regressions.Select(regression => new Op(OpKind.Refresh, regression.At, 0, regression.FixedCount + regression.MovingCount)));
        var (bootstrap, centres) = BootstrapWriter.Write(table, arm, plan);
        keep.Add(new Op(OpKind.Weigh, bootstrap, 0, 2 * arm.People.Length));
        var retryRoom = table.Record(RetryWords + RetryWordsPerCell * batches.Sum(batch => table[batch.Move.Target + Batch.Count]));
        return new ArmTables(table.ToArray(), retryRoom, plan.Map, blocks, batches, [.. start], [.. keep], centres);
    }

    private WrittenRegression? Written(Regression? regression) => regressions.Find(regression => ReferenceEquals(regression.Regression, regression));

    private void WriteNode(int n)
    {
        var node = arm.Nodes[n];
        int[] missing = [.. Enumerable.Range(0, arm.People.Length).Where(node.IsMissing)];
        var entry = WriteEntry(n, missing);
        foreach (var people in missing.Where(person => plan.IsLatent(n, person)).Chunk(Scratch.Block))
        {
            var children = ChildrenOf(n, people);
            var (batch, cost) = WriteBatch(n, entry, people, children);
            var normal = node.Amount?.Law is Law.Normal && children.TrueForAll(child => (Law)table[child.Regression + RegressionEntry.Law] is Law.Normal);
            var rows = new[] { node.OffHurdle, node.Amount }.Select(Written).OfType<WrittenRegression>().ToDictionary(regression => regression.At, _ => people.Length);
            children.ForEach(child => rows[child.Regression] = child.Rows.Length);
            batches.Add(new CellBatch(n, new Op(normal ? OpKind.ImputeNormal : OpKind.Impute, batch, 0, cost), rows));
        }

        Op[] own = [.. batches.Where(batch => batch.Node == n).Select(batch => batch.Move)];
        foreach (var regression in regressions.Where(regression => regression.Node == n))
        {
            var mixed = regression.Regression.Law is Law.PoissonMixed;
            var move = new Op(OpKind.Regress, regression.At, 0, regression.FixedCount + regression.MovingCount + Op.DrawCost * regression.Regression.ParameterCount);
            var intercepts = new Op(OpKind.MoveIntercepts, regression.At, 0, 3 * regression.MovingCount);
            blocks.Add(new ParameterBlock(n, regression.Regression.FirstParameter, regression.Regression.ParameterCount, move, mixed ? intercepts : null, RandomWalkWriter.Write(table, plan, regression, own)));
            start.Add(new Op(OpKind.Start, regression.At, 0, Op.DrawCost * regression.Regression.ParameterCount));
            if (mixed)
            {
                keep.Add(new Op(OpKind.DrawIntercepts, regression.At, 0, arm.People.Length - regression.MovingCount));
            }
        }

        start.AddRange(own.Select(batch => new Op(OpKind.Draw, batch.Target, 0, Op.DrawCost * table[batch.Target + Batch.Count])));
        foreach (var people in missing.Where(person => !plan.IsLatent(n, person)).Chunk(Scratch.Block))
        {
            keep.Add(new Op(OpKind.Draw, WriteBatch(n, entry, people, []).At, 0, Op.DrawCost * people.Length));
        }

        keep.Add(new Op(OpKind.Describe, entry, 0, arm.People.Length / 2));
    }

    private int WriteEntry(int n, int[] missing)
    {
        var (node, coding) = (arm.Nodes[n], arm.Nodes[n].Outcome.Coding);
        var at = table.Record(NodeEntry.Size);
        table[at + NodeEntry.Hurdle] = Written(node.OffHurdle)?.At ?? -1;
        table[at + NodeEntry.Amount] = Written(node.Amount)?.At ?? -1;

        // Baseline costs count towards no total, so their people need no pass unless they have intercepts to report.
        var mixed = node.Amount?.Law is Law.PoissonMixed;
        table[at + NodeEntry.People] = node.Weight != 0 || mixed ? arm.People.Length : 0;
        var hurdle = node.Outcome.Family.Hurdle?.Value ?? 0;
        table.SetFloat(at + NodeEntry.HurdleY, (hurdle + coding.Shift) / coding.Scale);
        table.SetFloat(at + NodeEntry.ConstantY, (node.Constant + coding.Shift) / coding.Scale);
        table.SetFloat(at + NodeEntry.Scale, coding.Scale);
        table.SetFloat(at + NodeEntry.HurdleValue, hurdle);
        table.SetFloat(at + NodeEntry.SmallestValue, coding.SmallestValue);
        var (a, b) = coding.Log is { } log ? (log.Floor, log.Offset) : coding.Margin is null ? (1, 0) : (coding.Scale, -coding.Shift);
        table[at + NodeEntry.IsLog] = coding.Log is null ? 0 : 1;
        table.SetFloat(at + NodeEntry.PredictorA, a);
        table.SetFloat(at + NodeEntry.PredictorB, b);
        table[at + NodeEntry.Mean] = plan.Map.Means + n;
        table[at + NodeEntry.ImputedTotal] = plan.Map.ImputedTotals + n;
        table[at + NodeEntry.PersonIntercepts] = mixed ? plan.Map.PersonIntercepts + mixedNodes++ * arm.People.Length : -1;
        table[at + NodeEntry.Values] = missing.Length > 0 ? plan.ValueSlot(n, missing[0]) : 0;
        table[at + NodeEntry.ValueCount] = missing.Length;
        return at;
    }

    private (int At, int Cost) WriteBatch(int n, int entry, int[] people, List<ChildRows> children)
    {
        int[] Each(Func<int, int, int> word) => Array.ConvertAll(people, person => word(n, person));
        int[]? RowsIn(Regression? regression) => Written(regression) is { } written ? Array.ConvertAll(people, person => written.Rows[person]) : null;

        return BatchWriter.Write(table, entry, Each(plan.Slots), Each(plan.ValueSlot), Each(plan.Counter), RowsIn(arm.Nodes[n].OffHurdle), RowsIn(arm.Nodes[n].Amount), children);
    }

    private List<ChildRows> ChildrenOf(int n, int[] people)
    {
        var children = new List<ChildRows>();
        foreach (var regression in regressions)
        {
            var term = regression.Regression.Terms.ToList().FindIndex(t => t.Parent == n);
            if (term >= 0 || regression.Regression.Offset?.Parent == n)
            {
                int[] members = [.. Enumerable.Range(0, people.Length).Where(i => regression.Active[people[i]])];
                children.Add(new ChildRows(regression.At, term, regression.Regression.Offset?.PriorMean ?? 0, Array.ConvertAll(members, i => regression.Rows[people[i]]), members));
            }
        }

        return children.FindAll(child => child.Rows.Length > 0);
    }

    private void WriteDelta(Delta delta)
    {
        var own = regressions.FindAll(regression => arm.Nodes[regression.Node].Outcome == delta.Outcome && ReferenceEquals(regression.Regression, arm.Nodes[regression.Node].Amount));
        List<ChildRows> children =
        [
            .. from regression in own
               from rows in delta.People.Where(person => regression.Active[person]).Select(person => regression.Rows[person]).Chunk(Scratch.Block)
               select new ChildRows(regression.At, -1, 1, rows, new int[rows.Length]),
        ];
        var at = table.Record(Departure.Size);
        table[at + Departure.Slot] = plan.Map.Parameters + delta.Parameter;
        table.SetFloat(at + Departure.Upper, delta.Upper);
        table.SetFloat(at + Departure.Step, delta.Upper);
        (table[at + Departure.Children], table[at + Departure.ChildrenEnd]) = BatchWriter.WriteChildren(table, children);
        var move = new Op(OpKind.Depart, at, 0, Op.DrawCost + BatchWriter.Cost(children));
        blocks.Add(new ParameterBlock(own.Count > 0 ? own[^1].Node : 0, delta.Parameter, 1, move, null, []));
    }
}
