using GpuCea.Completed;
using GpuCea.Diagnostics;
using GpuCea.Sampling;

namespace GpuCea.Estimation;

/// <summary>How stored completed data are turned into draws again, and the chains that those draws make.</summary>
internal sealed record Replay(Resampling Resampling, ChainLayout Layout)
{
    // Most of an estimand's variance is the bootstrap's, so a sample of the data sets, each weighted afresh a few
    // times, does nearly as well as all.
    private const int WantedDraws = 4000;
    private const int Stretches = 8;

    /// <summary>For people who have nothing to impute.</summary>
    public static Replay OfCompleteData { get; } =
        new(
            new Resampling([.. Enumerable.Range(0, WantedDraws)], 1),
            new ChainLayout(Stretches, WantedDraws / Stretches)
        );

    /// <summary>
    /// Every draw's data give the fit's own draws. A sample's replicates stand side by side, in stretches that count as
    /// chains, so that the effective sample size allows for the reuse.
    /// </summary>
    public static Replay Of(SamplingRecord sampling, Imputations stored)
    {
        var keys = Array.ConvertAll(stored.Draws, sampling.KeyOf);
        if (keys.Length == sampling.Chains * sampling.Draws)
        {
            return new Replay(new Resampling(keys, 1), sampling.Layout);
        }

        var each = keys.Length / Stretches;
        var replicates = (WantedDraws + keys.Length - 1) / keys.Length;
        return new Replay(
            new Resampling(keys[..(each * Stretches)], replicates),
            new ChainLayout(Stretches, each * replicates)
        );
    }
}
