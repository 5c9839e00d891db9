using GpuCea.Tests.Harness;
using GpuCea.Tests.Runs;

namespace GpuCea.Tests.Backends;

/// <summary>A sweep of sixteen fits, whose 32 arms are enough for a device to warm them up.</summary>
internal static class DeviceSweep
{
    public const string Keys = "\n[sweep]\n\"priors.coefficient_sd\" = { from = 31, to = 46, steps = 16 }";

    public static string[] Options { get; } = ["--chains", "64", "--ess", "400"];

    /// <summary>Once it has run on a device, into the analysis's own folder.</summary>
    public static void AssertAgreesWithTheCpu(SmallAnalysis small)
    {
        var cpu = small.Folder.Path("cpu");
        Assert.Equal(
            0,
            Programs
                .GpuCea(["sweep", small.Toml, "--no-report", "--backend", "simd", "--out", cpu, .. Options])
                .ExitCode
        );
        var onCpu = SmallAnalysis.Rows(Path.Combine(cpu, "scenarios.csv"));
        var onDevice = SmallAnalysis.Rows(Path.Combine(small.Out, "scenarios.csv"));

        // Each has an ESS of over 5,000, so two means differ by about 0.02 sd.
        Assert.Equal(onCpu.Count, onDevice.Count);
        Assert.All(onCpu.Zip(onDevice), pair =>
        {
            double Of(Dictionary<string, string> row, string column) => SmallAnalysis.Number(row[column]);
            Assert.Equal(Of(pair.First, "mean"), Of(pair.Second, "mean"), 0.1 * Of(pair.First, "sd"));
            Assert.Equal(Of(pair.First, "sd"), Of(pair.Second, "sd"), 0.1 * Of(pair.First, "sd"));
        });
    }
}
