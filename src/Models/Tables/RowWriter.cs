using GpuCea.Models.Graph;
using GpuCea.Models.Laws;

namespace GpuCea.Models.Tables;

/// <summary>One node's share of a regression: for each person their row, and whether it is in the likelihood.</summary>
internal sealed record NodeRows(int Node, Regression Regression, int[] Rows, bool[] Active);

/// <summary>Some of a regression's rows as written: their places, their counters, and how many are in runs.</summary>
internal sealed record RowList(int[] Rows, int[] Counters, int InRuns);

/// <summary>
/// Writes the <see cref="Row"/> records of a regression, which several nodes may share, in the order that a pass over
/// its likelihood reads them.
/// </summary>
internal sealed class RowWriter
{
    // Up to this many visits are quicker as predictors than looked up.
    private const int FewVisits = 4;

    private readonly TableWriter table;
    private readonly ArmGraph arm;
    private readonly CellPlan plan;
    private readonly Law law;
    private readonly List<PlannedRow> planned = [];

    public RowWriter(
        TableWriter table,
        ArmGraph arm,
        CellPlan plan,
        IEnumerable<(int Node, Regression Regression)> sharing
    )
    {
        (this.table, this.arm, this.plan) = (table, arm, plan);
        Nodes = [.. sharing.Select(each => Plan(each.Node, each.Regression))];
        law = Nodes[0].Regression.Law;
        var visits = Nodes[0].Regression.Terms.Skip(1).TakeWhile(term => term.Kind is TermKind.Visit).Count();
        Visits = visits > FewVisits && planned.TrueForAll(row => HasOneVisit(row, visits)) ? visits : 0;

        var moving = InOrder(planned.FindAll(row => row.IsActive && row.Moves));
        Etas = plan.Reserve(moving.Count);
        Fixed = Write(InOrder(planned.FindAll(row => row.IsActive && !row.Moves)), etas: 0);
        Moving = Write(moving, Etas);
        Other = Write(planned.FindAll(row => !row.IsActive), etas: 0);
    }

    public List<NodeRows> Nodes { get; }

    /// <summary>As <see cref="RegressionEntry.Visits"/>.</summary>
    public int Visits { get; }

    /// <summary>As <see cref="RegressionEntry.Etas"/>.</summary>
    public int Etas { get; }

    public RowList Fixed { get; }

    public RowList Moving { get; }

    public RowList Other { get; }

    public List<ObservedRow> Observed { get; } = [];

    public double[] Tallies => Runs.Tallies(law, planned.FindAll(row => row.IsInRun).ConvertAll(row => row.Rank));

    private static double? Response(Node node, Regression regression, int person) =>
        ReferenceEquals(regression, node.Missingness) ? (node.IsMissing(person) ? 1 : 0)
        : node.IsMissing(person) ? null
        : ReferenceEquals(regression, node.OffHurdle) ? (node.IsOnHurdle(node.Values[person]) ? 0 : 1)
        : node.Coding.Modelled(node.Values[person]);

    private static bool HasOneVisit(PlannedRow row, int visits) =>
        row.X.AsSpan(1, visits).Count(0) == visits - 1 && row.X.AsSpan(1, visits).Contains(1);

    private static List<PlannedRow> InOrder(List<PlannedRow> rows) => [.. rows.OrderBy(row => row.Rank)];

    private NodeRows Plan(int n, Regression regression)
    {
        var (node, people) = (arm.Nodes[n], arm.People.Length);
        var isAmount = ReferenceEquals(regression, node.Amount);
        var isSelection = ReferenceEquals(regression, node.Missingness);
        var rows = new NodeRows(n, regression, new int[people], new bool[people]);
        var deltas = DeltaSlots(isAmount ? node.Outcome : null);
        var meanCount = regression.Law.HasPersonIntercepts
            ? node.Observed.Select(person => Response(node, regression, person)).Average() ?? 1
            : 0;
        for (var person = 0; person < people; person++)
        {
            rows.Active[person] = isSelection
                ? node.InFit[person]
                : plan.IsActive(n, person) && !(isAmount && node.IsOnHurdle(node.Values[person]));
            var y = rows.Active[person] ? Response(node, regression, person) : null;
            var row = new PlannedRow(rows, person, y, meanCount)
            {
                Response =
                    rows.Active[person] && y is null
                        ? plan.Slots(n, person) + (isAmount ? CellSlot.First : CellSlot.Open)
                        : -1,
            };
            FillPredictors(row, deltas[person]);
            planned.Add(row);
            if (y is { } response)
            {
                Observed.Add(new ObservedRow(response, row.X, regression.Clusters?.Of[person] ?? 0));
            }
        }

        return rows;
    }

    private void FillPredictors(PlannedRow row, int deltaSlot)
    {
        var regression = row.Of.Regression;
        for (var t = 0; t < row.X.Length; t++)
        {
            row.X[t] = regression.Terms[t].KnownPart(arm.Nodes, row.Person);
            LinkParents(row, regression.Terms[t], t, 1);
        }

        row.Offset = regression.LogExposure?[row.Person] ?? 0;
        if (regression.Offset is { } term)
        {
            row.Offset += term.PriorMean * term.KnownPart(arm.Nodes, row.Person);
            LinkParents(row, term, -1, term.PriorMean);
        }

        if (deltaSlot >= 0)
        {
            (row.Links ??= []).Add(new PlannedLink(deltaSlot, -1, 1, 0));
        }
    }

