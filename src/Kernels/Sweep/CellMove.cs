using GpuCea.Kernels.Densities;
using GpuCea.Kernels.Numerics;
using GpuCea.Kernels.Randomness;

namespace GpuCea.Kernels.Sweep;

/// <summary>
/// Updates a batch of missing cells. A cell behind a hurdle keeps an amount even while it is on the point mass:
/// that amount then touches nothing else, so it integrates out, and every chain has the same rows.
/// </summary>
internal static class CellMove<T, TChain>
    where T : struct, ILanes<T>
    where TChain : struct, IChain<T>
{
    [MethodImpl(Standalone)]
    public static void Draw(TChain c, int batch, Stream<T> stream)
    {
        Propose(c, batch, stream);
        Slots<T, TChain>.Fill(c, Scratch.Ratio, c.Int(batch + Batch.Count), 1f);
        Settle(c, batch);
    }

    /// <summary>The proposal is the cell's own density, so only its children are left in the Metropolis ratio.</summary>
    [MethodImpl(Standalone)]
    public static void Impute(TChain c, int batch, Stream<T> stream)
    {
        Propose(c, batch, stream);
        for (int i = 0, count = c.Int(batch + Batch.Count); i < count; i++)
        {
            c.Set(Scratch.Change + i, c.Get(Scratch.Proposed + i) - c.Get(c.Int(c.Int(batch + Batch.Cells) + i) + CellSlot.Predictor));
            c.Set(Scratch.Ratio + i, -Elementary<T>.Log(Threefry<T>.Uniforms(stream, c.Int(c.Int(batch + Batch.Sites) + i) + Sites.PerCell - 1).First));
        }

        Children<T, TChain>.AddLogRatios(c, c.Int(batch + Batch.Children), c.Int(batch + Batch.ChildrenEnd));
        Settle(c, batch);
    }

    [MethodImpl(Standalone)]
    public static void ImputeNormal(TChain c, int batch, Stream<T> stream)
    {
        int count = c.Int(batch + Batch.Count), part = c.Int(c.Int(batch + Batch.Node) + NodeEntry.Amount);
        var precision = Elementary<T>.Exp(-2f * Rows<T, TChain>.LogSpread(c, part));
        Slots<T, TChain>.Fill(c, Scratch.Ratio, count, 0f);
        Slots<T, TChain>.Fill(c, Scratch.Curvature, count, precision);
        Children<T, TChain>.AddQuadratics(c, c.Int(batch + Batch.Children), c.Int(batch + Batch.ChildrenEnd));
        Rows<T, TChain>.Load(c, part, c.Int(batch + Batch.AmountRows), count);
        for (var i = 0; i < count; i++)
        {
            var y = c.Get(Scratch.First + i);
            var variance = 1f / c.Get(Scratch.Curvature + i);
            y = T.Fma(T.Fma(c.Get(Scratch.Eta + i) - y, precision, c.Get(Scratch.Ratio + i)), variance, y);
            y = T.Fma(T.Sqrt(variance), Variates<T>.Normal(stream, c.Int(c.Int(batch + Batch.Sites) + i)), y);
            c.Set(Scratch.Y + i, y);
            c.Set(Scratch.NewFirst + i, y);
            c.Set(Scratch.Proposed + i, y);
            c.Set(Scratch.Ratio + i, 1f);
        }

        Settle(c, batch);
    }

    /// <summary>Draws or averages a node's gate into Open and its amount into Y, for the listed rows of each.</summary>
    [MethodImpl(Standalone)]
    public static void ApplyLaws(TChain c, int node, LawTask task, int gateRows, int amountRows, int count, Stream<T> stream, int sites)
    {
        int gate = c.Int(node + NodeEntry.Gate), amount = c.Int(node + NodeEntry.Amount);
        if (gate >= 0)
        {
            Rows<T, TChain>.PredictFully(c, gate, gateRows, count);
            LawBlock<T, TChain>.Apply(c, Rows<T, TChain>.LawOf(c, gate), task, count, 0f, stream, sites);
            Slots<T, TChain>.Copy(c, Scratch.Y, Scratch.Open, count);
        }

        if (amount >= 0)
        {
            Rows<T, TChain>.PredictFully(c, amount, amountRows, count);
            LawBlock<T, TChain>.Apply(c, Rows<T, TChain>.LawOf(c, amount), task, count, Rows<T, TChain>.LogSpread(c, amount), stream, sites);
        }
        else
        {
            Slots<T, TChain>.Fill(c, Scratch.Y, count, c.Float(node + NodeEntry.ConstantY));
        }

        for (var i = 0; gate >= 0 && i < count; i++)
        {
            var open = c.Get(Scratch.Open + i);
            c.Set(Scratch.Y + i, T.Fma(open, c.Get(Scratch.Y + i), (1f - open) * c.Float(node + NodeEntry.HurdleY)));
        }
    }

    [MethodImpl(Standalone)]
    private static void Propose(TChain c, int batch, Stream<T> stream)
    {
        int node = c.Int(batch + Batch.Node), count = c.Int(batch + Batch.Count);
        ApplyLaws(c, node, LawTask.Draw, c.Int(batch + Batch.GateRows), c.Int(batch + Batch.AmountRows), count, stream, c.Int(batch + Batch.Sites));
        T a = c.Float(node + NodeEntry.PredictorA), b = c.Float(node + NodeEntry.PredictorB);
        var isLog = c.Int(node + NodeEntry.IsLog) != 0;
        for (var i = 0; i < count; i++)
        {
            var y = c.Get(Scratch.Y + i);
            c.Set(Scratch.Proposed + i, isLog ? Elementary<T>.Log(T.Max(y, a) + b) : T.Fma(y, a, b));
        }
    }

    // Keeps each proposal whose Ratio is positive; a NaN is not.
    [MethodImpl(Standalone)]
    private static void Settle(TChain c, int batch)
    {
        var node = c.Int(batch + Batch.Node);
        for (int i = 0, count = c.Int(batch + Batch.Count); i < count; i++)
        {
            var cell = c.Int(c.Int(batch + Batch.Cells) + i);
            var accepted = c.Get(Scratch.Ratio + i) > 0f;
            var y = c.Get(Scratch.Y + i);

            // Measured from the hurdle, so that a cell on it comes out exactly on it.
            var value = T.Fma(y - c.Float(node + NodeEntry.HurdleY), c.Float(node + NodeEntry.Scale), c.Float(node + NodeEntry.HurdleValue));
            value = T.Max(value, c.Float(node + NodeEntry.SmallestValue));
            Put(c, accepted, c.Int(c.Int(batch + Batch.Values) + i), value);
            Put(c, accepted, cell + CellSlot.Predictor, c.Get(Scratch.Proposed + i));
            Put(c, accepted, cell + CellSlot.Open, c.Get(Scratch.Open + i));
            Put(c, accepted, cell + CellSlot.First, c.Get(Scratch.NewFirst + i));
            Put(c, accepted, cell + CellSlot.Second, c.Get(Scratch.NewSecond + i));
        }
    }

    [MethodImpl(Inline)]
    private static void Put(TChain c, T mask, int slot, T value) => c.Set(slot, T.Select(mask, value, c.Get(slot)));
}
