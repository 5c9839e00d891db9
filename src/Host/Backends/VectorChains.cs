using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GpuCea.Kernels;
using GpuCea.Kernels.Lanes;

namespace GpuCea.Backends;

/// <summary>
/// Chains in host memory, in tiles of one vector's width. Each tile is contiguous, and so stays in one core's cache.
/// </summary>
internal sealed unsafe class VectorChains<T> : IHostChains
    where T : unmanaged, ILanes<T>
{
    private const int SlicesPerThread = 16;

    private readonly IReadOnlyList<ChainGroup> groups;
    private readonly int chains;
    private readonly int threads;
    private readonly int tilesPerGroup;
    private readonly nint[] tiles;

    public VectorChains(IReadOnlyList<ChainGroup> groups, int chains, int threads)
    {
        this.groups = groups;
        this.chains = chains;
        this.threads = threads;
        tilesPerGroup = (chains + Width - 1) / Width;
        tiles = new nint[groups.Count * tilesPerGroup];
        for (var tile = 0; tile < tiles.Length; tile++)
        {
            var group = groups[tile / tilesPerGroup];
            tiles[tile] = (nint)NativeMemory.AlignedAlloc((nuint)group.Slots * (nuint)sizeof(T), 64);
            var state = new Span<float>((void*)tiles[tile], group.Slots * Width);
            state.Clear();
            for (var lane = 0; lane < Width && group.Start is not null; lane++)
            {
                // Lanes past the last chain repeat its start, and are never read.
                var start = group.Start(Math.Min(tile % tilesPerGroup * Width + lane, chains - 1));
                for (var slot = 0; slot < start.Length; slot++)
                {
                    state[slot * Width + lane] = start[slot];
                }
            }
        }
    }

    private static int Width => sizeof(T) / sizeof(float);

    public void Run(IReadOnlyList<IReadOnlyList<Step>> steps, CancellationToken cancellation)
    {
        // A few tiles take turns in slices, so that the threads finish together however the work is shared.
        var slices = tiles.Length > threads ? Math.Max(SlicesPerThread * threads / tiles.Length, 1) : 1;
        var ready = new ConcurrentQueue<int>(Enumerable.Range(0, tiles.Length));
        var done = new int[tiles.Length];
        Cores.For(Math.Min(threads, tiles.Length), threads, _ =>
        {
            while (ready.TryDequeue(out var tile))
            {
                var (own, first) = (steps[tile / tilesPerGroup], done[tile]);
                done[tile] = Math.Min(first + (own.Count + slices - 1) / slices, own.Count);
                RunTile(tile, own, first, done[tile], cancellation);
                if (done[tile] < own.Count)
                {
                    ready.Enqueue(tile);
                }
            }
        });
        cancellation.ThrowIfCancellationRequested();
    }

    public void Copy(int group, int fromChain, int toChain)
    {
        float* Lane(int chain) => (float*)tiles[group * tilesPerGroup + chain / Width] + chain % Width;
        for (var slot = 0L; slot < groups[group].Slots; slot++)
        {
            Lane(toChain)[slot * Width] = Lane(fromChain)[slot * Width];
        }
    }

    public void Dispose()
    {
        Array.ForEach(tiles, tile => NativeMemory.AlignedFree((void*)tile));
        Array.Clear(tiles);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunTile(int tile, IReadOnlyList<Step> steps, int first, int end, CancellationToken cancellation)
    {
        var (group, firstChain) = (groups[tile / tilesPerGroup], tile % tilesPerGroup * Width);
        var state = (T*)tiles[tile];
        T keys = default;
        for (var lane = 0; lane < Width; lane++)
        {
            ((uint*)&keys)[lane] = group.ChainKey + (uint)(firstChain + lane);
        }

        fixed (int* table = group.Table)
        {
            var chain = new VectorChain<T>(state, table);
            for (var s = first; s < end; s++)
            {
                var step = steps[s];
                foreach (var op in step.Ops)
                {
                    if (cancellation.IsCancellationRequested)
                    {
                        return;
                    }

                    Interpreter<T, VectorChain<T>>.Execute(
                        chain,
                        op.Kind,
                        op.Target,
                        op.Round,
                        keys,
                        group.SeedKey,
                        step.Scan
                    );
                }

                var lanes = Math.Min(Width, chains - firstChain);
                for (int slot = step.FirstKept, at = firstChain; at < step.Kept?.Length; slot++, at += chains)
                {
                    if (lanes == Width)
                    {
                        Unsafe.WriteUnaligned(ref Unsafe.As<float, byte>(ref step.Kept[at]), state[slot]);
                    }
                    else
                    {
                        new Span<float>(state + slot, lanes).CopyTo(step.Kept.AsSpan(at));
                    }
                }
            }
        }
    }
}
