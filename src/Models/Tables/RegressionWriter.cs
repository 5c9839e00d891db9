using GpuCea.Models.Families;
using GpuCea.Models.Graph;
using GpuCea.Models.Laws;

namespace GpuCea.Models.Tables;

/// <summary>One node's share of a regression: for each person their row, and whether it is in the likelihood.</summary>
internal sealed record NodeRows(int Node, Regression Regression, int[] Rows, bool[] Active);

/// <summary>A regression as written, at <paramref name="At"/>.</summary>
internal sealed record WrittenRegression(int At, IReadOnlyList<NodeRows> Nodes, int FixedCount, int MovingCount)
{
    public Regression Regression => Nodes[0].Regression;
}

/// <summary>
/// Writes the <see cref="RegressionEntry"/> and the <see cref="Row"/> records of a regression, which
/// several nodes may share.
/// </summary>
internal sealed class RegressionWriter(TableWriter table, ArmGraph arm, CellPlan plan)
{
    // The data say little of a person_sd. This cubic makes its flat prior nearly Gaussian, where the
    // logit alone has long tails.
    private const double PersonSdCubic = 0.05;

    // Until warm-up tunes them: two leapfrog steps, each of about a third of a quarter turn.
    private const int FirstSteps = 2;
    private const double FirstKick = 0.3;

    private readonly List<(int Row, int Counter)> fixedRows = [],
        movingRows = [],
        otherRows = [];
    private readonly List<ObservedRow> observed = [];

    public WrittenRegression Write(IEnumerable<(int Node, Regression Regression)> sharing)
    {
        List<NodeRows> nodes = [.. sharing.Select(each => WriteRows(each.Node, each.Regression))];
        var at = table.Record(RegressionEntry.Size);
        (int List, int Count) List(List<(int Row, int Counter)> rows) =>
            (table.List([.. rows.Select(each => each.Row)]), rows.Count);
        var regression = nodes[0].Regression;
        int[] own = [.. fixedRows.Select(each => each.Row)];
        var standIn =
            regression is { Law.Code: LawCode.Normal or LawCode.LogNormal, Clusters: null }
            && StandInRows.Suit(own.Length, regression.Terms.Count);
        var counted = standIn ? StandInRows.Write(table, own, regression.Terms.Count) : own;
        table[at + RegressionEntry.FixedRows] = table.List(counted);
        table[at + RegressionEntry.FixedCount] = counted.Length;
        table.SetFloat(at + RegressionEntry.FixedWeight, standIn ? (double)own.Length / counted.Length : 1);
        (table[at + RegressionEntry.MovingRows], table[at + RegressionEntry.MovingCount]) = List(movingRows);
        (table[at + RegressionEntry.OtherRows], table[at + RegressionEntry.OtherCount]) = List(otherRows);
        if (regression.Law.HasPersonIntercepts)
        {
            table[at + RegressionEntry.NoiseCounters] = table.List([
                .. movingRows.Concat(otherRows).Select(each => each.Counter),
            ]);
        }

        var first = arm.Nodes[nodes[0].Node];
        var bins = ReferenceEquals(regression, first.Amount) ? first.ImputedBins : null;
        table[at + RegressionEntry.BinMeans] = bins is null ? -1 : table.Floats(bins.Means);
        WritePriors(at, regression);
        WriteMove(at, regression, new StartingPoint(regression, observed));
        return new WrittenRegression(at, nodes, counted.Length, movingRows.Count);
    }

    private static double? Response(Node node, Regression regression, int person) =>
        ReferenceEquals(regression, node.Missingness) ? (node.IsMissing(person) ? 1 : 0)
        : node.IsMissing(person) ? null
        : ReferenceEquals(regression, node.OffHurdle) ? (node.IsOnHurdle(node.Values[person]) ? 0 : 1)
        : node.Coding.Modelled(node.Values[person]);

    private NodeRows WriteRows(int n, Regression regression)
    {
        var (node, people) = (arm.Nodes[n], arm.People.Length);
        var isAmount = ReferenceEquals(regression, node.Amount);
        var isSelection = ReferenceEquals(regression, node.Missingness);
        var written = new NodeRows(n, regression, new int[people], new bool[people]);
        var deltas = DeltaSlots(isAmount ? node.Outcome : null);
        var meanCount = regression.Law.HasPersonIntercepts
            ? node.Observed.Select(person => Response(node, regression, person)).Average() ?? 1
            : 0;
        for (var person = 0; person < people; person++)
        {
            var active = written.Active[person] = isSelection
                ? node.InFit[person]
                : plan.IsActive(n, person) && !(isAmount && node.IsOnHurdle(node.Values[person]));
            var y = active ? Response(node, regression, person) : null;
            var x = new double[regression.Terms.Count];
            var row = written.Rows[person] = WritePredictors(regression, person, deltas[person], x);
            table[row + Row.Response] =
                active && y is null ? plan.Slots(n, person) + (isAmount ? CellSlot.First : CellSlot.Open) : -1;
            table[row + Row.Noise] = regression.Law.HasPersonIntercepts ? plan.Reserve(2) : 0;
            if (y is { } response)
            {
                WriteResponse(row, regression, response, meanCount);
                observed.Add(new ObservedRow(response, x, regression.Clusters?.Of[person] ?? 0));
            }

            var moves =
                regression.Law.HasPersonIntercepts
                || table[row + Row.Response] >= 0
                || table[row + Row.Links] < table[row + Row.LinksEnd];
            var ofActive = moves ? movingRows : fixedRows;
            (active ? ofActive : otherRows).Add((row, plan.Counter(n, person)));
        }

        return written;
    }

