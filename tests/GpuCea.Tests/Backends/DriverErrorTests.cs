using System.Diagnostics;
using GpuCea.Backends;
using GpuCea.Tests.Harness;
using ILGPU.Runtime.OpenCL;

namespace GpuCea.Tests.Backends;

public sealed class DriverErrorTests
{
    [Theory]
    [InlineData(CLError.CL_MEM_OBJECT_ALLOCATION_FAILURE, true)]
    [InlineData(CLError.CL_INVALID_BUFFER_SIZE, true)]
    [InlineData(CLError.CL_OUT_OF_RESOURCES, true)]
    [InlineData(CLError.CL_OUT_OF_HOST_MEMORY, true)]
    [InlineData(CLError.CL_BUILD_PROGRAM_FAILURE, false)]
    public void An_OpenCL_failure_shows_its_code_and_says_whether_fewer_chains_would_help(
        CLError code,
        bool isShortOfMemory
    )
    {
        Exception[] ways =
        [
            new CLException(code),
            new InvalidOperationException("While loading", new CLException(code)),
        ];

        Assert.All(ways, way =>
        {
            var error = Assert.Throws<DeviceException>(() => DeviceException.Guard("a card", () => throw way));
            Assert.Contains(code.ToString(), error.Message);
            Assert.Equal(
                (isShortOfMemory, isShortOfMemory),
                (error.IsShortOfMemory, error.Message.Contains("fewer --chains"))
            );
        });
    }

    [Fact]
    public void Chains_that_exceed_an_OpenCL_devices_largest_buffer_are_refused_with_their_size()
    {
        using var trial = Workspace.CopyOf("examples");
        string[] arguments =
        [
            "fit",
            "analysis.toml",
            "--backend",
            "opencl",
            "--chains",
            "16384",
            "--draws",
            "4",
            "--out",
            "run",
        ];

        // PoCL then has 2^30 bytes, and gives a quarter of them at once.
        var ended = Programs.Run(
            new ProcessStartInfo(Programs.GpuCeaPath, arguments)
            {
                WorkingDirectory = trial.Folder.Root,
                Environment = { ["POCL_MEMORY_LIMIT"] = "1" },
            }
        );

        Assert.SkipWhen(ended.Error.Contains("--backend opencl cannot be used"), ended.Error);
        Assert.SkipWhen(ended.ExitCode is 0 or 3, "The OpenCL device is not PoCL's.");
        Assert.Equal(2, ended.ExitCode);
        Assert.Matches(@"needs 0\.\d\d GB of memory, and .* can spare 0\.27 GB\. Ask for fewer --chains", ended.Error);
    }
}
