namespace GpuCea;

/// <summary>How far a run has come.</summary>
public sealed class RunProgress
{
    internal RunProgress(string stage, double share) => (Stage, Share) = (stage, share);

    /// <summary>What is being done, in words to show. They may change between releases.</summary>
    public string Stage { get; }

    /// <summary>
    /// Roughly what share of the work is done, from 0 to 1. It can fall, when a fit proves to need more draws.
    /// </summary>
    public double Share { get; }
}
