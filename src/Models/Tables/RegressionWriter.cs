using GpuCea.Models.Families;
using GpuCea.Models.Graph;

namespace GpuCea.Models.Tables;

/// <summary>A regression as written: its position, and for each person their row and whether it is in the likelihood.</summary>
internal sealed record WrittenRegression(int Node, Regression Regression, int At, int[] Rows, bool[] Active, int FixedCount, int MovingCount);

/// <summary>Writes one regression's <see cref="RegressionEntry"/> and <see cref="Row"/> records.</summary>
internal sealed class RegressionWriter(TableWriter table, ArmGraph arm, CellPlan plan, int nodeIndex, Regression regression)
{
    private readonly Node node = arm.Nodes[nodeIndex];
    private readonly int terms = regression.Terms.Count;

    private bool IsAmount => ReferenceEquals(regression, node.Amount);

    private bool IsHurdle => ReferenceEquals(regression, node.OffHurdle);

    public WrittenRegression Write()
    {
        var people = arm.People.Length;
        var (rows, active) = (new int[people], new bool[people]);
        List<int> fixedRows = [], movingRows = [], otherRows = [];
        List<double[]> design = [];
        List<double> responses = [];
        for (var person = 0; person < people; person++)
        {
            active[person] = IsAmount || IsHurdle
                ? plan.IsActive(nodeIndex, person) && !(IsAmount && node.IsOnHurdle(node.Values[person]))
                : node.InFit[person];
            if (active[person] && Response(person) is { } y)
            {
                design.Add(KnownPredictors(person));
                responses.Add(y);
            }
        }

        var deltas = DeltaSlots();
        var meanResponse = responses.Count > 0 ? responses.Average() : 1;
        for (var person = 0; person < people; person++)
        {
            var row = rows[person] = WriteRow(person, active[person], deltas[person], meanResponse);
            var moves = regression.Law is Law.PoissonMixed || table[row + Row.Response] >= 0 || table[row + Row.Links] < table[row + Row.LinksEnd];
            (!active[person] ? otherRows : moves ? movingRows : fixedRows).Add(row);
        }

        var at = table.Record(RegressionEntry.Size);
        (table[at + RegressionEntry.FixedRows], table[at + RegressionEntry.FixedCount]) = (table.List([.. fixedRows]), fixedRows.Count);
        (table[at + RegressionEntry.MovingRows], table[at + RegressionEntry.MovingCount]) = (table.List([.. movingRows]), movingRows.Count);
        (table[at + RegressionEntry.OtherRows], table[at + RegressionEntry.OtherCount]) = (table.List([.. otherRows]), otherRows.Count);
        table[at + RegressionEntry.AllRows] = table.List(rows);
        if (regression.Law is Law.PoissonMixed)
        {
            table[at + RegressionEntry.NoiseCounters] = table.List([.. Enumerable.Range(0, people).OrderBy(person => !active[person]).Select(person => plan.Counter(nodeIndex, person))]);
        }

        WriteParameters(at, StartingPoint.Of(regression, design, responses));
        return new WrittenRegression(nodeIndex, regression, at, rows, active, fixedRows.Count, movingRows.Count);
    }

