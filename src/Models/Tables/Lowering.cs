using GpuCea.Models.Graph;
using GpuCea.Models.Laws;

namespace GpuCea.Models.Tables;

/// <summary>Lowers an arm's graph to the table and programs that the kernels run.</summary>
internal sealed class Lowering
{
    // The words kept for retries: this many, and more for each cell that could need them.
    private const int RetryWords = 16_000,
        RetryWordsPerCell = 100;

    private readonly ArmGraph arm;
    private readonly CellPlan plan;
    private readonly TableWriter table = new();
    private readonly List<WrittenRegression> regressions = [];
    private readonly Dictionary<Regression, (int At, NodeRows Rows)> written = new(ReferenceEqualityComparer.Instance);
    private readonly List<ParameterBlock> blocks = [];
    private readonly List<CellBatch> batches = [];
    private readonly List<Op> start = [];
    private readonly List<Op> keep = [];
    private int mixedNodes;

    private Lowering(ArmGraph arm) => (this.arm, plan) = (arm, new CellPlan(arm));

    public static ArmTables Lower(ArmGraph arm) => new Lowering(arm).Write();

    private static List<ChildRows> RowsOf(IEnumerable<Predicted> predicted, int[] people) =>
        [.. predicted.Select(child => child.RowsOf(people)).Where(child => child.Rows.Length > 0)];

    private ArmTables Write()
    {
        table.Record(Header.Size);
        for (var vector = 0; vector < Header.Vectors; vector++)
        {
            table[vector] = Scratch.Size + vector * plan.WorkLength;
        }

        var all = arm.Nodes.SelectMany(
            (node, n) => node.Regressions.Select(regression => (Node: n, Regression: regression))
        );
        foreach (var sharing in all.GroupBy(each => each.Regression.FirstParameter))
        {
            WriteRegression(sharing);
        }

        table[Header.ProposedEtas] = plan.Reserve(regressions.Select(each => each.MovingCount).DefaultIfEmpty().Max());
        var children = Children();
        var entries = Enumerable.Range(0, arm.Nodes.Count).Select(n => WriteNode(n, [.. children[n]])).ToList();
        var redraws = new AbsenceWriter(table, arm, plan, regressions, (n, people) =>
            WriteBatch(n, entries[n], people, RowsOf(children[n], people))
        ).Write();

        regressions.ForEach(AddBlock);
        foreach (var delta in arm.Deltas)
        {
            WriteDelta(delta);
        }

        start.AddRange(
            regressions.Select(regression => new Op(
                OpKind.Refresh,
                regression.At,
                0,
                regression.FixedCount + regression.MovingCount
            ))
        );
        var retryRoom = table.Record(
            RetryWords + RetryWordsPerCell * batches.Sum(batch => table[batch.Move.Target + Batch.Count])
        );
        return new ArmTables(
            table.ToArray(),
            retryRoom,
            plan.Map,
            blocks,
            batches,
            redraws,
            [.. start],
            [.. keep],
            regressions,
            [.. plan.LatentCells]
        );
    }

    private void WriteRegression(IEnumerable<(int Node, Regression Regression)> sharing)
    {
        var regression = new RegressionWriter(table, arm, plan).Write(sharing);
        regressions.Add(regression);
        foreach (var rows in regression.Nodes)
        {
            written[rows.Regression] = (regression.At, rows);
        }

        start.Add(new Op(OpKind.Start, regression.At, 0, Op.DrawCost * regression.Regression.ParameterCount));
        if (regression.Regression.Law.HasPersonIntercepts)
        {
            keep.Add(
                new Op(OpKind.DrawIntercepts, regression.At, 0, table[regression.At + RegressionEntry.OtherCount])
            );
        }
    }

