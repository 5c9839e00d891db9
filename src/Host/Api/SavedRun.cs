using GpuCea.Execution;
using GpuCea.Input;
using GpuCea.Storage;
using GpuCea.Sweeps;

namespace GpuCea;

/// <summary>The results of a fit or a sweep.</summary>
public abstract class SavedRun
{
    private readonly Lazy<string> text;

    private protected SavedRun(string? folder, bool converged, IReadOnlyList<Finding> findings, Func<string> text)
    {
        Folder = folder;
        Converged = converged;
        Findings = findings;
        this.text = LibraryCall.Later(text);
    }

    /// <summary>What <see cref="Export"/> can write: each format's name, and what it is.</summary>
    public static IReadOnlyDictionary<string, string> ExportFormats => ExportRun.Formats;

    /// <summary>Where the run is saved; null for one that was fitted in memory.</summary>
    public string? Folder { get; }

    /// <summary>
    /// Whether every parameter and estimand met the limits on R̂ and ESS. Do not rely on the results if not.
    /// </summary>
    public bool Converged { get; }

    /// <summary>Its doubts and notes.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>The results in words and tables, 80 columns wide, as the command line prints them.</summary>
    public string Text => text.Value;

    /// <summary>Whether a question that was put to it has changed its estimates from those that were saved.</summary>
    private protected abstract bool HasNewEstimates { get; }

    /// <summary>Reads a fit or a sweep, whichever the folder holds.</summary>
    /// <param name="folder">The folder that holds its run.json.</param>
    /// <exception cref="InputException">The folder is damaged, partial or of a newer format.</exception>
    public static SavedRun Open(string folder)
    {
        ArgumentNullException.ThrowIfNull(folder);
        return LibraryCall.Run<SavedRun>(() =>
            RunFolder.IsSweep(folder) ? SavedSweep.Open(folder) : SavedFit.Open(folder)
        );
    }

    /// <summary>The results under a new question, with no sampling. Nothing is written.</summary>
    /// <param name="changes">
    /// Each as <c>--set</c> takes it: <c>"economics.horizon=6"</c>. They add to any that gave these results.
    /// </param>
    /// <param name="threads">How many of a sweep's scenarios to work on at once; null for one per core.</param>
    /// <param name="cancellation">Stops it.</param>
    /// <exception cref="InputException">A change cannot be read, or needs a new fit.</exception>
    public abstract SavedRun Ask(
        IEnumerable<string> changes,
        int? threads = null,
        CancellationToken cancellation = default
    );

    /// <summary>The conclusion with its chief figures and tables, as its report has them, without the findings.</summary>
    public abstract Excerpt Overview();

    /// <summary>
    /// Throws its doubts as errors, if it has any. Some arise only from the draws, after strict checking has let a run
    /// start.
    /// </summary>
    /// <exception cref="InputException">It has a doubt that its analysis does not accept.</exception>
    public void ThrowIfInDoubt() => Acceptance.RefuseDoubts(Findings);

    /// <summary>Writes the report, with its tables and figures, and returns the path of its chief file.</summary>
    /// <param name="folder">Null to rewrite the run's own, which a question with other estimates may not do.</param>
    /// <param name="options">
    /// Only <see cref="RunOptions.Force"/> and, for a fit, <see cref="RunOptions.Report"/> apply.
    /// </param>
    /// <param name="cancellation">Leaves the folder as it was.</param>
    /// <exception cref="InputException">The folder cannot be used.</exception>
    public string WriteReport(
        string? folder = null,
        RunOptions? options = null,
        CancellationToken cancellation = default
    ) =>
        LibraryCall.Run(() =>
            folder is null ? RewriteReport(cancellation) : WriteElsewhere(folder, options ?? new(), cancellation)
        );

    /// <summary>
    /// Writes the results in a form that other software reads, and returns what its reader should know.
    /// </summary>
    /// <param name="format">One of the <see cref="ExportFormats"/>.</param>
    /// <param name="path">The file or folder to write.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <param name="cancellation">Leaves nothing behind.</param>
    /// <exception cref="InputException">The format does not suit the run, or the path cannot be used.</exception>
    public IReadOnlyList<Finding> Export(
        string format,
        string path,
        ExportOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(format);
        ArgumentNullException.ThrowIfNull(path);
        options ??= new ExportOptions();
        return LibraryCall.Run(() =>
        {
            var export = new ExportRun(format, path, options.Force, options.Imputations, cancellation);
            return ExportBy(export, options.Sweep?.Opened);
        });
    }

    /// <summary>Returns the name of the chief file.</summary>
    /// <param name="folder">Where the files go.</param>
    /// <param name="isElsewhere">It is not the run's own, so it lacks the run's tables.</param>
    /// <param name="withPage">Whether more than those tables is wanted.</param>
    private protected abstract string Write(string folder, bool isElsewhere, bool withPage);

    private protected abstract List<Finding> ExportBy(ExportRun export, OpenSweep? beside);

    private string RewriteReport(CancellationToken cancellation)
    {
        if (Folder is null || HasNewEstimates)
        {
            throw Codes.BadOutput.Error(
                Folder is null
                    ? "This fit was not saved. Name a folder for its report."
                    : $"This question has other results than those saved in {Folder}. "
                        + "Name a folder for them with --out."
            );
        }

        RunFolder.Amend(Folder, staged =>
        {
            Write(staged, isElsewhere: false, withPage: true);
            if (RunRecord.Read(Folder).Lists(FindingsTable.Name))
            {
                FindingsTable.Write(Findings, staged);
            }

            cancellation.ThrowIfCancellationRequested();
        });
        return Path.Combine(Folder, StagedReport.Page);
    }

    private string WriteElsewhere(string folder, RunOptions options, CancellationToken cancellation)
    {
        if (string.IsNullOrWhiteSpace(folder) || RunRecord.IsIn(folder))
        {
            throw Codes.BadOutput.Error(
                $"--out \"{folder}\" must name a folder that holds no run. "
                    + "To rewrite a run's own report, leave --out off."
            );
        }

        var chief = "";
        WholeOutput.Write(folder, options.Force, staged =>
        {
            chief = Write(Directory.CreateDirectory(staged).FullName, isElsewhere: true, options.Report);
            FindingsTable.Write(Findings, staged);
            cancellation.ThrowIfCancellationRequested();
        });
        return Path.Combine(folder, chief);
    }
}
