using GpuCea.Execution;
using GpuCea.Input;
using GpuCea.Input.Settings;
using GpuCea.Sampling;
using GpuCea.Sweeps;

namespace GpuCea;

/// <summary>An analysis file, ready to be fitted or swept. Each run writes the folder that the command line would.</summary>
public sealed class TrialAnalysis
{
    private readonly AnalysisFile file;
    private readonly Override[] overrides;

    private TrialAnalysis(AnalysisFile file, Override[] overrides) => (this.file, this.overrides) = (file, overrides);

    /// <summary>Reads an analysis file. Its keys are checked, and its data read, when a run starts.</summary>
    /// <param name="path">The analysis file (TOML).</param>
    /// <param name="overrides">Changes to it, each as <c>--set</c> takes them: <c>"model.variant=normal"</c>.</param>
    /// <exception cref="InputException">The file or an override cannot be read.</exception>
    public static TrialAnalysis Load(string path, params IEnumerable<string> overrides)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(overrides);
        return LibraryCall.Run(() => new TrialAnalysis(AnalysisFile.Load(path), [.. overrides.Select(Override.Parse)]));
    }

    /// <summary>Fits the analysis and saves the run, whether or not it converges. Anything under [sweep] is ignored.</summary>
    /// <param name="folder">Where the run goes.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <param name="progress">Told of each step, possibly on another thread.</param>
    /// <param name="cancellation">Stops sampling, and saves nothing. Once sampling has ended it drops only the report, and the fit is returned.</param>
    /// <exception cref="InputException">The analysis, the data, the back end or the folder cannot be used.</exception>
    /// <exception cref="IOException">The disk or the report failed. The message says so if the fit is saved all the same.</exception>
    /// <exception cref="OperationCanceledException">Sampling was stopped.</exception>
    public SavedFit Fit(
        string folder,
        RunOptions? options = null,
        IProgress<RunProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(folder);
        options ??= new RunOptions();
        return LibraryCall.Run(() =>
            new SavedFit(
                FitRun.Run(
                    file.Resolve(overrides),
                    options.Settings(),
                    options.Destination(folder),
                    Forward(progress),
                    cancellation
                )
            )
        );
    }

    /// <summary>Runs every scenario under [sweep] and saves the results, going on from any fits that an earlier attempt finished.</summary>
    /// <param name="folder">Where the sweep goes.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <param name="progress">Told of each step, possibly on another thread.</param>
    /// <param name="cancellation">Stops sampling, and keeps the finished fits for another attempt.</param>
    /// <exception cref="InputException">A scenario, the data, the back end or the folder cannot be used.</exception>
    /// <exception cref="OperationCanceledException">Sampling was stopped.</exception>
    public SavedSweep Sweep(
        string folder,
        RunOptions? options = null,
        IProgress<RunProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(folder);
        options ??= new RunOptions();
        return LibraryCall.Run(() =>
        {
            var run = new SweepRun(
                SweepPlan.Of(file, overrides, cancellation),
                options.Settings(),
                options.Destination(folder),
                cancellation
            )
            {
                Progress = Forward(progress),
            };
            return new SavedSweep(run.Run());
        });
    }

    private static Action<SamplingProgress>? Forward(IProgress<RunProgress>? progress) =>
        progress is null ? null : step => progress.Report(new RunProgress(step.Stage, step.Share));
}
