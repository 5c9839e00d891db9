using System.Diagnostics;

namespace GpuCea.Bench.Speed;

/// <summary>A program that has been run to its end.</summary>
internal sealed record TimedProcess(int ExitCode, string Output, string Error, double Seconds, double PeakMegabytes)
{
    /// <summary>
    /// A checkout's program. It is compiled ahead of time, as users get it; the copy beside the benchmarks is not.
    /// </summary>
    public static string GpuCeaOf(string checkout) =>
        Path.Combine(
            checkout,
            "src",
            "Cli",
            "bin",
            "Release",
            "net10.0",
            OperatingSystem.IsWindows() ? "gpucea.exe" : "gpucea"
        );

    public static TimedProcess GpuCea(params IEnumerable<string> arguments) =>
        Run(new ProcessStartInfo(GpuCeaOf(Case.Checkout), arguments));

    /// <summary>Runs a checkout's program, into a folder that is then deleted.</summary>
    /// <exception cref="InputException">It wrote no results.</exception>
    public static TimedProcess Job(string checkout, string[] arguments) => Job(checkout, arguments, (run, _) => run);

    /// <summary>The same, where <paramref name="read"/> is first given the process and its folder.</summary>
    /// <exception cref="InputException">It wrote no results.</exception>
    public static T Job<T>(string checkout, string[] arguments, Func<TimedProcess, string, T> read)
    {
        using var folder = new TemporaryFolder();
        var output = Path.Combine(folder.FullName, "job");
        var run = Run(new ProcessStartInfo(GpuCeaOf(checkout), [.. arguments, "--out", output]));
        return run.ExitCode is Cli.ExitCode.Done or Cli.ExitCode.NotConverged
            ? read(run, output)
            : throw new InputException(run.Error.Trim());
    }

    /// <summary>Runs a program that must succeed.</summary>
    /// <exception cref="InputException">It failed.</exception>
    public static TimedProcess Succeed(string program, params string[] arguments)
    {
        var ended = Run(new ProcessStartInfo(program, arguments));
        return ended.ExitCode == 0
            ? ended
            : throw new InputException(
                $"{program} {string.Join(' ', arguments)} failed:\n{ended.Output}{ended.Error}".Trim()
            );
    }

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
