namespace GpuCea.Backends;

/// <summary>
/// Several GPUs as one back end. Each takes a run of every group's chains, so a chain's draws do not depend on which
/// has it.
/// </summary>
internal sealed class SeveralDevices(IReadOnlyList<IBackend> devices) : IBackend
{
    public string Name => devices[0].Name;

    public string Device => string.Join(" + ", devices.Select(device => device.Device));

    public int? Capacity => devices.Sum(device => device.Capacity);

    public long Memory => Together(device => device.Memory);

    public long LargestBuffer => Together(device => device.LargestBuffer);

    public static IBackend Of(IReadOnlyList<IBackend> devices) =>
        devices is [var one] ? one : new SeveralDevices(devices);

    public IChains Load(IReadOnlyList<ChainGroup> groups, int chains)
    {
        var shared = new SharedChains(chains);
        int FirstOf(int device) =>
            (int)((long)chains * devices.Take(device).Sum(before => before.Capacity!.Value) / Capacity!.Value);
        try
        {
            var used = devices.Index().Where(device => FirstOf(device.Index + 1) > FirstOf(device.Index));
            foreach (var (d, device) in used)
            {
                var (first, count) = (FirstOf(d), FirstOf(d + 1) - FirstOf(d));
                ChainGroup Own(ChainGroup group) =>
                    group with
                    {
                        ChainKey = group.ChainKey + (uint)first,
                        Start = group.Start is { } start ? chain => start(first + chain) : null,
                    };
                shared.Shares.Add(new(device.Load([.. groups.Select(Own)], count), first, count));
            }

            return shared;
        }
        catch (DeviceException)
        {
            shared.Dispose();
            throw;
        }
    }

    // Chains are shared out by capacity, so the device that its share fills first sets the limit.
    private long Together(Func<IBackend, long> bytes) =>
        long.CreateSaturating(devices.Min(device => bytes(device) * (double)Capacity!.Value / device.Capacity!.Value));

    /// <summary>One device's run of every group's chains.</summary>
    private sealed record Share(IChains Chains, int First, int Count);

    private sealed class SharedChains(int chains) : IChains
    {
        public List<Share> Shares { get; } = [];

        public void Run(IReadOnlyList<IReadOnlyList<Step>> steps, CancellationToken cancellation)
        {
            Task Start(Share share) => Cores.Start(() => RunShare(share, steps, cancellation), CancellationToken.None);
            Task.WhenAll(Shares.ConvertAll(Start)).GetAwaiter().GetResult();
        }

        public void Dispose() => Shares.ForEach(share => share.Chains.Dispose());

        // A device keeps its draws in arrays of its own, which are then copied to their chains' places in the whole.
        private void RunShare(Share share, IReadOnlyList<IReadOnlyList<Step>> steps, CancellationToken cancellation)
        {
            Step Own(Step step) =>
                step.Kept is null ? step : step with { Kept = new float[step.Kept.Length / chains * share.Count] };
            List<Step[]> own = [.. steps.Select(group => group.Select(Own).ToArray())];
            share.Chains.Run(own, cancellation);
            foreach (var (whole, part) in steps.SelectMany(group => group).Zip(own.SelectMany(group => group)))
            {
                for (var slot = 0; slot < part.Kept?.Length / share.Count; slot++)
                {
                    Array.Copy(part.Kept!, slot * share.Count, whole.Kept!, slot * chains + share.First, share.Count);
                }
            }
        }
    }
}
