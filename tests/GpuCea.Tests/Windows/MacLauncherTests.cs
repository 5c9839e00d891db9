using System.Diagnostics;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Windows;

/// <summary>The launcher for macOS is a shell script, so any Unix can run it beside the checkout's build.</summary>
public sealed class MacLauncherTests
{
    private const string Awkward = "Essai R&D (été) $HOME 100%";

    [Theory]
    [InlineData("Documents/GpuCea")]
    [InlineData(Awkward, Awkward)]
    public async Task It_opens_the_folder_named_or_else_one_in_Documents(string project, params string[] arguments)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The launcher is a shell script.");
        using var home = new Scratch();
        var unpacked = Directory.CreateDirectory(home.Path("Downloads & more")).FullName;
        var launcher = Path.Combine(unpacked, "Start GpuCea.command");
        File.CreateSymbolicLink(launcher, Checkout.Path("scripts", "launchers", "Start GpuCea.command"));
        File.CreateSymbolicLink(Path.Combine(unpacked, "gpucea"), Programs.GpuCeaPath);

        await FirstPage.AssertServedBy(
            new ProcessStartInfo(launcher, arguments)
            {
                WorkingDirectory = home.Root,
                Environment = { ["HOME"] = home.Root, ["BROWSER"] = "true" },
            }
        );

        Assert.True(Directory.Exists(home.Path(project)));
    }
}
