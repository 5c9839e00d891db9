using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using GpuCea.Kernels.Lanes;

namespace GpuCea.Backends;

/// <summary>The <c>simd</c> back end: a chain per vector lane, a vector of chains per task, on all cores.</summary>
internal sealed class VectorBackend(int threads, int bits) : IBackend
{
    private const int PairWidth = 16;

    public VectorBackend(int? threads)
        : this(threads ?? Environment.ProcessorCount, Widths[0]) { }

    /// <summary>
    /// The vector widths that this CPU has, in bits, widest first. The runtime disowns AVX-512 on the Xeons that lower
    /// their clock for it, but the kernels gain more than that costs.
    /// </summary>
    public static IReadOnlyList<int> Widths { get; } =
        Avx512DQ.IsSupported ? [512, 256, 128]
        : Vector256.IsHardwareAccelerated ? [256, 128]
        : [128];

    public string Name => "simd";

    public string Device => $"{bits}-bit vectors on {threads} thread{(threads == 1 ? "" : "s")}";

    public int? Capacity => null;

    public long Memory => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    IChains IBackend.Load(IReadOnlyList<ChainGroup> groups, int chains) => Load(groups, chains);

    public IHostChains Load(IReadOnlyList<ChainGroup> groups, int chains) =>
        Lanes(groups.Count, chains).Name switch
        {
            nameof(Lanes512) => new VectorChains<Lanes512>(groups, chains, threads),
            nameof(Lanes256Twice) => new VectorChains<Lanes256Twice>(groups, chains, threads),
            nameof(Lanes256) => new VectorChains<Lanes256>(groups, chains, threads),
            _ => new VectorChains<Lanes128>(groups, chains, threads),
        };

    /// <summary>The lanes that carry so many chains.</summary>
    public Type Lanes(int groups, int chains) =>
        bits switch
        {
            512 => typeof(Lanes512),
            256 when IsPaired(groups, chains) => typeof(Lanes256Twice),
            256 => typeof(Lanes256),
            _ => typeof(Lanes128),
        };

    // Two vectors at a time are faster, as long as every thread still has a task.
    private bool IsPaired(int groups, int chains) =>
        Avx2.IsSupported && chains % PairWidth == 0 && groups * (chains / PairWidth) >= threads;
}
