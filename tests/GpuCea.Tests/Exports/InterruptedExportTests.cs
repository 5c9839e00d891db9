using GpuCea.Exports;
using GpuCea.Tests.Harness;
using GpuCea.Tests.Runs;

namespace GpuCea.Tests.Exports;

public sealed class InterruptedExportTests : IDisposable
{
    private readonly SmallAnalysis small = new();

    private string Exports => Directory.CreateDirectory(small.Folder.Path("exports")).FullName;

    private List<string> Left =>
        [.. new DirectoryInfo(Exports).GetFileSystemInfos().Select(entry => entry.Name).Order()];

    public void Dispose() => small.Dispose();

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    [InlineData("HUP")]
    public void An_export_that_is_told_to_stop_leaves_nothing_even_if_it_is_too_busy_to_notice(string signal)
    {
        using var export = StalledExport();

        var ended = export.Interrupt(signal);

        Assert.Equal((1, "error: Interrupted."), (ended.ExitCode, ended.Error.Trim()));
        Assert.Empty(Left);
    }

    [Fact]
    public void A_killed_exports_data_are_in_plain_sight_and_the_next_export_removes_them_but_not_while_it_runs()
    {
        using var export = StalledExport();
        var unfinished = Assert.Single(Left);

        Export("during.csv");
        export.Kill();

        Assert.StartsWith("gpucea-unfinished", unfinished);
        Assert.Equal(["during.csv", unfinished], Left);
        Export("after.csv");
        Assert.Equal(["after.csv", "during.csv"], Left);
    }

    [Fact]
    public void An_export_removes_the_hidden_staging_of_the_first_release_and_no_folder_of_the_users()
    {
        small.Fit();
        foreach (
            var name in (string[])
                [".gpucea-w3kq0zab.x1c", "gpucea-demo", "gpucea-unfinished", "gpucea-unfinished-notes"]
        )
        {
            File.WriteAllText(
                Path.Combine(Directory.CreateDirectory(Path.Combine(Exports, name)).FullName, "people.csv"),
                "id"
            );
        }

        Export("draws.csv");

        Assert.Equal(["draws.csv", "gpucea-demo", "gpucea-unfinished", "gpucea-unfinished-notes"], Left);
    }

    [Fact]
    public void The_long_exports_stop_at_cancellation()
    {
        var fit = small.Fit();
        var path = small.Folder.Path("export");
        var cancelled = new CancellationToken(canceled: true);

        Assert.Throws<OperationCanceledException>(() => DrawsExport.Write(fit, path, cancelled));
        Assert.Throws<OperationCanceledException>(() => ImputationsExport.Write(fit, path, cancellation: cancelled));
        Assert.Throws<OperationCanceledException>(() =>
            ImputationsExport.Write(fit, path, forStata: true, cancellation: cancelled)
        );
    }

    private void Export(string name) =>
        Assert.Equal(
            0,
            Programs.GpuCea("export", small.Out, "--as", "draws", "--out", Path.Combine(Exports, name)).ExitCode
        );

    // It has written some people's rows, and will write no more.
    private Running StalledExport()
    {
        small.Fit();
        string[] arguments = ["export", "out", "--as", "imputations", "--out", Path.Combine(Exports, "people.csv")];
        var export = new Running(FaultyDisk.OnWrite(small.Folder, "people.csv", FaultyDisk.Stall, arguments));
        export.Until(() =>
            new DirectoryInfo(Exports).GetFiles("people.csv", SearchOption.AllDirectories).Any(file => file.Length > 0)
        );
        return export;
    }
}
