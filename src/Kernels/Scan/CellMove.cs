using GpuCea.Kernels.Densities;
using GpuCea.Kernels.Numerics;
using GpuCea.Kernels.Randomness;

namespace GpuCea.Kernels.Scan;

/// <summary>
/// Updates a batch of missing cells. A cell behind a hurdle keeps an amount even while it is on the point mass:
/// that amount then touches nothing else, so it integrates out, and every chain has the same rows.
/// </summary>
internal static class CellMove<T, TChain>
    where T : struct, ILanes<T>
    where TChain : struct, IChain<T, TChain>
{
    /// <summary>By cell, the mask of the lanes that take its proposal.</summary>
    public const int Accepted = Scratch.Score;

    // How fast a cell's average age forgets.
    private const float Forgetting = 0.03f;

    /// <summary>Draws each cell from its node, in the lanes of the mask.</summary>
    [MethodImpl(Standalone)]
    public static void Draw(TChain c, int batch, Stream<T> stream, T mask)
    {
        Propose(c, batch, stream);
        Slots<T, TChain>.Fill(c, Accepted, c.Int(batch + Batch.Count), mask);
        Settle(c, batch);
    }

    /// <summary>Draws cells that are not in the fit, which only have a value and a predictor.</summary>
    [MethodImpl(Standalone)]
    public static void Forecast(TChain c, int batch, Stream<T> stream)
    {
        int node = c.Int(batch + Batch.Node),
            cells = c.Int(batch + Batch.Cells),
            values = c.Int(batch + Batch.Values);
        Propose(c, batch, stream);
        for (int i = 0, count = c.Int(batch + Batch.Count); i < count; i++)
        {
            c.Set(c.Int(values, i), Value(c, node, i));
            c.Set(c.Int(cells, i) + CellSlot.Predictor, c.Get(Scratch.Proposed, i));
        }
    }

    /// <summary>
    /// The proposal is the cell's own density, so only its children are left in the Metropolis ratio. It does not
    /// depend on the cell's value either, so a cell may stand in a batch many times over, and its proposals are then
    /// judged in turn.
    /// </summary>
    [MethodImpl(Standalone)]
    public static void Impute(TChain c, int batch, Stream<T> stream)
    {
        int count = c.Int(batch + Batch.Count),
            cells = c.Int(batch + Batch.Cells);
        Judge(c, batch, stream);
        Variates<T, TChain>.Uniforms(c, new(stream, c.Int(batch + Batch.Counters)), Counters.Acceptance, count);
        Maps<T, TChain>.Log(c, Variates<T, TChain>.U, Variates<T, TChain>.U, count);
        T held = 0f;
        for (int i = 0, previous = -1; i < count; previous = c.Int(cells + i++))
        {
            var cell = c.Int(cells, i);
            held = cell == previous ? held : 0f;

            // A NaN fails the comparison, and so is a rejection.
            var accepted = c.Get(Variates<T, TChain>.U, i) < c.Get(Scratch.Ratio, i) - held;
            held = T.Select(accepted, c.Get(Scratch.Ratio, i), held);
            c.Set(Accepted, i, accepted);
            var age = T.Select(accepted, 0f, c.Get(cell + CellSlot.Age) + 1f);
            c.Set(cell + CellSlot.Age, age);
            c.Set(
                cell + CellSlot.MeanAge,
                T.Fma(age - c.Get(cell + CellSlot.MeanAge), Forgetting, c.Get(cell + CellSlot.MeanAge))
            );
        }

        Settle(c, batch);
    }

    /// <summary>Proposes each cell from its node, and leaves in Ratio what its children make of that.</summary>
    [MethodImpl(Standalone)]
    public static void Judge(TChain c, int batch, Stream<T> stream)
    {
        int count = c.Int(batch + Batch.Count),
            cells = c.Int(batch + Batch.Cells);
        Propose(c, batch, stream);
        for (var i = 0; i < count; i++)
        {
            c.Set(Scratch.Change, i, c.Get(Scratch.Proposed, i) - c.Get(c.Int(cells, i) + CellSlot.Predictor));
            c.Set(Scratch.Ratio, i, 0f);
        }

        Children<T, TChain>.AddLogRatios(c, c.Int(batch + Batch.Children), c.Int(batch + Batch.ChildrenEnd));
    }

    [MethodImpl(Standalone)]
    public static void ImputeNormal(TChain c, int batch, Stream<T> stream)
    {
        int count = c.Int(batch + Batch.Count),
            regression = c.Int(c.Int(batch + Batch.Node) + NodeEntry.Amount);
        var sd = Rows<T, TChain>.SpreadOf(c, regression).Value;
        var precision = 1f / (sd * sd);
        Slots<T, TChain>.Fill(c, Scratch.Ratio, count, 0f);
        Slots<T, TChain>.Fill(c, Scratch.Curvature, count, precision);
        Children<T, TChain>.AddQuadratics(c, c.Int(batch + Batch.Children), c.Int(batch + Batch.ChildrenEnd));
        Rows<T, TChain>.Load(c, regression, c.Int(batch + Batch.AmountRows), count);
        Variates<T, TChain>.Normals(c, new(stream, c.Int(batch + Batch.Counters)), count);
        for (var i = 0; i < count; i++)
        {
            var y = c.Get(Scratch.First, i);
            var variance = 1f / c.Get(Scratch.Curvature, i);
            y = T.Fma(T.Fma(c.Get(Scratch.Eta, i) - y, precision, c.Get(Scratch.Ratio, i)), variance, y);
            y = T.Fma(T.Sqrt(variance), c.Get(Variates<T, TChain>.U, i), y);
            c.Set(Scratch.Y, i, y);
            c.Set(Scratch.NewFirst, i, y);
            c.Set(Scratch.Proposed, i, y);
            c.Set(Accepted, i, T.Abs(y) < float.MaxValue);
        }

        Settle(c, batch);
    }

    /// <summary>Draws each cell from its node into the scratch arrays, with its predictor in Proposed.</summary>
    [MethodImpl(Standalone)]
    public static void Propose(TChain c, int batch, Stream<T> stream)
    {
        int node = c.Int(batch + Batch.Node),
            count = c.Int(batch + Batch.Count);
        NodeLaw<T, TChain>.Apply(
            c,
            node,
            c.Int(batch + Batch.HurdleRows),
            c.Int(batch + Batch.AmountRows),
            count,
            new(stream, c.Int(batch + Batch.Counters))
        );
        var bins = c.Int(node + NodeEntry.Bins);
        if (bins > 0)
        {
            OrdinalLaw<T, TChain>.LookUp(c, c.Int(node + NodeEntry.BinScores), bins, Scratch.Proposed, count);
            return;
        }

        T a = c.Float(node + NodeEntry.PredictorA),
            b = c.Float(node + NodeEntry.PredictorB),
            limit = c.Float(node + NodeEntry.PredictorLimit);
        var isLog = c.Int(node + NodeEntry.IsLog) != 0;
        for (var i = 0; i < count; i++)
        {
            var y = c.Get(Scratch.Y, i);
            c.Set(
                Scratch.Proposed,
                i,
                isLog ? T.Min(limit, Elementary<T>.Log(T.Max(y, a) + b)) : T.Max(limit, T.Fma(y, a, b))
            );
        }
    }

    /// <summary>Takes the accepted proposals in turn, and has the children follow.</summary>
    [MethodImpl(Standalone)]
    public static void Settle(TChain c, int batch)
    {
        int node = c.Int(batch + Batch.Node),
            cells = c.Int(batch + Batch.Cells),
            values = c.Int(batch + Batch.Values);
        for (int i = 0, count = c.Int(batch + Batch.Count); i < count; i++)
        {
            var cell = c.FromSlot(c.Int(cells, i));
            var accepted = c.Get(Accepted, i);
            c.Set(Scratch.Change, i, T.Select(accepted, c.Get(Scratch.Proposed, i) - cell.Get(CellSlot.Predictor), 0f));
            Put(c, accepted, c.Int(values, i), Value(c, node, i));
            Put(cell, accepted, CellSlot.Predictor, c.Get(Scratch.Proposed, i));
            Put(cell, accepted, CellSlot.Open, c.Get(Scratch.Open, i));
            Put(cell, accepted, CellSlot.First, c.Get(Scratch.NewFirst, i));
            Put(cell, accepted, CellSlot.Second, c.Get(Scratch.NewSecond, i));
        }

        Children<T, TChain>.Follow(c, c.Int(batch + Batch.Children), c.Int(batch + Batch.ChildrenEnd));
    }

    // Measured from the hurdle, so that a cell on it comes out exactly on it.
    [MethodImpl(Inline)]
    private static T Value(TChain c, int node, int i) =>
        T.Max(
            T.Fma(
                c.Get(Scratch.Y, i) - c.Float(node + NodeEntry.HurdleY),
                c.Float(node + NodeEntry.Scale),
                c.Float(node + NodeEntry.HurdleValue)
            ),
            c.Float(node + NodeEntry.SmallestValue)
        );

    [MethodImpl(Inline)]
    private static void Put(TChain c, T mask, int slot, T value) => c.Set(slot, T.Select(mask, value, c.Get(slot)));
}
