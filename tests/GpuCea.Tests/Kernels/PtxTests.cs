using System.Diagnostics;
using System.Text.RegularExpressions;
using GpuCea.Backends;
using GpuCea.Kernels;
using GpuCea.Tests.Harness;
using ILGPU.Backends.EntryPoints;
using ILGPU.Backends.PTX;
using ILGPU.Runtime.Cuda;

namespace GpuCea.Tests.Kernels;

public sealed class PtxTests
{
    private static readonly Lazy<string> Oldest = new(() => Ptx(7, 5, 6, 4));

    /// <summary>
    /// There is one kernel, and it holds every operation and law. For newer cards ILGPU writes sm_80, which their
    /// driver compiles.
    /// </summary>
    [Theory]
    [InlineData(5, 0, 6, 0, "sm_50")]
    [InlineData(7, 5, 6, 4, "sm_75")]
    [InlineData(8, 0, 7, 0, "sm_80")]
    [InlineData(9, 0, 8, 0, "sm_80")]
    public void The_kernel_compiles_to_PTX_with_no_double_precision_and_no_local_memory(
        int major,
        int minor,
        int isaMajor,
        int isaMinor,
        string target
    )
    {
        var ptx = Ptx(major, minor, isaMajor, isaMinor);

        Assert.Equal(
            $".target {target}",
            ptx.Split('\n').First(line => line.StartsWith(".target", StringComparison.Ordinal)).Trim()
        );
        Assert.Contains("mul.f32", ptx, StringComparison.Ordinal);
        Assert.DoesNotMatch(@"setp\.(ltu|gtu)\.f32", ptx);
        Assert.DoesNotContain(".f64", ptx, StringComparison.Ordinal);
        Assert.DoesNotContain(".local", ptx, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("sm_75")]
    [InlineData("sm_80")]
    [InlineData("sm_86")]
    [InlineData("sm_89")]
    [InlineData("sm_90")]
    [InlineData("sm_100")]
    [InlineData("sm_120")]
    public void Ptxas_assembles_it_with_no_spill_and_few_enough_registers_to_fill_a_card(string card)
    {
        using var scratch = new Scratch();
        var ptxas = Programs.Require("ptxas");

        var said = Programs.Run(
            new ProcessStartInfo(
                ptxas,
                ["-v", "-arch", card, scratch.Write("kernel.ptx", Oldest.Value), "-o", scratch.Path("kernel.cubin")]
            )
        );

        Assert.True(said.ExitCode == 0, said.Error);
        Assert.Contains("0 bytes spill stores", said.Error, StringComparison.Ordinal);
        Assert.DoesNotMatch(@"[1-9]\d* bytes (spill|stack)", said.Error);
        Assert.InRange(int.Parse(Regex.Match(said.Error, @"Used (\d+) registers").Groups[1].Value, null), 1, 168);
    }

    private static string Ptx(int major, int minor, int isaMajor, int isaMinor)
    {
        using var context = Accelerators.Compiler().ToContext();
        using var backend = new PTXBackend(
            context,
            new CudaArchitecture(major, minor),
            new CudaInstructionSet(isaMajor, isaMinor),
            null!
        );
        var entry = EntryPointDescription.FromImplicitlyGroupedKernel(
            typeof(DeviceKernel).GetMethod(nameof(DeviceKernel.Run))!
        );
        return Assert.IsType<PTXCompiledKernel>(backend.Compile(entry, default)).PTXAssembly;
    }
}
