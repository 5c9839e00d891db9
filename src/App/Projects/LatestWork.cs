namespace GpuCea.App.Projects;

/// <summary>Does one piece of work at a time in the background, and cancels each when another is asked for.</summary>
internal sealed class LatestWork : IDisposable
{
    private readonly Lock gate = new();
    private CancellationTokenSource current = new();
    private Task tail = Task.CompletedTask;

    public void Start(Action<CancellationToken> work)
    {
        lock (gate)
        {
            current.Cancel();
            current = new();
            var cancellation = current.Token;
            tail = tail.ContinueWith(
                _ => work(cancellation),
                cancellation,
                TaskContinuationOptions.LazyCancellation | TaskContinuationOptions.LongRunning,
                TaskScheduler.Default
            );
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            current.Cancel();
        }
    }
}
