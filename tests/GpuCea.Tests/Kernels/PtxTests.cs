using GpuCea.Backends;
using GpuCea.Kernels;
using ILGPU.Backends.EntryPoints;
using ILGPU.Backends.PTX;
using ILGPU.Runtime.Cuda;

namespace GpuCea.Tests.Kernels;

public sealed class PtxTests
{
    /// <summary>There is one kernel, and it holds every operation and law. For newer cards ILGPU writes sm_80, which their driver compiles.</summary>
    [Theory]
    [InlineData(5, 0, 6, 0, "sm_50")]
    [InlineData(7, 5, 6, 4, "sm_75")]
    [InlineData(8, 0, 7, 0, "sm_80")]
    [InlineData(9, 0, 8, 0, "sm_80")]
    public void The_kernel_compiles_to_PTX_with_no_double_precision_and_no_local_memory(int major, int minor, int isaMajor, int isaMinor, string target)
    {
        using var context = Accelerators.Compiler().ToContext();
        using var backend = new PTXBackend(context, new CudaArchitecture(major, minor), new CudaInstructionSet(isaMajor, isaMinor), null!);
        var entry = EntryPointDescription.FromImplicitlyGroupedKernel(typeof(DeviceKernel).GetMethod(nameof(DeviceKernel.Run))!);
        var ptx = Assert.IsType<PTXCompiledKernel>(backend.Compile(entry, default)).PTXAssembly;

        Assert.Equal($".target {target}", ptx.Split('\n').First(line => line.StartsWith(".target", StringComparison.Ordinal)).Trim());
        Assert.Contains("mul.f32", ptx, StringComparison.Ordinal);
        Assert.DoesNotContain(".f64", ptx, StringComparison.Ordinal);
        Assert.DoesNotContain(".local", ptx, StringComparison.Ordinal);
    }
}
