using GpuCea.Kernels.Numerics;
using GpuCea.Kernels.Randomness;

namespace GpuCea.Kernels.Scan;

/// <summary>Updates a pattern mixture's delta.</summary>
internal static class DeltaMove<T, TChain>
    where T : struct, ILanes<T>
    where TChain : struct, IChain<T, TChain>
{
    /// <summary>
    /// A uniform step, wrapped round the prior's range. It is symmetric, and at full width an independent draw from the
    /// prior.
    /// </summary>
    [MethodImpl(Standalone)]
    public static void Move(TChain c, int departure, Stream<T> stream)
    {
        var slot = c.Int(departure + Departure.Slot);
        var upper = c.Float(departure + Departure.Upper);
        var uniforms = Threefry<T>.Uniforms(stream, slot);
        var proposal = T.Fma(uniforms.First - 0.5f, c.Float(departure + Departure.Step), c.Get(slot));
        proposal -= upper * T.Floor(proposal / upper);
        c.Set(Scratch.Change, proposal - c.Get(slot));
        c.Set(Scratch.Ratio, -Elementary<T>.Log(uniforms.Second));
        Children<T, TChain>.AddLogRatios(
            c,
            c.Int(departure + Departure.Children),
            c.Int(departure + Departure.ChildrenEnd)
        );
        var next = T.Select(c.Get(Scratch.Ratio) > 0f, proposal, c.Get(slot));
        c.Set(Scratch.Change, next - c.Get(slot));
        c.Set(slot, next);
        Children<T, TChain>.Follow(c, c.Int(departure + Departure.Children), c.Int(departure + Departure.ChildrenEnd));
    }
}
