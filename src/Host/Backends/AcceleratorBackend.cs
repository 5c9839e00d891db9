using GpuCea.Kernels;
using ILGPU;
using ILGPU.Runtime;

namespace GpuCea.Backends;

/// <summary>An ILGPU accelerator with the kernel compiled for it: <c>cpu</c>, <c>opencl</c> or <c>cuda</c>.</summary>
internal sealed class AcceleratorBackend : IBackend
{
    private const int Warp = 32;

    private readonly Context context;

    /// <summary>Owns the context, and disposes of it if the device cannot be started.</summary>
    public AcceleratorBackend(string name, Context context, Device device, bool isGpu)
    {
        (Name, this.context, IsGpu) = (name, context, isGpu);
        try
        {
            Accelerator = device.CreateAccelerator(context);
            Launch = Accelerator.LoadAutoGroupedStreamKernel<Index1D, ArrayView<float>, ArrayView<int>, ArrayView<int>, ArrayView<float>, LaunchShape>(DeviceKernel.Run);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Name { get; }

    public bool IsGpu { get; }

    public Accelerator Accelerator { get; }

    public Action<Index1D, ArrayView<float>, ArrayView<int>, ArrayView<int>, ArrayView<float>, LaunchShape> Launch { get; }

    public string Device => IsEmulated ? "ILGPU's CPU accelerator" : Accelerator.Name.Trim();

    public int? PreferredChains => IsGpu ? 4096 : IsEmulated ? null : 1024;

    /// <summary>The kernel indexes its state with 32 bits.</summary>
    public long Memory => Math.Min(IsEmulated ? GC.GetGCMemoryInfo().TotalAvailableMemoryBytes : Accelerator.MemorySize, (long)int.MaxValue * sizeof(float));

    /// <summary>An emulated thread runs one chain to the end before the next, so there each chain's state is contiguous.</summary>
    public int Tile => IsEmulated ? 1 : Warp;

    /// <summary>Emulated threads meet at a barrier whenever they take new work, so there they take it all at once.</summary>
    public int MostThreads => IsEmulated ? Accelerator.MaxNumThreads : int.MaxValue;

    private bool IsEmulated => Accelerator.AcceleratorType == AcceleratorType.CPU;

    public IChains Load(IReadOnlyList<ChainGroup> groups, int chains) => new AcceleratorChains(this, groups, chains);

    public void Dispose()
    {
        Accelerator?.Dispose();
        context.Dispose();
    }
}
