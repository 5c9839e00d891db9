using GpuCea.Models.Families;
using GpuCea.Models.Graph;
using GpuCea.Models.Laws;

namespace GpuCea.Models.Tables;

/// <summary>A regression as written, at <paramref name="At"/>.</summary>
internal sealed record WrittenRegression(int At, IReadOnlyList<NodeRows> Nodes, int FixedCount, int MovingCount)
{
    public Regression Regression => Nodes[0].Regression;
}

/// <summary>Writes the <see cref="RegressionEntry"/> of a regression, which several nodes may share.</summary>
internal sealed class RegressionWriter(TableWriter table, ArmGraph arm, CellPlan plan)
{
    // The data say little of a person_sd. This cubic makes its flat prior nearly Gaussian, where the
    // logit alone has long tails.
    private const double PersonSdCubic = 0.05;

    // Until warm-up tunes them: two leapfrog steps, each of about a third of a quarter turn.
    private const int FirstSteps = 2;
    private const double FirstKick = 0.3;

    public WrittenRegression Write(IEnumerable<(int Node, Regression Regression)> sharing)
    {
        var rows = new RowWriter(table, arm, plan, sharing);
        var at = table.Record(RegressionEntry.Size);
        var (first, regression) = (arm.Nodes[rows.Nodes[0].Node], rows.Nodes[0].Regression);
        var bins = ReferenceEquals(regression, first.Amount) ? first.ImputedBins : null;
        table[at + RegressionEntry.BinMeans] = bins is null ? -1 : table.Floats(bins.Means);
        WriteLists(at, regression, rows);
        WritePriors(at, regression);
        WriteMove(at, regression, new StartingPoint(regression, rows.Observed));
        return new WrittenRegression(at, rows.Nodes, table[at + RegressionEntry.FixedCount], rows.Moving.Rows.Length);
    }

    private void WriteLists(int at, Regression regression, RowWriter rows)
    {
        var own = rows.Fixed.Rows;
        var standIn =
            regression is { Law.Code: LawCode.Normal or LawCode.LogNormal, Clusters: null }
            && rows.Visits == 0
            && StandInRows.Suit(own.Length, regression.Terms.Count);
        var counted = standIn ? StandInRows.Write(table, own, regression.Terms.Count) : own;
        table[at + RegressionEntry.FixedRows] = table.List(counted);
        table[at + RegressionEntry.FixedCount] = counted.Length;
        table[at + RegressionEntry.FixedInRuns] = rows.Fixed.InRuns;
        table.SetFloat(at + RegressionEntry.FixedWeight, standIn ? (double)own.Length / counted.Length : 1);
        table[at + RegressionEntry.MovingRows] = table.List(rows.Moving.Rows);
        table[at + RegressionEntry.MovingCount] = rows.Moving.Rows.Length;
        table[at + RegressionEntry.MovingInRuns] = rows.Moving.InRuns;
        table[at + RegressionEntry.OtherRows] = table.List(rows.Other.Rows);
        table[at + RegressionEntry.OtherCount] = rows.Other.Rows.Length;
        table[at + RegressionEntry.Visits] = rows.Visits;
        table[at + RegressionEntry.Etas] = rows.Etas;

        var tallies = rows.Tallies;
        table[at + RegressionEntry.Tallies] = table.Floats(tallies);
        table[at + RegressionEntry.TallyCount] = tallies.Length;
        if (regression.Law.HasPersonIntercepts)
        {
            table[at + RegressionEntry.NoiseCounters] = table.List([.. rows.Moving.Counters, .. rows.Other.Counters]);
        }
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
}
