using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using System.Text;

namespace GpuCea.Cli;

/// <summary>The console on Windows, which belongs to every process that is attached to it.</summary>
[SupportedOSPlatform("windows")]
internal static class WindowsConsole
{
    /// <summary>Whether Windows opened it for this process alone, as it does for one that Explorer starts.</summary>
    public static bool IsOwn =>
        !Console.IsInputRedirected
        && !Console.IsOutputRedirected
        && !Console.IsErrorRedirected
        && GetConsoleProcessList(out _, 1) == 1;

    /// <summary>
    /// Sends UTF-16 to a console and UTF-8 to a file or a pipe. Any other encoding would change the console's code page,
    /// which outlasts the process and which a killed one could not put back.
    /// </summary>
    public static void WriteUnicode()
    {
        Console.OutputEncoding = Encoding.Unicode;
        if (Console.IsOutputRedirected)
        {
            Console.SetOut(InUtf8(Console.OpenStandardOutput()));
        }

        if (Console.IsErrorRedirected)
        {
            Console.SetError(InUtf8(Console.OpenStandardError()));
        }
    }

    private static StreamWriter InUtf8(Stream stream) => new(stream, new UTF8Encoding(false)) { AutoFlush = true };

    // It returns how many there are, even if the list has no room for them, and 0 where there is no console.
    [DllImport("kernel32.dll")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern uint GetConsoleProcessList(out uint first, uint room);
}
