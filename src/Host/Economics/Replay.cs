using GpuCea.Diagnostics;
using GpuCea.Sampling;

namespace GpuCea.Economics;

/// <summary>How stored completed data are turned into draws again.</summary>
/// <param name="Keys">The <see cref="CompletedDraws.Keys"/> of the data sets that are used.</param>
/// <param name="Replicates">How many times each is bootstrapped.</param>
/// <param name="Layout">The chains that the resulting draws make.</param>
internal sealed record Replay(int[] Keys, int Replicates, ChainLayout Layout)
{
    // Most of an estimand's variance is the bootstrap's, so a sample of the data sets, each weighted afresh a few times, does nearly as well as all.
    private const int WantedDraws = 4000,
        Stretches = 8;

    /// <summary>
    /// Every draw's data give the fit's own draws. A sample's replicates stand side by side, in stretches that count as chains,
    /// so that the effective sample size allows for the reuse.
    /// </summary>
    public static Replay Of(SamplingRecord sampling, Imputations stored)
    {
        var count = stored.Draws.Length;
        if (count == sampling.Chains * sampling.Draws)
        {
            return new Replay(Array.ConvertAll(stored.Draws, sampling.KeyOf), 1, sampling.Layout);
        }

        var (each, replicates) = (count / Stretches, (WantedDraws + count - 1) / count);
        return new Replay(
            Array.ConvertAll(stored.Draws[..(each * Stretches)], sampling.KeyOf),
            replicates,
            new ChainLayout(Stretches, each * replicates)
        );
    }

    /// <summary>For people who have nothing to impute.</summary>
    public static Replay OfCompleteData { get; } =
        new([.. Enumerable.Range(0, WantedDraws)], 1, new ChainLayout(Stretches, WantedDraws / Stretches));
}
