namespace GpuCea.Diagnostics;

/// <summary>
/// How an array of draws divides into chains, and consecutive chains into superchains that shared a start.
/// </summary>
internal readonly record struct ChainLayout(int Chains, int Draws)
{
    public const int Superchains = 16;

    /// <summary>From this many on, chains may be too short for the usual estimators.</summary>
    public const int ManyChains = 256;

    public bool IsNested => Chains >= ManyChains;

    /// <summary>Superchains differ in size by at most one chain.</summary>
    public int SuperchainOf(int chain) => Chains <= Superchains ? chain : (int)((long)chain * Superchains / Chains);
}
