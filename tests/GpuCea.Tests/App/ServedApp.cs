using System.Diagnostics;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.App;

/// <summary>gpucea app in the background, which is ended with the test.</summary>
internal sealed class ServedApp : IDisposable
{
    private readonly Process process;
    private readonly Task<string> rest;

    public ServedApp(string folder, Dictionary<string, string>? environment = null)
    {
        var start = new ProcessStartInfo(
            Programs.GpuCeaPath,
            environment?.ContainsKey("BROWSER") is true ? ["app", folder] : ["app", folder, "--no-browser"]
        )
        {
            RedirectStandardOutput = true,
        };
        environment?.ToList().ForEach(variable => start.Environment[variable.Key] = variable.Value);
        process = Process.Start(start)!;
        var line = "";
        while (!line.StartsWith("http", StringComparison.Ordinal))
        {
            line = process.StandardOutput.ReadLine()
                ?? throw new InvalidOperationException("The app ended without an address.");
        }

        Address = new(line);
        rest = process.StandardOutput.ReadToEndAsync();
    }

    public Uri Address { get; }

    /// <summary>Kills it, and returns what it said after its address.</summary>
    public string Kill()
    {
        process.Kill();
        process.WaitForExit();
        return rest.Result;
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }
}
