using ILGPU;

namespace GpuCea.Kernels;

/// <summary>What one launch does for one group of chains. Positions index the launch's shared buffers.</summary>
internal static class Command
{
    /// <summary>Where the group's table and state start, and a chain's number of slots.</summary>
    public const int Table = 0,
        State = 1,
        Slots = 2;

    /// <summary>
    /// The start and end of the operations to run, each of <see cref="OpSize"/> words: kind, target, round.
    /// </summary>
    public const int Ops = 3,
        OpsEnd = 4,
        OpSize = 3;

    public const int ChainKey = 5,
        SeedKey = 6,
        Scan = 7;

    /// <summary>The slots to copy afterwards, and where in the output they go, slot by slot.</summary>
    public const int FirstKept = 8,
        KeptCount = 9,
        Output = 10;

    public const int Size = 11;
}

/// <summary>The shape of a launch. A group has as many places as its chains, rounded up to whole tiles.</summary>
internal readonly record struct LaunchShape(int Groups, int Places, int Chains, int Tile, int Threads);

/// <summary>
/// The kernel that ILGPU compiles: a thread per chain. State is kept in tiles of chains, with the chain as the fastest
/// index within a tile, so that a warp's loads coalesce. It points into global memory alone, which PoCL requires.
/// </summary>
internal static class DeviceKernel
{
    /// <summary>
    /// A GPU has a thread for every chain of every group. With fewer threads, each takes several chains in turn.
    /// </summary>
    public static void Run(
        Index1D index,
        ArrayView<float> state,
        ArrayView<int> tables,
        ArrayView<int> commands,
        ArrayView<float> output,
        LaunchShape shape
    )
    {
        for (int place = index; place < shape.Groups * shape.Places; place += shape.Threads)
        {
            if (place % shape.Places < shape.Chains)
            {
                RunChain(
                    state,
                    tables,
                    commands,
                    output,
                    place / shape.Places * Command.Size,
                    place % shape.Places,
                    shape.Chains,
                    shape.Tile
                );
            }
        }
    }

    [MethodImpl(Inline)]
    private static unsafe void RunChain(
        ArrayView<float> state,
        ArrayView<int> tables,
        ArrayView<int> commands,
        ArrayView<float> output,
        int command,
        int chain,
        int chains,
        int tile
    )
    {
        var first =
            commands[command + Command.State] + chain / tile * tile * commands[command + Command.Slots] + chain % tile;
        fixed (float* own = &state[first])
        fixed (int* table = &tables[commands[command + Command.Table]])
        {
            var c = new DeviceChain(own, tile, table);
            var key = OneLane.FromBits((uint)(commands[command + Command.ChainKey] + chain));
            uint seedKey = (uint)commands[command + Command.SeedKey],
                scan = (uint)commands[command + Command.Scan];
            for (
                var op = commands[command + Command.Ops];
                op < commands[command + Command.OpsEnd];
                op += Command.OpSize
            )
            {
                Interpreter<OneLane, DeviceChain>.Execute(
                    c,
                    (OpKind)commands[op],
                    commands[op + 1],
                    commands[op + 2],
                    key,
                    seedKey,
                    scan
                );
            }

            for (var i = 0; i < commands[command + Command.KeptCount]; i++)
            {
                output[commands[command + Command.Output] + i * chains + chain] = OneLane.Value(
                    c.Get(commands[command + Command.FirstKept] + i)
                );
            }
        }
    }
}
