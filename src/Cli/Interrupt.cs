using System.Runtime.InteropServices;

namespace GpuCea.Cli;

/// <summary>Turns Ctrl-C, or a scheduler's request to stop, into cancellation.</summary>
internal static class Interrupt
{
    public const string Message = "Interrupted.";

    // Files are safe against a kill, so a command that is slow to notice is simply ended.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1.5);
    private static readonly CancellationTokenSource Source = new();

    public static CancellationToken Token => Source.Token;

    public static IDisposable On(PosixSignal signal) => PosixSignalRegistration.Create(signal, context =>
    {
        context.Cancel = true;
        new Thread(() =>
        {
            Thread.Sleep(Grace);
            Terminal.Error(Message);
            Environment.Exit(ExitCode.Failed);
        })
        { IsBackground = true }.Start();
        Source.Cancel();
    });
}