    private void WriteResponse(int row, Regression regression, double y, double meanCount)
    {
        var (first, second) = regression.Law.Statistics(y);
        table.SetFloat(row + Row.First, first);
        table.SetFloat(row + Row.Second, second);
        if (regression.Law is OrdinalLaw)
        {
            table[row + Row.Level] = (int)y;
        }
        if (regression.Law.HasPersonIntercepts)
        {
            (table[row + Row.Weight], table[row + Row.Target]) = CountApproximation.Words(y, (y + meanCount) / 2);
        }
    }

    // Starts a row, and fills x with its predictors as far as they are known.
    private int WritePredictors(Regression regression, int person, int deltaSlot, double[] x)
    {
        var row = table.Record(Row.Length(x.Length));
        table[row + Row.Cluster] = regression.Clusters is { } clusters
            ? regression.ClusterSd - regression.FirstParameter + 1 + clusters.Of[person]
            : 0;
        table[row + Row.Links] = table.End;
        for (var t = 0; t < x.Length; t++)
        {
            x[t] = regression.Terms[t].KnownPart(arm.Nodes, person);
            table.SetFloat(row + Row.X + t, x[t] - LinkParents(regression.Terms[t], person, t, 1));
        }

        var offset = regression.Offset is { } term
            ? term.PriorMean * (term.KnownPart(arm.Nodes, person) - LinkParents(term, person, -1, term.PriorMean))
            : 0;
        table.SetFloat(row + Row.Offset, offset + (regression.LogExposure?[person] ?? 0));
        if (deltaSlot >= 0)
        {
            table.AddLink(deltaSlot, -1, 1);
        }

        table[row + Row.LinksEnd] = table.End;
        return row;
    }

    // Links to the term's missing parents, and returns their centres, which stay in the row.
    private double LinkParents(Term term, int person, int coefficient, double factor)
    {
        var centres = 0.0;
        for (var i = 0; i < term.Parents.Length; i++)
        {
            if (term.Parents[i] is var parent && arm.Nodes[parent.Node].IsMissing(person))
            {
                table.AddLink(
                    plan.Slots(parent.Node, person) + CellSlot.Predictor,
                    coefficient,
                    factor * parent.Weight
                );
                centres += parent.Weight * parent.Centre;
            }
        }

        return centres;
    }

    private void WritePriors(int at, Regression regression)
    {
        table[at + RegressionEntry.Law] = (int)regression.Law.Code;
        table[at + RegressionEntry.Terms] = regression.Terms.Count;
        table[at + RegressionEntry.Spreads] = regression.Law.SpreadCount;
        table[at + RegressionEntry.Dimension] = regression.ParameterCount;
        table[at + RegressionEntry.PriorMeans] = table.Floats([.. regression.Terms.Select(term => term.PriorMean)]);
        table[at + RegressionEntry.PriorPrecisions] = table.Floats([
            .. regression.Terms.Select(term => Math.Pow(term.PriorSd, -2)),
        ]);
        if (regression.Spread is { } spread)
        {
            table[at + RegressionEntry.SpreadPrior] = (int)spread.Prior;
            int Each(Func<int, double> number) =>
                table.Floats([.. Enumerable.Range(0, regression.Law.SpreadCount).Select(number)]);
            table.SetFloat(at + RegressionEntry.SpreadCubic, regression.Law.HasPersonIntercepts ? PersonSdCubic : 0);
            table[at + RegressionEntry.SpreadLocations] = Each(s =>
                spread.Prior is SpreadPrior.Uniform ? Math.Log(spread.Upper) : spread.LogMeanOf(s)
            );
            table[at + RegressionEntry.SpreadPrecisions] = Each(s =>
                spread.Prior is SpreadPrior.LogNormal ? Math.Pow(spread.LogSdOf(s), -2) : 0
            );
            table.SetFloat(at + RegressionEntry.SpreadCoupling, spread.Shape?.Coupling ?? 0);
        }

        if (regression.Clusters is { } clusters)
        {
            table[at + RegressionEntry.Clusters] = clusters.Names.Count;
            table.SetFloat(at + RegressionEntry.ClusterLocation, clusters.LogMean);
            table.SetFloat(at + RegressionEntry.ClusterPrecision, Math.Pow(clusters.LogSd, -2));
        }
    }

    private void WriteMove(int at, Regression regression, StartingPoint start)
    {
        table[at + RegressionEntry.Anchors] = table.Floats(start.Anchors);
        table[at + RegressionEntry.Start] = table.Floats(start.Position);
        table[at + RegressionEntry.Metric] = table.Floats(start.Metric.Entries);
        table[at + RegressionEntry.ClusterInformation] = table.Floats(start.ClusterInformation);
        table[at + RegressionEntry.GapsInIntercept] = start.GapsInIntercept;
        table[at + RegressionEntry.Steps] = FirstSteps;
        table.SetFloat(at + RegressionEntry.Kick, FirstKick);
        table[at + RegressionEntry.Parameters] = plan.Map.Parameters + regression.FirstParameter;
        table[at + RegressionEntry.Position] = plan.Reserve(regression.ParameterCount);
        table[at + RegressionEntry.Spread] = plan.Reserve(2);
        table[at + RegressionEntry.Cache] = plan.Reserve(Scratch.Sums + regression.ParameterCount);
        table[at + RegressionEntry.Trace] = plan.ReserveTrace(regression);

        // A regression draws a pair of numbers for every two parameters, and one more pair.
        table[at + RegressionEntry.Counter] = 2 * regression.FirstParameter;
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
}
