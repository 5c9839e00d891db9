using System.Diagnostics;
using GpuCea.Storage;
using GpuCea.Tests.Harness;
using GpuCea.Tests.Runs;

namespace GpuCea.Tests.Windows;

/// <summary>What any platform's archive must do. Its numbers are checked against those of the checkout's own build.</summary>
[Collection(nameof(Archive))]
public sealed class ArchiveTests(Archive archive)
{
    [Fact]
    public void The_demo_gives_the_summary_of_the_checkouts_build()
    {
        var folder = archive.NewFolder("demo");

        var demo = Succeeds(archive.GpuCea(folder, "demo", "--out", "Étude 試験"));
        Succeeds(new(Programs.GpuCeaPath, ["demo", "--out", Path.Combine(folder, "own")]));

        Assert.Equal(
            File.ReadAllText(Path.Combine(folder, "own", "run", "summary.csv")),
            File.ReadAllText(Path.Combine(folder, "Étude 試験", "run", "summary.csv"))
        );
        Assert.Contains("</html>", File.ReadAllText(Path.Combine(folder, "Étude 試験", "run", "report.html")));
        Assert.Contains("Étude 試験", demo.Output);
    }

    [Fact]
    public void A_sweep_killed_after_its_first_fit_goes_on_to_the_results_of_an_unbroken_one()
    {
        using var small = new SmallAnalysis(
            """
            [sweep]
            "priors.coefficient_sd" = { from = 30, to = 100, steps = 12 }
            """
        );
        string[] sweep = ["sweep", "analysis.toml", "--ess", "400", "--threads", "1", "--no-report", "--out"];
        using (var stopped = new Running(archive.GpuCea(small.Folder.Root, [.. sweep, "out"])))
        {
            var saved = Path.Combine(small.Out, OutputFolder.WorkspaceName, "sweeps");
            stopped.Until(() =>
                Directory.Exists(saved)
                && Directory.EnumerateFiles(saved, "run.json", SearchOption.AllDirectories).Any()
            );
            stopped.Kill();
        }

        Assert.False(RunRecord.IsIn(small.Out));
        var resumed = Succeeds(archive.GpuCea(small.Folder.Root, [.. sweep, "out"]));
        Succeeds(new(Programs.GpuCeaPath, [.. sweep, "unbroken"]) { WorkingDirectory = small.Folder.Root });

        Assert.Contains("Went on from", resumed.Output);
        Assert.Equal(
            File.ReadAllText(small.Folder.Path("unbroken", "scenarios.csv")),
            File.ReadAllText(small.Folder.Path("out", "scenarios.csv"))
        );
        Assert.False(Directory.Exists(Path.Combine(small.Out, OutputFolder.WorkspaceName)));
    }

    [Fact]
    public Task The_app_serves_its_first_page() =>
        FirstPage.AssertServedBy(archive.GpuCea(archive.NewFolder("app"), "app", "project", "--no-browser"));

    [Theory]
    [InlineData("DOTNET-THIRD-PARTY-NOTICES.txt", ".NET Runtime uses third-party")]
    [InlineData("ASPNETCORE-THIRD-PARTY-NOTICES.txt", ".NET Core uses third-party")]
    public void Each_runtime_comes_with_its_notices(string name, string opening) =>
        Assert.Contains(opening, File.ReadAllText(Path.Combine(archive.Folder, name)));

    private static Finished Succeeds(ProcessStartInfo start)
    {
        var ended = Programs.Run(start);
        Assert.True(ended.ExitCode == 0, $"Exit code {ended.ExitCode}: {ended.Error}");
        return ended;
    }
}
