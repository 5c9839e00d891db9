using GpuCea.Storage;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Runs;

public sealed class MissingReportTests : IDisposable
{
    private readonly SmallAnalysis small = new();

    public void Dispose() => small.Dispose();

    [Theory]
    [InlineData("report.html", FaultyDisk.NoSpace, "The disk is full")]
    [InlineData(".svg", FaultyDisk.InputOutputError, "Input/output error")]
    public void A_report_that_fails_leaves_the_fit_saved_and_can_be_written_later(
        string file,
        string fault,
        string cause
    )
    {
        var ended = Programs.Run(
            FaultyDisk.OnWrite(small.Folder, file, fault, "fit", "analysis.toml", "--out", "out", "--ess", "400")
        );

        Assert.Equal(1, ended.ExitCode);
        Assert.Contains("ICER", ended.Output);
        Assert.All([cause, "saved in out without its report", "gpucea report \"out\""], words =>
            Assert.Contains(words, ended.Error)
        );
        Assert.Equal(RunFolder.FileNames.Append("run.json").Order(), SmallAnalysis.Contents(small.Out).Keys.Order());
        Assert.Equal(0, Programs.GpuCea("report", small.Out).ExitCode);
        Assert.True(File.Exists(Path.Combine(small.Out, "report.html")));
    }
}
