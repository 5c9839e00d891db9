using GpuCea.Tests.Harness;
using GpuCea.Tests.Runs;

namespace GpuCea.Tests.Backends;

public sealed class OpenClSweepTests(OpenCl opened) : IClassFixture<OpenCl>
{
    [Fact]
    public void A_sweep_that_is_warmed_up_on_the_device_agrees_with_the_CPU()
    {
        using var small = new SmallAnalysis(DeviceSweep.Keys);

        var ended = Programs.GpuCea([
            "sweep",
            small.Toml,
            "--no-report",
            "--backend",
            opened.Backend.Name,
            "--out",
            small.Out,
            .. DeviceSweep.Options,
        ]);

        Assert.True(ended.ExitCode == 0, ended.Error);
        DeviceSweep.AssertAgreesWithTheCpu(small);
    }
}