    private void WriteParameters(int at, StartingPoint start)
    {
        table[at + RegressionEntry.Law] = (int)regression.Law;
        table[at + RegressionEntry.Terms] = terms;
        table[at + RegressionEntry.Dimension] = regression.ParameterCount;
        if (regression.Spread is { } spread)
        {
            table[at + RegressionEntry.SpreadPrior] = (int)spread.Prior;

            // The data say little of a person_sd. The cubic makes its flat prior nearly Gaussian, where the logit alone has long tails.
            table.SetFloat(at + RegressionEntry.SpreadCubic, regression.Law is Law.PoissonMixed ? 0.05 : 0);
            table.SetFloat(at + RegressionEntry.SpreadLocation, spread.Prior is SpreadPrior.Uniform ? Math.Log(spread.Upper) : spread.LogMean);
            table.SetFloat(at + RegressionEntry.SpreadPrecision, spread.Prior is SpreadPrior.LogNormal ? 1 / (spread.LogSd * spread.LogSd) : 0);
        }

        table[at + RegressionEntry.PriorMeans] = table.Floats([.. regression.Terms.Select(term => term.PriorMean)]);
        table[at + RegressionEntry.PriorPrecisions] = table.Floats([.. regression.Terms.Select(term => 1 / (term.PriorSd * term.PriorSd))]);
        table[at + RegressionEntry.Anchors] = table.Floats(start.Anchors);
        table[at + RegressionEntry.Start] = table.Floats(start.Position);
        table[at + RegressionEntry.Metric] = table.Floats(start.Metric.Entries);
        table[at + RegressionEntry.Steps] = 2;
        table.SetFloat(at + RegressionEntry.Kick, 0.3);
        table[at + RegressionEntry.Parameters] = plan.Map.Parameters + regression.FirstParameter;
        table[at + RegressionEntry.Position] = plan.Reserve(regression.ParameterCount);
        table[at + RegressionEntry.Spread] = plan.Reserve(2);
        table[at + RegressionEntry.Cache] = plan.Reserve(3 + terms);
        table[at + RegressionEntry.Trace] = plan.ReserveTrace(regression);

        // A regression draws a pair of numbers for every two parameters, and one more pair.
        table[at + RegressionEntry.Counter] = 2 * regression.FirstParameter;
    }

    private int WriteRow(int person, bool active, int deltaSlot, double meanResponse)
    {
        var row = table.Record(Row.X + (terms + Scratch.Unroll - 1) / Scratch.Unroll * Scratch.Unroll);
        var y = active ? Response(person) : null;
        table[row + Row.Response] = active && y is null ? plan.Slots(nodeIndex, person) + (IsHurdle ? CellSlot.Open : CellSlot.First) : -1;
        if (y is not null)
        {
            var (first, second) = Responses.Statistics(regression.Law, y.Value);
            table.SetFloat(row + Row.First, first);
            table.SetFloat(row + Row.Second, second);
        }

        if (regression.Law is Law.PoissonMixed)
        {
            table[row + Row.Noise] = plan.Reserve(2);
            if (y is { } count)
            {
                (table[row + Row.Weight], table[row + Row.Target]) = Responses.CountApproximation(count, (count + meanResponse) / 2);
            }
        }

        table[row + Row.Links] = table.End;
        for (var t = 0; t < terms; t++)
        {
            table.SetFloat(row + Row.X + t, KnownPart(regression.Terms[t], person, t));
        }

        if (regression.Offset is { } offset)
        {
            table.SetFloat(row + Row.Offset, offset.PriorMean * KnownPart(offset, person, -1));
        }

        if (deltaSlot >= 0)
        {
            table.AddLink(deltaSlot, -1, 1);
        }

        table[row + Row.LinksEnd] = table.End;
        return row;
    }

    // An unknown predictor leaves only its centre in the row, and is linked to.
    private double KnownPart(Term term, int person, int index)
    {
        if (Centred(term, person) is { } known)
        {
            return known;
        }

        table.AddLink(plan.Slots(term.Parent!.Value, person) + CellSlot.Predictor, index, term.PriorMean);
        return -term.Centre;
    }

    private double? Centred(Term term, int person) =>
        term.Parent is not { } parent ? term.Covariate![person] - term.Centre
        : arm.Nodes[parent].IsMissing(person) ? null
        : arm.Nodes[parent].Outcome.Coding.Predictor(arm.Nodes[parent].Values[person]) - term.Centre;

    private double[] KnownPredictors(int person) => [.. regression.Terms.Select(term => Centred(term, person) ?? 0)];

    private double? Response(int person) =>
        !IsAmount && !IsHurdle ? (node.IsMissing(person) ? 1 : 0)
        : node.IsMissing(person) ? null
        : IsHurdle ? (node.IsOnHurdle(node.Values[person]) ? 0 : 1)
        : node.Outcome.Coding.Modelled(node.Values[person]);

    private int[] DeltaSlots()
    {
        var slots = new int[arm.People.Length];
        Array.Fill(slots, -1);
        foreach (var delta in arm.Deltas.Where(delta => IsAmount && delta.Outcome == node.Outcome))
        {
            Array.ForEach(delta.People, person => slots[person] = plan.Map.Parameters + delta.Parameter);
        }

        return slots;
    }
}
