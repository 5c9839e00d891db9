using GpuCea.Models.Tables;

namespace GpuCea.Backends;

/// <summary>Hardware that runs the kernels.</summary>
internal interface IBackend
{
    /// <summary>As <c>--backend</c> takes it.</summary>
    string Name { get; }

    string Device { get; }

    /// <summary>How many chains in all fill the hardware; null where a few dozen do.</summary>
    int? Capacity { get; }

    /// <summary>The bytes that chains' states may take.</summary>
    long Memory { get; }

    /// <summary>The bytes that it gives at once, which must hold all the states of a launch.</summary>
    long LargestBuffer => long.MaxValue;

    IChains Load(IReadOnlyList<ChainGroup> groups, int chains);
}

/// <summary>Groups of chains whose state stays on the back end between launches.</summary>
internal interface IChains : IDisposable
{
    /// <summary>Takes each group through its steps, in order. Groups share launches.</summary>
    void Run(IReadOnlyList<IReadOnlyList<Step>> steps, CancellationToken cancellation);
}

/// <summary>Chains whose states and tables warm-up may change between runs.</summary>
internal interface IHostChains : IChains
{
    void Copy(int group, int fromChain, int toChain);
}

/// <summary>Chains that share a table.</summary>
/// <param name="Table">The arm's table. Only the vector back end sees changes made after loading.</param>
/// <param name="Slots">The floats in a chain's state.</param>
/// <param name="ChainKey">The first chain's random key; the others' follow it.</param>
/// <param name="SeedKey">The key that they share.</param>
/// <param name="Start">Each chain's first state; null for zeros.</param>
internal sealed record ChainGroup(int[] Table, int Slots, uint ChainKey, uint SeedKey, Func<int, float[]>? Start = null)
{
    /// <summary>The same, with so many chains' states as a <see cref="Step"/> copies them back.</summary>
    public ChainGroup StartingFrom(float[] states, int chains)
    {
        var byChain = new float[chains][];
        for (var chain = 0; chain < chains; chain++)
        {
            byChain[chain] = new float[Slots];
            for (var slot = 0; slot < Slots; slot++)
            {
                byChain[chain][slot] = states[slot * chains + chain];
            }
        }

        return this with
        {
            Start = chain => byChain[chain],
        };
    }
}

/// <summary>Operations for every chain of a group, and the slots to copy back after them.</summary>
/// <param name="Ops">What to do.</param>
/// <param name="Scan">Numbers the random draws.</param>
/// <param name="FirstKept">The first slot to copy.</param>
/// <param name="Kept">Filled slot by slot, with the chain as the fastest index; its length says how many slots.</param>
internal sealed record Step(Op[] Ops, uint Scan, int FirstKept = 0, float[]? Kept = null);
