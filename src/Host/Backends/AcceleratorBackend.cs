using GpuCea.Kernels;
using ILGPU;
using ILGPU.Runtime;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;
using Kernel = System.Action<
    ILGPU.Index1D,
    ILGPU.ArrayView<float>,
    ILGPU.ArrayView<int>,
    ILGPU.ArrayView<int>,
    ILGPU.ArrayView<float>,
    GpuCea.Kernels.LaunchShape
>;

namespace GpuCea.Backends;

/// <summary>
/// An ILGPU accelerator with the kernel compiled for it: <c>cpu</c>, <c>opencl</c> or <c>cuda</c>. It lasts as long as
/// the process, since compiling takes seconds and disposing of a device that has failed throws.
/// </summary>
internal sealed class AcceleratorBackend : IBackend
{
    private const int Warp = 32;

    // What a multiprocessor's 65,536 registers hold, at the 170 or fewer that ptxas gives a thread of the kernel.
    private const int ThreadsPerMultiprocessor = 384;

    // Enough for an OpenCL compiler to vectorise on a CPU.
    private const int ThreadsOnCpu = 2048;

    public AcceleratorBackend(string name, Context context, Device device, bool isGpu)
    {
        (Name, IsGpu, Accelerator) = (name, isGpu, device.CreateAccelerator(context));
        Launch = Accelerator.LoadAutoGroupedStreamKernel(new Kernel(DeviceKernel.Run));
    }

    public string Name { get; }

    public bool IsGpu { get; }

    public Accelerator Accelerator { get; }

    public Kernel Launch { get; }

    public string Device => IsEmulated ? "ILGPU's CPU accelerator" : Accelerator.Name.Trim();

    public int? Capacity =>
        IsGpu ? Accelerator.NumMultiprocessors * ThreadsPerMultiprocessor
        : IsEmulated ? null
        : ThreadsOnCpu;

    /// <summary>Other programs may hold part of a card. The kernel indexes its state with 32 bits.</summary>
    public long Memory =>
        Math.Min(
            IsEmulated ? GC.GetGCMemoryInfo().TotalAvailableMemoryBytes
                : Accelerator is CudaAccelerator card ? DeviceException.Guard(Device, card.GetFreeMemory)
                : Accelerator.MemorySize,
            (long)int.MaxValue * sizeof(float)
        );

    /// <summary>OpenCL lets a device limit a buffer to a quarter of its memory, and many do.</summary>
    public long LargestBuffer =>
        Accelerator is CLAccelerator openCl
            ? DeviceException.Guard(Device, () =>
                CLAPI.CurrentAPI.GetDeviceInfo<long>(openCl.DeviceId, CLDeviceInfoType.CL_DEVICE_MAX_MEM_ALLOC_SIZE)
            )
            : long.MaxValue;

    /// <summary>
    /// An emulated thread runs one chain to the end before the next, so there each chain's state is contiguous.
    /// </summary>
    public int Tile => IsEmulated ? 1 : Warp;

    /// <summary>
    /// Emulated threads meet at a barrier whenever they take new work, so there they take it all at once.
    /// </summary>
    public int MostThreads => IsEmulated ? Accelerator.MaxNumThreads : int.MaxValue;

    private bool IsEmulated => Accelerator.AcceleratorType == AcceleratorType.CPU;

    public IChains Load(IReadOnlyList<ChainGroup> groups, int chains) =>
        DeviceException.Guard(Device, () => new AcceleratorChains(this, groups, chains));
}
