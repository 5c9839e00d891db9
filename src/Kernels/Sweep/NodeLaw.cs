using GpuCea.Kernels.Densities;
using GpuCea.Kernels.Numerics;
using GpuCea.Kernels.Randomness;
using GpuCea.Models.Families;

namespace GpuCea.Kernels.Sweep;

/// <summary>A node's gate and amount taken together.</summary>
internal static class NodeLaw<T, TChain>
    where T : struct, ILanes<T>
    where TChain : struct, IChain<T>
{
    /// <summary>As a source's sites, asks for means in place of draws.</summary>
    public const int Means = -1;

    /// <summary>Fills Y with draws or means at the listed rows of each part, Open with the gate's, and Noise with any person intercepts.</summary>
    [MethodImpl(Standalone)]
    public static void Apply(TChain c, int node, int gateRows, int amountRows, int count, Source<T> source)
    {
        int gate = c.Int(node + NodeEntry.Gate), amount = c.Int(node + NodeEntry.Amount);
        if (gate >= 0)
        {
            ApplyPart(c, gate, gateRows, count, source);
            Slots<T, TChain>.Copy(c, Scratch.Y, Scratch.Open, count);
        }

        if (amount >= 0)
        {
            ApplyPart(c, amount, amountRows, count, source);
        }
        else
        {
            Slots<T, TChain>.Fill(c, Scratch.Y, count, c.Float(node + NodeEntry.ConstantY));
        }

        for (var i = 0; gate >= 0 && i < count; i++)
        {
            var open = c.Get(Scratch.Open, i);
            c.Set(Scratch.Y, i, T.Fma(open, c.Get(Scratch.Y, i), (1f - open) * c.Float(node + NodeEntry.HurdleY)));
        }
    }

    [MethodImpl(Standalone)]
    private static void ApplyPart(TChain c, int part, int rows, int count, Source<T> source)
    {
        var law = Rows<T, TChain>.LawOf(c, part);
        var spread = Rows<T, TChain>.SpreadOf(c, part);
        Rows<T, TChain>.Predict(c, part, rows, count, c.Int(part + Part.Parameters), linked: true);
        if (law == Law.PoissonMixed)
        {
            Rows<T, TChain>.Gather(c, part, rows, count);
            MixedPoissonLaw<T, TChain>.AddIntercepts(c, count, spread.Value);
        }

        if (source.Sites == Means)
        {
            LawBlock<T, TChain>.Means(c, law, count, spread);
        }
        else
        {
            LawBlock<T, TChain>.Draws(c, law, count, spread, source);
        }
    }
}
