using System.Data;
using GpuCea.Execution;
using GpuCea.Fitting;
using GpuCea.Input;
using GpuCea.Input.Settings;
using GpuCea.Inspection;
using GpuCea.Models.Analyses;
using GpuCea.Sampling;

namespace GpuCea;

/// <summary>
/// An analysis, ready to be inspected, fitted or swept. It never changes: each <c>With</c> gives another. Its keys are
/// checked, and its data read, when one of those starts, and each writes the folder that the command line would.
/// </summary>
public sealed partial class TrialAnalysis
{
    private readonly AnalysisFile file;
    private readonly Override[] overrides;
    private readonly bool isStandard;

    private TrialAnalysis(AnalysisFile file, Override[] overrides, bool isStandard = false)
    {
        this.file = file;
        this.overrides = overrides;
        this.isStandard = isStandard;
    }

    /// <summary>The JSON Schema of an analysis file.</summary>
    public static string Schema => LibraryCall.Run(Input.Keys.Schema.Text);

    /// <summary>Reads an analysis file.</summary>
    /// <param name="path">The analysis file (TOML).</param>
    /// <param name="overrides">Changes to it, each as <c>--set</c> takes them: <c>"model.variant=normal"</c>.</param>
    /// <exception cref="InputException">The file or an override cannot be read.</exception>
    public static TrialAnalysis Load(string path, params IEnumerable<string> overrides)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(overrides);
        return LibraryCall.Run(() => new TrialAnalysis(AnalysisFile.Load(path), []).With(overrides));
    }

    /// <summary>Reads an analysis from its text.</summary>
    /// <param name="toml">What an analysis file would hold.</param>
    /// <param name="folder">What its paths are relative to; null for the current folder.</param>
    /// <exception cref="InputException">The text cannot be read.</exception>
    public static TrialAnalysis Parse(string toml, string? folder = null)
    {
        ArgumentNullException.ThrowIfNull(toml);
        return LibraryCall.Run(() =>
            new TrialAnalysis(AnalysisFile.Parse(toml, "the analysis", Path.GetFullPath(folder ?? ".")), [])
        );
    }

    /// <summary>Writes a simulated trial and its analysis file, and returns the path of that file.</summary>
    /// <param name="folder">Where they go. A file that differs from the example's is never replaced.</param>
    /// <param name="name">simple, pragmatic or records.</param>
    /// <exception cref="InputException">The name is not known, or the folder cannot be used.</exception>
    public static string WriteExample(string folder, string name = DemoFiles.Simple)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(folder);
        return LibraryCall.Run(() => DemoFiles.Write(folder, name));
    }

    /// <summary>
    /// The analysis with more changes, each as <c>--set</c> takes them, such as a finding's remedy. Later ones win.
    /// </summary>
    /// <exception cref="InputException">A change cannot be read.</exception>
    public TrialAnalysis With(params IEnumerable<string> changes)
    {
        ArgumentNullException.ThrowIfNull(changes);
        return LibraryCall.Run(() =>
            new TrialAnalysis(file, [.. overrides, .. Errors.Each(changes, Override.Parse)], isStandard)
        );
    }

    /// <summary>The analysis of another data file, whose path is relative to the current folder.</summary>
    public TrialAnalysis WithData(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new(file, [.. overrides, Override.DataFile(path)], isStandard);
    }

    /// <summary>
    /// The analysis of a table as it now stands, in place of a data file. Messages give its name, and number its rows
    /// from 1.
    /// </summary>
    public TrialAnalysis WithData(DataTable table)
    {
        ArgumentNullException.ThrowIfNull(table);
        return new(
            file.With(DataTables.Copy(table)),
            [.. overrides.Where(change => change.Key != Override.DataKey)],
            isStandard
        );
    }

    /// <summary>The analysis with a table, as it now stands, in place of the file or sheet that has the table's name.</summary>
    /// <param name="table">Its name is a sheet's, or a file's with or without the extension: a join's, a log's or the price list's.</param>
    public TrialAnalysis WithTable(DataTable table)
    {
        ArgumentNullException.ThrowIfNull(table);
        var given = DataTables.Copy(table);
        return new(file.With(new StandIn(given.Name, given.Name, given)), overrides, isStandard);
    }

    /// <summary>The analysis with another file in place of one of its files or sheets, as for a new data cut.</summary>
    /// <param name="name">A sheet's name, or a file's with or without the extension.</param>
    /// <param name="path">The other file, relative to the current folder.</param>
    /// <exception cref="InputException">The path cannot be one.</exception>
    public TrialAnalysis WithTable(string name, string path)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        return new(
            file.With(new StandIn(name, Paths.Resolve(path, Environment.CurrentDirectory))),
            overrides,
            isStandard
        );
    }

    /// <summary>The analysis with the usual sensitivity analyses in place of anything under [sweep].</summary>
    public TrialAnalysis WithStandardSweep() => new(file, overrides, isStandard: true);

    /// <summary>Describes what is missing and what can be modelled, with no fit.</summary>
    /// <param name="folder">
    /// Where its page and tables go, or on an error its findings.csv alone; null to write nothing.
    /// </param>
    /// <param name="strict">Whether a doubt, or a model that cannot be built, is thrown as an error.</param>
    /// <param name="cancellation">Stops it.</param>
    /// <exception cref="InputException">The analysis, the data or the folder cannot be used.</exception>
    public InspectionResult Inspect(
        string? folder = null,
        bool strict = false,
        CancellationToken cancellation = default
    ) => LibraryCall.Run(() => InspectionResult.Of(() => TrialInspection.Of(Resolve(), cancellation), folder, strict));

    /// <summary>
    /// Fits the analysis and saves the run, whether or not it converges. Anything under [sweep] is ignored.
    /// </summary>
    /// <param name="folder">Where the run goes.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <param name="progress">Told of each step, possibly on another thread.</param>
    /// <param name="cancellation">
    /// Stops sampling, and saves nothing. Once sampling has ended it drops only the report, and the fit is returned.
    /// </param>
    /// <exception cref="InputException">The analysis, the data, the back end or the folder cannot be used.</exception>
    /// <exception cref="MissingReportException">The fit is saved, and its report failed.</exception>
    /// <exception cref="IOException">The disk failed.</exception>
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
        {
            var settings = options.Settings();
            var (fit, failure) = FitRun.Run(
                Resolve(),
                settings,
                options.Destination(folder),
                Forward(progress),
                cancellation
            );
            var saved = new SavedFit(fit, folder);
            return failure is null ? saved : throw new MissingReportException(saved, failure);
        });
    }

    /// <summary>
    /// As <see cref="Fit"/>, but writes nothing. The fit answers questions, and can be reported and exported, all the
    /// same.
    /// </summary>
    public SavedFit FitInMemory(
        RunOptions? options = null,
        IProgress<RunProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new RunOptions();
        return LibraryCall.Run(() =>
        {
            var prepared = PreparedFit.Of(Resolve());
            if (options.Strict)
            {
                prepared.RefuseDoubts();
            }

            return new SavedFit(prepared.Sample(options.Settings(), Forward(progress), cancellation), folder: null);
        });
    }

    /// <summary>What has changed since a fit, or a sweep's base case, was made.</summary>
    /// <param name="folder">The run's.</param>
    /// <exception cref="InputException">It holds no run that can be read.</exception>
    public RunChanges ChangesSince(string folder)
    {
        ArgumentNullException.ThrowIfNull(folder);
        return LibraryCall.Run(() =>
        {
            var run = new RunAge(folder);
            return new Errors().Try(Resolve) is not { } analysis
                ? RunChanges.Analysis
                : (run.HasOtherKeys(analysis) ? RunChanges.Analysis : RunChanges.None)
                    | (run.HasOtherData(analysis) ? RunChanges.Data : RunChanges.None);
        });
    }

    private static Action<SamplingProgress>? Forward(IProgress<RunProgress>? progress) =>
        progress is null ? null : step => progress.Report(new RunProgress(step.Stage, step.Share));

    private Analysis Resolve() => file.Resolve(overrides);
}
