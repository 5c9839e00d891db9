using System.Diagnostics;

namespace GpuCea.Bench.Speed;

/// <summary>A program that has been run to its end.</summary>
internal sealed record TimedProcess(int ExitCode, string Output, string Error, double Seconds, double PeakMegabytes)
{
    // The one in src/Cli is compiled ahead of time, as users get it; the copy beside the benchmarks is not.
    private static readonly string GpuCeaPath =
        Path.Combine(Case.BenchFolder, "..", "src", "Cli", "bin", "Release", "net10.0", OperatingSystem.IsWindows() ? "gpucea.exe" : "gpucea");

    public static TimedProcess GpuCea(params IEnumerable<string> arguments) => Run(new ProcessStartInfo(GpuCeaPath, arguments));

    public static TimedProcess Run(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        var peak = 0L;
        while (!process.WaitForExit(25))
        {
            peak = Math.Max(peak, PeakBytes(process));
        }

        var seconds = clock.Elapsed.TotalSeconds;
        return new TimedProcess(process.ExitCode, output.Result, error.Result, seconds, peak / 1e6);
    }

    // The system forgets a process's peak when it ends, which can be at any moment.
    private static long PeakBytes(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (Exception e) when (e is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            return 0;
        }
    }
}