    // By node, the rows of other nodes that it predicts, with the links that make up its coefficient there.
    private ILookup<int, Predicted> Children()
    {
        var children = new List<(int Parent, Predicted Child)>();
        var everyRows = regressions.SelectMany(regression => regression.Nodes.Select(rows => (regression.At, rows)));
        foreach (var (at, rows) in everyRows)
        {
            var uses = rows.Regression.TermsAndOffset.SelectMany(
                (term, t) =>
                    term.Parents.Select(parent =>
                        t < rows.Regression.Terms.Count
                            ? (parent.Node, Term: t, Factor: parent.Weight)
                            : (parent.Node, Term: -1, Factor: parent.Weight * term.PriorMean)
                    )
            );
            foreach (var parent in uses.Where(use => arm.Nodes[use.Node].Missing.Length > 0).GroupBy(use => use.Node))
            {
                var links = table.End;
                parent.ToList().ForEach(use => table.AddLink(0, use.Term, use.Factor));
                children.Add((parent.Key, new Predicted(at, rows, links, table.End)));
            }
        }

        return children.ToLookup(each => each.Parent, each => each.Child);
    }

    // Returns its entry, which a scored utility lacks.
    private int WriteNode(int n, Predicted[] predicted)
    {
        var node = arm.Nodes[n];
        if (node.Scoring is not null)
        {
            return -1;
        }

        var entry = WriteEntry(n);
        foreach (var people in node.Missing.Where(person => plan.IsLatent(n, person)).Chunk(Scratch.Block))
        {
            var children = RowsOf(predicted, people);
            var (batch, cost) = WriteBatch(n, entry, people, children);
            var normal =
                node.Amount?.Law == Law.Normal
                && children.TrueForAll(child =>
                    (LawCode)table[child.Regression + RegressionEntry.Law] is LawCode.Normal
                );
            var own = new[] { node.OffHurdle, node.Amount }
                .OfType<Regression>()
                .Select(regression => (written[regression].At, Rows: people.Length));
            var rows = own.Concat(children.Select(child => (At: child.Regression, Rows: child.Rows.Length)))
                .AggregateBy(each => each.At, 0, (sum, each) => sum + each.Rows);
            batches.Add(
                new CellBatch(
                    n,
                    new Op(normal ? OpKind.ImputeNormal : OpKind.Impute, batch, 0, cost),
                    rows.ToDictionary()
                )
            );
            start.Add(new Op(OpKind.Draw, batch, 0, Op.DrawCost * people.Length));
        }

        foreach (var people in node.Missing.Where(person => !plan.IsLatent(n, person)).Chunk(Scratch.Block))
        {
            keep.Add(new Op(OpKind.Forecast, WriteBatch(n, entry, people, []).At, 0, Op.DrawCost * people.Length));
        }

        if (node.KeepsMean || node.HasPersonIntercepts)
        {
            keep.Add(new Op(OpKind.Describe, entry, 0, arm.People.Length / 2));
        }

        return entry;
    }

    private void AddBlock(WrittenRegression regression)
    {
        var (node, parameters) = (regression.Nodes[^1].Node, regression.Regression.ParameterCount);
        var move = new Op(
            OpKind.Regress,
            regression.At,
            0,
            regression.FixedCount + regression.MovingCount + Op.DrawCost * parameters
        );
        Op? intercepts = regression.Regression.Law.HasPersonIntercepts
            ? new Op(OpKind.MoveIntercepts, regression.At, 0, 3 * regression.MovingCount)
            : null;
        var walks = RandomWalkWriter.Write(
            table,
            plan,
            regression,
            [.. batches.Where(batch => batch.Node == node).Select(batch => batch.Move)]
        );
        blocks.Add(new ParameterBlock(node, regression.Regression.FirstParameter, parameters, move, intercepts, walks));
    }

