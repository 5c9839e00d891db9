using System.Runtime.InteropServices;

namespace GpuCea.Cli;

/// <summary>Turns Ctrl-C, a scheduler's request to stop, or the closing of the terminal into cancellation.</summary>
internal static class Interrupt
{
    // Files are safe against a kill, and an exit removes an unfinished export, so a command that is slow to notice is
    // simply ended.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1.5);
    private static readonly CancellationTokenSource Source = new();
    private static bool isAnnounced;

    public static CancellationToken Token => Source.Token;

    public static IDisposable On(PosixSignal signal) => PosixSignalRegistration.Create(signal, context =>
        {
            context.Cancel = true;
            var ending = new Thread(EndAfterGrace) { IsBackground = true };
            ending.Start();
            Source.Cancel();

            // When its console closes, Windows ends a process as soon as this handler returns.
            if (signal is PosixSignal.SIGHUP)
            {
                ending.Join();
            }
        });

    /// <summary>
    /// Says so once, whether the command or the end of its grace comes first, if there is still a terminal to say it
    /// on.
    /// </summary>
    /// <returns>The exit code.</returns>
    public static int Announce(string kept = "")
    {
        try
        {
            if (!Interlocked.Exchange(ref isAnnounced, true))
            {
                Invocation.Output.Fail(Product.Explain(new OperationCanceledException()), kept);
            }

            return Invocation.Output.End(ExitCode.Failed);
        }
        catch (IOException)
        {
            return ExitCode.Failed;
        }
    }

    private static void EndAfterGrace()
    {
        Thread.Sleep(Grace);
        Environment.Exit(Announce());
    }
}
