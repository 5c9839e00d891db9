using System.Diagnostics;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Windows;

/// <summary>A Windows of the tests' own, in a folder, with no screen. The test is skipped where Wine is absent.</summary>
internal sealed class Wine : IDisposable
{
    // With the null driver, a program can open a console window although there is no display. The server and Windows'
    // services start here, since they would keep open the output of whichever program started them.
    private const string Boot = """
        exec > "$HOME/boot.log" 2>&1
        wineboot --init && wine reg add 'HKCU\Software\Wine\Drivers' /v Graphics /d null /f || exit
        wineserver --kill; wineserver --wait
        wineserver --persistent=600 && wineboot
        """;

    private readonly string wine = Programs.Require("wine");
    private readonly string server = Programs.Require("wineserver");
    private readonly Scratch home = new();

    public Wine()
    {
        Directory.CreateDirectory(home.Path("prefix"));
        var booted = Programs.Run(Beside("sh", "-c", Boot));
        Assert.True(booted.ExitCode == 0, File.ReadAllText(home.Path("boot.log")));
    }

    /// <summary>A path as a Windows program sees it.</summary>
    public static string PathOf(string path) => "Z:" + path.Replace('/', '\\');

    public ProcessStartInfo Command(string program, params string[] arguments) => Beside(wine, [program, .. arguments]);

    /// <summary>A program of the host's, from which <c>wine</c> reaches this Windows.</summary>
    public ProcessStartInfo Beside(string program, params string[] arguments) =>
        new(program, arguments)
        {
            Environment =
            {
                // Wine links Documents to the home folder.
                ["HOME"] = home.Root,
                ["WINEPREFIX"] = home.Path("prefix"),
                ["WINEDEBUG"] = "-all",
                // Otherwise Wine offers to download its browser engine.
                ["WINEDLLOVERRIDES"] = "mshtml=",
                ["DISPLAY"] = null,
                ["LC_ALL"] = "C.UTF-8",
                // .NET cannot start under Wine 8 with this protection on.
                ["DOTNET_EnableWriteXorExecute"] = "0",
            },
        };

    public void Dispose()
    {
        Programs.Run(Beside(server, "--kill"));
        Programs.Run(Beside(server, "--wait"));
        home.Dispose();
    }
}
