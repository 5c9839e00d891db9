using GpuCea.Execution;
using GpuCea.Fitting;
using GpuCea.Input;
using GpuCea.Input.Settings;
using GpuCea.Reports;
using GpuCea.Storage;
using GpuCea.Sweeps;

namespace GpuCea;

/// <summary>
/// The results of a sweep. Its draws stay in its folder, which a question, a report or an export reads.
/// </summary>
public sealed class SavedSweep : SavedRun
{
    private readonly Lazy<SweepFolder> stored;
    private readonly NewQuestion question;
    private readonly Lazy<List<SavedScenario>> scenarios;

    internal SavedSweep(Sweep sweep, string folder)
        : this(new(() => SweepFolder.Open(folder)), new NewQuestion([]), sweep, folder) { }

    private SavedSweep(Lazy<SweepFolder> stored, NewQuestion question, Sweep sweep, string folder)
        : base(folder, sweep.Converged, FindingsOf(sweep, question), () => SweepReport.Text(sweep))
    {
        this.stored = stored;
        this.question = question;
        Sweep = sweep;
        scenarios = new(() => [.. sweep.Scenarios.Select(result => new SavedScenario(result, sweep.Keys))]);
    }

    /// <summary>Whether every scenario converged.</summary>
    public new bool Converged => base.Converged;

    /// <summary>The warnings of all its fits and scenarios, and why any scenario has no results.</summary>
    public IReadOnlyList<string> Warnings => Findings.Warnings();

    /// <summary>The grid's scenarios, then the named ones.</summary>
    public IReadOnlyList<SavedScenario> Scenarios => scenarios.Value;

    /// <summary>How many of its fits the call that ran it found finished by an earlier attempt.</summary>
    public int ResumedFits { get; internal init; }

    internal Sweep Sweep { get; }

    internal OpenSweep Opened => new(Sweep, stored.Value);

    private protected override bool HasNewEstimates => question.ChangesEstimates;

    /// <summary>Reads a sweep that the library or the command line saved.</summary>
    /// <param name="folder">The folder that holds its run.json.</param>
    /// <exception cref="InputException">The folder is damaged, partial, of a newer format or not a sweep's.</exception>
    public static new SavedSweep Open(string folder)
    {
        ArgumentNullException.ThrowIfNull(folder);
        return LibraryCall.Run(() =>
        {
            var stored = RunFolder.IsSweep(folder)
                ? SweepFolder.Open(folder)
                : throw Codes.BadRun.Error($"{folder} holds one fit, not a sweep. Name a sweep's folder.");
            return new SavedSweep(new(stored), new NewQuestion([]), stored.Sweep, folder);
        });
    }

    /// <inheritdoc/>
    public override SavedSweep Ask(
        IEnumerable<string> changes,
        int? threads = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(changes);
        ArgumentOutOfRangeException.ThrowIfLessThan(threads ?? 1, 1, nameof(threads));
        return LibraryCall.Run(() =>
        {
            var whole = question.And(Errors.Each(changes, Override.Parse));
            var parallel = new ParallelOptions
            {
                MaxDegreeOfParallelism = threads ?? -1,
                CancellationToken = cancellation,
            };
            return whole.IsEmpty
                ? this
                : new SavedSweep(stored, whole, stored.Value.Revalued(whole, parallel), Folder!);
        });
    }

    /// <inheritdoc/>
    public override Excerpt Overview() =>
        LibraryCall.Run(() =>
        {
            MixedBenefits.RefuseReport(Sweep.Scenarios.Select(result => result.Scenario));
            return new Excerpt(SweepReport.Glance(Sweep));
        });

    private protected override string Write(string folder, bool isElsewhere, bool withPage)
    {
        MixedBenefits.RefuseReport(Sweep.Scenarios.Select(result => result.Scenario));
        SweepTables.Write(Sweep, folder);
        stored.Value.WriteSubgroups(Sweep, folder);
        SweepReport.Write(Sweep, stored.Value.Draws, folder);
        return StagedReport.Page;
    }

    private protected override List<Finding> ExportBy(ExportRun export, OpenSweep? beside)
    {
        if (!export.IsChapter)
        {
            throw Codes.CannotExport.Error(
                $"{Folder} holds a sweep. Name one of its fits, such as {SweepFolder.FitPath(Folder!, 0)}; "
                    + "decisions.csv gives each scenario's."
            );
        }

        var headline = stored.Value.Headline();
        return question.IsEmpty || question.OnlyRewords(headline.Fit.Analysis)
            ? export.Write(
                headline with
                {
                    Fit = question.PutTo(headline.Fit),
                },
                beside ?? new(stored.Value.Sweep, stored.Value)
            )
            : throw ExportRun.QuestionBesideSweep();
    }

    // Each scenario has the findings on its own question, but for what the imputations did not know.
    private static List<Finding> FindingsOf(Sweep sweep, NewQuestion question) =>
        [.. SweepFindings.Of(sweep), .. question.Unforeseen.Under(sweep.Scenarios[0].Scenario.Analysis)];
}
