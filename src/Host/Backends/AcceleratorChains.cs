using GpuCea.Kernels;
using GpuCea.Models.Tables;
using ILGPU;
using ILGPU.Runtime;

namespace GpuCea.Backends;

/// <summary>Chains in a device's memory. A launch sends its commands there, and only kept slots come back.</summary>
internal sealed class AcceleratorChains : IChains
{
    // The density evaluations in one launch: on a GPU for each thread that it runs at once, and on a CPU in all.
    // They keep a launch far below a display driver's watchdog of two seconds.
    private const long ChainBudget = 100_000,
        CpuBudget = 4_000_000;

    private const int TilesPerUpload = 32;

    private readonly List<MemoryBuffer> buffers = [];

    private readonly AcceleratorBackend backend;
    private readonly IReadOnlyList<ChainGroup> groups;
    private readonly int chains;
    private readonly int places;
    private readonly int[] tableStarts;
    private readonly int[] stateStarts;
    private readonly MemoryBuffer1D<int, Stride1D.Dense> tables;
    private readonly MemoryBuffer1D<float, Stride1D.Dense> state;
    private MemoryBuffer1D<int, Stride1D.Dense> commands;
    private MemoryBuffer1D<float, Stride1D.Dense> output;

    public AcceleratorChains(AcceleratorBackend backend, IReadOnlyList<ChainGroup> groups, int chains)
    {
        this.backend = backend;
        this.groups = groups;
        this.chains = chains;
        places = (chains + backend.Tile - 1) / backend.Tile * backend.Tile;
        tableStarts = Starts(group => group.Table.Length);
        stateStarts = Starts(group => checked(group.Slots * places));
        try
        {
            int[] words = [.. groups.SelectMany(group => group.Table)];
            tables = Allocate<int>(words.Length);
            state = Allocate<float>(stateStarts[^1]);
            commands = Allocate<int>(1);
            output = Allocate<float>(1);
            tables.CopyFromCPU(words);
            for (var g = 0; g < groups.Count; g++)
            {
                Upload(groups[g], stateStarts[g]);
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    private sealed record Slice(ArraySegment<Op> Ops, uint Scan, int FirstKept, float[]? Kept);

    public void Run(IReadOnlyList<IReadOnlyList<Step>> steps, CancellationToken cancellation)
    {
        var budget = Math.Min(
            ChainBudget,
            (backend.IsGpu ? ChainBudget * backend.Capacity!.Value : CpuBudget) / ((long)chains * groups.Count)
        );
        var queues = steps.Select(own => new Queue<Slice>(own.SelectMany(step => Slices(step, budget)))).ToList();
        while (queues.Exists(queue => queue.Count > 0))
        {
            cancellation.ThrowIfCancellationRequested();
            var slices = queues.ConvertAll(queue =>
                queue.Count > 0 ? queue.Dequeue() : new Slice(ArraySegment<Op>.Empty, 0, 0, null)
            );
            DeviceException.Guard(backend.Device, () => Launch(slices));
        }
    }

    public void Dispose() => buffers.ForEach(Free);

    // A device that has failed refuses to free anything, and that must not hide why it failed.
    private static void Free(MemoryBuffer buffer)
    {
        try
        {
            buffer.Dispose();
        }
        catch (AcceleratorException)
        {
            return;
        }
    }

    private static IEnumerable<Slice> Slices(Step step, long budget)
    {
        var (first, cost) = (0, 0L);
        for (var i = 0; i < step.Ops.Length; cost += step.Ops[i++].Cost)
        {
            if (i > first && cost + step.Ops[i].Cost > budget)
            {
                yield return new Slice(new(step.Ops, first, i - first), step.Scan, 0, null);
                (first, cost) = (i, 0);
            }
        }

        yield return new Slice(new(step.Ops, first, step.Ops.Length - first), step.Scan, step.FirstKept, step.Kept);
    }

    private int[] Starts(Func<ChainGroup, int> length)
    {
        var starts = new int[groups.Count + 1];
        for (var g = 0; g < groups.Count; g++)
        {
            starts[g + 1] = checked(starts[g] + length(groups[g]));
        }

        return starts;
    }

    private void Upload(ChainGroup group, int at)
    {
        var (tile, run) = (backend.Tile, TilesPerUpload * backend.Tile);
        for (var first = 0; first < chains; first += run)
        {
            var words = new float[group.Slots * Math.Min(run, places - first)];
            for (var chain = 0; chain < run && first + chain < chains && group.Start is not null; chain++)
            {
                var (start, own) = (group.Start(first + chain), chain / tile * tile * group.Slots + chain % tile);
                for (var slot = 0; slot < start.Length; slot++)
                {
                    words[own + slot * tile] = start[slot];
                }
            }

            state.View.SubView(at + first * group.Slots, words.Length).CopyFromCPU(words);
        }
    }

    private void Launch(List<Slice> slices)
    {
        var words = new List<int>(new int[slices.Count * Command.Size]);
        var kept = 0;
        for (var g = 0; g < slices.Count; g++)
        {
            var group = groups[g];
            var slice = slices[g];
            var at = g * Command.Size;
            words[at + Command.Table] = tableStarts[g];
            words[at + Command.State] = stateStarts[g];
            words[at + Command.Slots] = group.Slots;
            words[at + Command.ChainKey] = (int)group.ChainKey;
            words[at + Command.SeedKey] = (int)group.SeedKey;
            words[at + Command.Scan] = (int)slice.Scan;
            words[at + Command.FirstKept] = slice.FirstKept;
            words[at + Command.KeptCount] = (slice.Kept?.Length ?? 0) / chains;
            words[at + Command.Output] = kept;
            words[at + Command.Ops] = words.Count;
            words.AddRange(slice.Ops.SelectMany(op => new[] { (int)op.Kind, op.Target, op.Round }));
            words[at + Command.OpsEnd] = words.Count;
            kept += slice.Kept?.Length ?? 0;
        }

        Reserve(ref commands, words.Count);
        Reserve(ref output, kept);
        commands.View.SubView(0, words.Count).CopyFromCPU(words.ToArray());
        var threads = Math.Min(groups.Count * places, backend.MostThreads);
        backend.Launch(
            threads,
            state.View,
            tables.View,
            commands.View,
            output.View,
            new LaunchShape(groups.Count, places, chains, backend.Tile, threads)
        );
        backend.Accelerator.Synchronize();
        for (var g = 0; g < slices.Count; g++)
        {
            if (slices[g].Kept is { Length: > 0 } destination)
            {
                output
                    .View.SubView(words[g * Command.Size + Command.Output], destination.Length)
                    .CopyToCPU(destination);
            }
        }
    }

    private void Reserve<T>(ref MemoryBuffer1D<T, Stride1D.Dense> buffer, int length)
        where T : unmanaged
    {
        if (buffer.Length < length)
        {
            buffers.Remove(buffer);
            Free(buffer);
            buffer = Allocate<T>(length);
        }
    }

    private MemoryBuffer1D<T, Stride1D.Dense> Allocate<T>(int length)
        where T : unmanaged
    {
        var buffer = backend.Accelerator.Allocate1D<T>(length);
        buffers.Add(buffer);
        return buffer;
    }
}
