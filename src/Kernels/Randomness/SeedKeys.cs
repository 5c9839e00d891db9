namespace GpuCea.Kernels.Randomness;

/// <summary>Turns the user's seed into unrelated keys for its several uses.</summary>
internal static class SeedKeys
{
    public static ulong OfChains(long seed, int arm, int attempt) =>
        Scramble((ulong)seed + Scramble((ulong)(arm + 1) << 32 | (uint)attempt));

    /// <summary>For what is drawn after sampling.</summary>
    public static uint Of(long seed, string use) =>
        (uint)use.Aggregate(Scramble((ulong)seed), (key, letter) => Scramble(key + letter));

    // SplitMix64's finaliser.
    private static ulong Scramble(ulong x)
    {
        x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
        x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
        return x ^ (x >> 31);
    }
}