    private void LinkParents(PlannedRow row, Term term, int coefficient, double factor)
    {
        foreach (var parent in term.Parents)
        {
            if (arm.Nodes[parent.Node].IsMissing(row.Person))
            {
                var slot = plan.Slots(parent.Node, row.Person) + CellSlot.Predictor;
                (row.Links ??= []).Add(new PlannedLink(slot, coefficient, factor * parent.Weight, parent.Centre));
            }
        }
    }

    private int[] DeltaSlots(Outcome? item)
    {
        var slots = new int[arm.People.Length];
        Array.Fill(slots, -1);
        foreach (var delta in arm.Deltas.Where(delta => delta.Outcome == item))
        {
            Array.ForEach(delta.People, person => slots[person] = plan.Map.Parameters + delta.Parameter);
        }

        return slots;
    }

    private RowList Write(List<PlannedRow> rows, int etas)
    {
        var (places, counters) = (new int[rows.Count], new int[rows.Count]);
        for (var i = 0; i < rows.Count; i++)
        {
            places[i] = rows[i].Of.Rows[rows[i].Person] = Write(rows[i]);
            counters[i] = plan.Counter(rows[i].Of.Node, rows[i].Person);
        }

        for (var i = 0; i < rows.Count; i++)
        {
            table[places[i] + Row.Eta] = etas + i;
            table[places[i] + Row.Links] = table.End;
            for (var k = 0; k < rows[i].Links?.Count; k++)
            {
                var link = rows[i].Links![k];
                table.AddLink(link.Slot, link.Term, link.Factor, etas + i);
            }

            table[places[i] + Row.LinksEnd] = table.End;
        }

        var inRuns = rows.FindLastIndex(row => row.IsInRun) + 1;
        for (var i = inRuns - 1; i >= 0; i--)
        {
            var goesOn = i + 1 < inRuns && rows[i + 1].Rank == rows[i].Rank;
            table[places[i] + Row.Alike] = goesOn ? table[places[i + 1] + Row.Alike] + 1 : 1;
        }

        return new RowList(places, counters, inRuns);
    }

    private int Write(PlannedRow row)
    {
        var regression = row.Of.Regression;
        var at = table.Record(Row.Length(row.X.Length - 1 - Visits));
        table[at + Row.Response] = row.Response;
        table[at + Row.Noise] = law.HasPersonIntercepts ? plan.Reserve(2) : 0;
        table[at + Row.Visit] = 1 + row.X.AsSpan(1, Visits).IndexOf(1);
        table[at + Row.Cluster] = regression.Clusters is { } clusters
            ? regression.ClusterSd - regression.FirstParameter + 1 + clusters.Of[row.Person]
            : 0;
        table.SetFloat(at + Row.Offset, row.Offset - row.Centres(-1));
        for (var t = 1 + Visits; t < row.X.Length; t++)
        {
            table.SetFloat(at + Row.X + t - 1 - Visits, row.X[t] - row.Centres(t));
        }

        if (row.Y is { } y)
        {
            WriteResponse(at, y, row.MeanCount);
        }

        return at;
    }

    private void WriteResponse(int row, double y, double meanCount)
    {
        var (first, second) = law.Statistics(y);
        table.SetFloat(row + Row.First, first);
        table.SetFloat(row + Row.Second, second);
        if (law is OrdinalLaw)
        {
            table[row + Row.Level] = (int)y;
        }

        if (law.HasPersonIntercepts)
        {
            (table[row + Row.Weight], table[row + Row.Target]) = CountApproximation.Words(y, (y + meanCount) / 2);
        }
    }

    private sealed record PlannedLink(int Slot, int Term, double Factor, double Centre);

    // Y is null where it is imputed, or not in the fit. X has every missing parent at its centre.
    private sealed record PlannedRow(NodeRows Of, int Person, double? Y, double MeanCount)
    {
        public required int Response { get; init; }

        public double[] X { get; } = new double[Of.Regression.Terms.Count];

        public double Offset { get; set; }

        public List<PlannedLink>? Links { get; set; }

        public bool IsActive => Of.Active[Person];

        public bool Moves => Of.Regression.Law.HasPersonIntercepts || Response >= 0 || Links is not null;

        public bool IsInRun { get; } = Y is { } y && Runs.Take(Of.Regression.Law, y);

        // Runs by their response, then the other observed rows, then the imputed.
        public int Rank =>
            IsInRun ? (int)Y!.Value
            : Y is null ? int.MaxValue
            : int.MaxValue - 1;

        // A link's slot is not centred, so its centre stays in the row.
        public double Centres(int term)
        {
            var sum = 0.0;
            for (var k = 0; k < Links?.Count; k++)
            {
                sum += Links[k].Term == term ? Links[k].Factor * Links[k].Centre : 0;
            }

            return sum;
        }
    }
}
