using GpuCea.Kernels.Numerics;
using GpuCea.Kernels.Randomness;

namespace GpuCea.Kernels.Densities;

/// <summary>
/// Applies a law to the scratch block by itself, for checking a device. Its table is its list of counters, and its spread
/// follows the scratch slots. An ordinal law has that one gap.
/// </summary>
internal static class Probe<T, TChain>
    where T : struct, ILanes<T>
    where TChain : struct, IChain<T, TChain>
{
    [MethodImpl(Standalone)]
    public static void Run(TChain c, OpKind kind, LawCode law, Stream<T> stream)
    {
        var spread = new Spread<T>(c.Get(Scratch.Size), c.Get(Scratch.Size + 1), Scratch.Size + 1, 1);
        if (law == LawCode.Ordinal && (kind == OpKind.ProbeDensity || kind == OpKind.ProbeRatio))
        {
            OrdinalLaw<T, TChain>.Place(c, OrdinalLaw<T, TChain>.None, Scratch.Block, spread);
        }

        switch (kind)
        {
            case OpKind.ProbeMean:
                LawBlock<T, TChain>.Means(c, law, Scratch.Block, spread);
                break;
            case OpKind.ProbeDensity:
                LawBlock<T, TChain>.Densities(c, law, Scratch.Block, spread);
                break;
            case OpKind.ProbeRatio:
                LawBlock<T, TChain>.LogRatios(c, law, Scratch.Block, spread);
                break;
            case OpKind.ProbeDraw:
                // A draw overwrites η, which a repeated probe needs again.
                Slots<T, TChain>.Copy(c, Scratch.Eta, Scratch.Change, Scratch.Block);
                LawBlock<T, TChain>.Draws(c, law, Scratch.Block, spread, new(stream, 0));
                Slots<T, TChain>.Copy(c, Scratch.Change, Scratch.Eta, Scratch.Block);
                break;
        }
    }
}
