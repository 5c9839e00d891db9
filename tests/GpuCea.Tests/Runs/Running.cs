using System.Diagnostics;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Runs;

/// <summary>A program in the background, which is ended with the test.</summary>
internal sealed class Running : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly Process process;
    private readonly Task<string> output;
    private readonly Task<string> error;

    public Running(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        process = Process.Start(start)!;
        (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
    }

    // Tests that a shell started in the background ignore Ctrl-C, and their children would inherit that.
    public static Running GpuCea(params string[] arguments) =>
        new(
            OperatingSystem.IsLinux()
                ? new ProcessStartInfo("env", ["--default-signal=INT", Programs.GpuCeaPath, .. arguments])
                : new ProcessStartInfo(Programs.GpuCeaPath, arguments)
        );

    /// <summary>Waits for something that the program should bring about while it runs.</summary>
    public void Until(Func<bool> condition, int pollMilliseconds = 1)
    {
        for (var clock = Stopwatch.StartNew(); !condition(); Thread.Sleep(pollMilliseconds))
        {
            if (process.HasExited)
            {
                Assert.Fail($"It ended too soon, with exit code {process.ExitCode}: {error.Result}");
            }

            Assert.True(clock.Elapsed < Patience, "It never happened.");
        }
    }

    /// <summary>Sends what Ctrl-C sends, or another signal.</summary>
    public Finished Interrupt(string signal = "INT")
    {
        Programs.Run(new ProcessStartInfo(Programs.Require("sh"), ["-c", $"kill -{signal} {process.Id}"]));
        Assert.True(process.WaitForExit(Patience));
        return new Finished(process.ExitCode, output.Result, error.Result);
    }

    /// <summary>SIGKILL, which gives it no chance to clear up.</summary>
    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
    }
}
