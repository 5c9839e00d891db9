namespace GpuCea.Backends;

/// <summary>
/// Chains that run on a device, and are the host's between runs, so that warm-up may change their tables and copy one
/// over another. Each run loads them afresh, which costs little for a pilot's few chains.
/// </summary>
internal sealed class ReloadedChains(IBackend device, IReadOnlyList<ChainGroup> groups, int chains) : IHostChains
{
    // By group, slot by slot with the chain as the fastest index.
    private readonly List<float[]> states = [.. groups.Select(group => new float[group.Slots * chains])];

    public void Run(IReadOnlyList<IReadOnlyList<Step>> steps, CancellationToken cancellation)
    {
        using var loaded = device.Load([.. groups.Select((group, g) => group.StartingFrom(states[g], chains))], chains);
        loaded.Run([.. steps.Select(Step[] (own, g) => [.. own, new Step([], 0, 0, states[g])])], cancellation);
    }

    public void Copy(int group, int fromChain, int toChain)
    {
        for (var first = 0; first < states[group].Length; first += chains)
        {
            states[group][first + toChain] = states[group][first + fromChain];
        }
    }

    public void Dispose() => states.Clear();
}
