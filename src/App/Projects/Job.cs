namespace GpuCea.App.Projects;

/// <summary>A fit or a sweep on a thread of its own. It belongs to no tab, so it outlives a reload.</summary>
internal sealed class Job : IProgress<RunProgress>, IDisposable
{
    private readonly CancellationTokenSource stopping = new();
    private readonly Task work;

    /// <param name="run">It is made from its copy of the analysis, so that later changes do not reach it.</param>
    /// <param name="fence">The app's.</param>
    /// <param name="ended">Told whether it left results.</param>
    public Job(Run run, FolderFence fence, Action<bool> ended)
    {
        Run = run;
        work = Task.Factory.StartNew(
            () =>
            {
                var errors = Attempt.To(() => fence.Around(Sample));
                var hasResults = RunShelf.IsRun(run.Folder);
                if (!hasResults && !Directory.Exists(run.Folder))
                {
                    // There is nothing to go on from.
                    Attempt.To(() => File.Delete(fence.Require(run.Copy)));
                }

                WasStopped = !hasResults && IsStopping;
                Errors = WasStopped ? [] : errors;
                IsRunning = false;
                ended(hasResults);
            },
            TaskCreationOptions.LongRunning
        );
    }

    public Run Run { get; }

    public bool IsRunning { get; private set; } = true;

    public bool IsStopping => stopping.IsCancellationRequested;

    public bool WasStopped { get; private set; }

    public IReadOnlyList<Finding> Errors { get; private set; } = [];

    /// <summary>Null until sampling starts.</summary>
    public RunProgress? Progress { get; private set; }

    public void Report(RunProgress value) => Progress = value;

    public void Stop(TimeSpan wait = default)
    {
        stopping.Cancel();
        work.Wait(wait);
    }

    public void Dispose() => stopping.Dispose();

    private SavedRun Sample()
    {
        var analysis = TrialAnalysis.Load(Run.Copy);
        return Run.Kind switch
        {
            RunKind.Fit => analysis.Fit(Run.Folder, null, this, stopping.Token),
            RunKind.Standard => analysis.WithStandardSweep().Sweep(Run.Folder, null, this, stopping.Token),
            RunKind.Sweep => analysis.Sweep(Run.Folder, null, this, stopping.Token),
        };
    }
}
