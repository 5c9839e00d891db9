using GpuCea.Storage;

namespace GpuCea.Execution;

/// <summary>
/// A report being drawn on another thread, apart from the run's other files, so that Ctrl-C can keep the run and drop
/// the report.
/// </summary>
internal sealed class StagedReport : IDisposable
{
    public const string Page = "report.html";

    private readonly string folder;
    private readonly Task drawing;
    private readonly CancellationToken cancellation;

    public StagedReport(OutputFolder output, Action<string> write, CancellationToken cancellation)
    {
        (folder, this.cancellation) = (output.Stage("report"), cancellation);
        drawing = Cores.Start(() => write(folder), cancellation);
    }

    /// <summary>Waits for the report and moves it among the run's files, unless cancellation comes first.</summary>
    public void MoveInto(string staged)
    {
        if (Wait())
        {
            drawing.GetAwaiter().GetResult();
            FolderSwap.FilesUnder(folder).ForEach(name => FolderSwap.Move(name, folder, staged));
        }
    }

    // After a failure elsewhere, the staging folder can be cleared only once nothing writes to it.
    public void Dispose() => Wait();

    private bool Wait() =>
        Task.WaitAny(drawing, Task.Delay(Timeout.Infinite, cancellation)) == 0 && !drawing.IsCanceled;
}
