using System.ComponentModel;
using System.Diagnostics;

namespace GpuCea.App.Hosting;

/// <summary>Starts the browser that the variable BROWSER names, or else the user's own.</summary>
internal static class Browser
{
    public static bool TryOpen(string address)
    {
        var start = Environment.GetEnvironmentVariable("BROWSER") is { Length: > 0 } named
            ? new ProcessStartInfo(named, [address])
            : new(address) { UseShellExecute = true };
        try
        {
            using var started = Process.Start(start);
            return true;
        }
        catch (Exception failure) when (failure is Win32Exception or InvalidOperationException)
        {
            return false;
        }
    }
}