    private int WriteEntry(int n)
    {
        var (node, coding) = (arm.Nodes[n], arm.Nodes[n].Coding);
        var at = table.Record(NodeEntry.Size);
        (int At, int Rows) Place(Regression? regression) =>
            regression is null ? (-1, 0) : (written[regression].At, table.List(written[regression].Rows.Rows));
        (table[at + NodeEntry.Hurdle], table[at + NodeEntry.HurdleRows]) = Place(node.OffHurdle);
        (table[at + NodeEntry.Amount], table[at + NodeEntry.AmountRows]) = Place(node.Amount);

        var survivors = Enumerable.Range(0, arm.People.Length).Count(node.Survives);
        table[at + NodeEntry.People] = arm.People.Length;
        table[at + NodeEntry.Shares] = table.Floats([
            .. node.Values.Select((_, person) => node.Survives(person) ? 1.0 / survivors : 0),
        ]);

        var hurdle = node.Outcome.Family.Hurdle?.Value ?? 0;
        table.SetFloat(at + NodeEntry.HurdleY, (hurdle + coding.Shift) / coding.Scale);
        table.SetFloat(at + NodeEntry.ConstantY, (node.Constant + coding.Shift) / coding.Scale);
        table.SetFloat(at + NodeEntry.Scale, node.ImputedBins is null ? coding.Scale : 1);
        table.SetFloat(at + NodeEntry.HurdleValue, hurdle);
        table.SetFloat(at + NodeEntry.SmallestValue, coding.SmallestValue);

        var (a, b) =
            coding.Log is { } log ? (log.Floor, log.Offset)
            : coding.Range is null ? (1, 0)
            : (coding.Scale, -coding.Shift);
        table[at + NodeEntry.IsLog] = coding.Log is null ? 0 : 1;
        table.SetFloat(at + NodeEntry.PredictorA, a);
        table.SetFloat(at + NodeEntry.PredictorB, b);
        table.SetFloat(at + NodeEntry.PredictorLimit, coding.Log?.Ceiling ?? coding.SmallestValue);
        table[at + NodeEntry.Bins] = node.ImputedBins?.Levels ?? 0;
        table[at + NodeEntry.BinScores] = table.Floats(node.ImputedBins?.Scores ?? []);
        table[at + NodeEntry.Mean] = plan.Map.Means + n;
        table[at + NodeEntry.PersonIntercepts] = node.HasPersonIntercepts
            ? plan.Map.PersonIntercepts + mixedNodes++ * arm.People.Length
            : -1;
        return at;
    }

    private (int At, int Cost) WriteBatch(int n, int entry, int[] people, List<ChildRows> children)
    {
        int[] Each(Func<int, int, int> word) => Array.ConvertAll(people, person => word(n, person));
        int[]? RowsIn(Regression? regression) =>
            regression is null ? null : Array.ConvertAll(people, person => written[regression].Rows.Rows[person]);

        var node = arm.Nodes[n];
        return BatchWriter.Write(
            table,
            entry,
            Each(plan.Slots),
            Each(plan.ValueSlot),
            Each(plan.Counter),
            RowsIn(node.OffHurdle),
            RowsIn(node.Amount),
            children
        );
    }

    private void WriteDelta(Delta delta)
    {
        var own = arm
            .Nodes.Where(node => node.Outcome == delta.Outcome && node.Amount is not null)
            .Select(node => written[node.Amount!])
            .ToList();
        var link = table.End;
        table.AddLink(0, -1, 1);
        List<ChildRows> children =
        [
            .. from amount in own
            from rows in delta
                .People.Where(person => amount.Rows.Active[person])
                .Select(person => amount.Rows.Rows[person])
                .Chunk(Scratch.Block)
            select new ChildRows(amount.At, link, link + Link.Size, rows, new int[rows.Length]),
        ];
        var at = table.Record(Departure.Size);
        table[at + Departure.Slot] = plan.Map.Parameters + delta.Parameter;
        table.SetFloat(at + Departure.Upper, delta.Upper);
        table.SetFloat(at + Departure.Step, delta.Upper);
        (table[at + Departure.Children], table[at + Departure.ChildrenEnd]) = BatchWriter.WriteChildren(
            table,
            children
        );
        var move = new Op(OpKind.Depart, at, 0, Op.DrawCost + BatchWriter.Cost(children));
        blocks.Add(new ParameterBlock(own.Count > 0 ? own[^1].Rows.Node : 0, delta.Parameter, 1, move, null, []));
    }

    private sealed record Predicted(int Regression, NodeRows Rows, int Links, int LinksEnd)
    {
        public ChildRows RowsOf(int[] people)
        {
            int[] members = [.. Enumerable.Range(0, people.Length).Where(i => Rows.Active[people[i]])];
            return new ChildRows(
                Regression,
                Links,
                LinksEnd,
                Array.ConvertAll(members, i => Rows.Rows[people[i]]),
                members
            );
        }
    }
}
