using System.Runtime.Versioning;

namespace GpuCea.Cli;

/// <summary>A start from Explorer, by a double click or by dropping a folder on the program, asks for the app.</summary>
[SupportedOSPlatform("windows")]
internal static class DoubleClick
{
    private const string Launcher = "Start GpuCea.cmd";

    // Windows knows where it is, even after OneDrive has moved it.
    private static string Documents =>
        Environment.GetFolderPath(Environment.SpecialFolder.MyDocuments, Environment.SpecialFolderOption.DoNotVerify);

    /// <summary>The folder to open; null for a command, and for anything that was typed in a terminal.</summary>
    public static string? Project(string[] args) =>
        args switch
        {
            [] when WindowsConsole.IsOwn => Path.Combine(Documents, "GpuCea"),
            [var dropped] when Path.IsPathFullyQualified(dropped) && WindowsConsole.IsOwn => Path.GetFullPath(
                DroppedOnLauncher() ?? dropped
            ),
            _ => null,
        };

    // cmd cuts C:\R&D short, so the launcher also passes on the line that Explorer wrote:
    // cmd.exe /c ""C:\GpuCea\Start GpuCea.cmd" C:\R&D"
    private static string? DroppedOnLauncher()
    {
        var line = Environment.GetEnvironmentVariable("GPUCEA_START_LINE") ?? "";
        var dropped = line.Split(Launcher, 2) is [_, var rest] ? rest.Trim(' ', '"') : "";
        return Path.Exists(dropped) ? dropped : null;
    }
}
