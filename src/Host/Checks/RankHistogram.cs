using GpuCea.Diagnostics;

namespace GpuCea.Checks;

/// <summary>
/// The rank plot of Vehtari et al. (2021), for any number of chains: they are pooled into a few
/// sets of consecutive ones.
/// </summary>
internal static class RankHistogram
{
    public const int Bins = 20;
    private const int MostSets = 4;

    public static int Sets(ChainLayout layout) => Math.Min(layout.Chains, MostSets);

    /// <summary>The first chain of a set.</summary>
    public static int FirstChain(int set, ChainLayout layout) => set * layout.Chains / Sets(layout);

    /// <summary>By set and bin of ranks, the set's draws there over the number expected of chains that agree.</summary>
    public static double[][] Of(float[] draws, ChainLayout layout)
    {
        var sorted = new ulong[draws.Length];
        var setOf = new int[layout.Chains];
        var weights = new double[Sets(layout)];
        var heights = new double[weights.Length][];
        for (var set = 0; set < weights.Length; set++)
        {
            var (first, next) = (FirstChain(set, layout), FirstChain(set + 1, layout));
            setOf.AsSpan(first..next).Fill(set);
            (weights[set], heights[set]) = ((double)Bins / ((next - first) * layout.Draws), new double[Bins]);
        }

        Ranks.Sort(draws, sorted);
        for (var rank = 0; rank < sorted.Length; rank++)
        {
            var set = setOf[Ranks.Place(sorted[rank]) / layout.Draws];
            heights[set][(int)((long)rank * Bins / sorted.Length)] += weights[set];
        }

        return heights;
    }
}
