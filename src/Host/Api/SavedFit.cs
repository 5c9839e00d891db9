using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Execution;
using GpuCea.Fitting;
using GpuCea.Input.Settings;
using GpuCea.Reports;
using GpuCea.Storage;
using GpuCea.Sweeps;

namespace GpuCea;

/// <summary>The results of one fit. They are held in memory, so the folder may be moved or removed.</summary>
public sealed class SavedFit : SavedRun
{
    private readonly Fit saved;
    private readonly NewQuestion question;
    private readonly Fit fit;
    private readonly Lazy<List<ArmEstimate>> estimates;
    private readonly Lazy<List<ThresholdDecision>> decisions;
    private readonly Lazy<Dictionary<string, IReadOnlyList<float>>> draws;

    internal SavedFit(Fit fit, string? folder)
        : this(fit, new NewQuestion([]), fit, folder) { }

    private SavedFit(Fit saved, NewQuestion question, Fit fit, string? folder)
        : base(folder, fit.Posterior.Sampling.Converged, fit.Findings, () => FitReport.Text(fit))
    {
        this.saved = saved;
        this.question = question;
        this.fit = fit;
        estimates = new(() =>
            [.. fit.Estimates.Estimands.Select(estimand => new ArmEstimate(estimand.Name, estimand.Summary))]
        );
        decisions = new(Decide);
        draws = LibraryCall.Later(() =>
            DrawsFile
                .Columns(fit)
                .ToDictionary(column => column.Name, IReadOnlyList<float> (column) => column.Draws.AsReadOnly())
        );
    }

    /// <inheritdoc cref="SavedRun.Converged"/>
    public new bool Converged => base.Converged;

    /// <summary>The messages of those of its findings that are warnings.</summary>
    public IReadOnlyList<string> Warnings => Findings.Warnings();

    /// <summary>The rows of summary.csv.</summary>
    public IReadOnlyList<ArmEstimate> Estimates => estimates.Value;

    /// <summary>The decision at each of the analysis's thresholds, under its headline estimand.</summary>
    public IReadOnlyList<ThresholdDecision> Decisions => decisions.Value;

    /// <summary>How many chains of equal length the draws come from.</summary>
    public int Chains => fit.Estimates.Layout.Chains;

    /// <summary>Each parameter's and estimand's draws, chain after chain, under its name in draws.parquet.</summary>
    /// <remarks>A new question's answer leaves the parameters out, unless its draws line up with theirs.</remarks>
    public IReadOnlyDictionary<string, IReadOnlyList<float>> Draws => draws.Value;

    /// <summary>The analysis that these results answer, with its defaults filled in, and its files without their folders.</summary>
    public AnalysisText Analysis => field ??= LibraryCall.Run(() => AnalysisText.Of(fit.Analysis));

    /// <summary>The visits' times.</summary>
    public IReadOnlyList<double> Months => fit.Trial.Months;

    /// <summary>The levels of each column that it kept as a few categories, and so could give subgroups of.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> Categories =>
        field ??= fit
            .Trial.Traits.Where(trait => trait.Categories is not null)
            .ToDictionary(trait => trait.Name, trait => trait.Categories!.Levels);

    private protected override bool HasNewEstimates => question.ChangesEstimates;

    /// <summary>Reads a fit that the library or the command line saved.</summary>
    /// <param name="folder">The folder that holds its run.json.</param>
    /// <exception cref="InputException">The folder is damaged, partial, of a newer format or not a fit's.</exception>
    public static new SavedFit Open(string folder)
    {
        ArgumentNullException.ThrowIfNull(folder);
        return LibraryCall.Run(() => new SavedFit(RunFolder.Open(folder), folder));
    }

    /// <inheritdoc/>
    public override SavedFit Ask(
        IEnumerable<string> changes,
        int? threads = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(changes);
        return LibraryCall.Run(() =>
        {
            cancellation.ThrowIfCancellationRequested();
            var whole = question.And(Errors.Each(changes, Override.Parse));
            return new SavedFit(saved, whole, whole.PutTo(saved), Folder);
        });
    }

    /// <inheritdoc/>
    public override Excerpt Overview() => LibraryCall.Run(() => new Excerpt(FitGlance.Of(fit)));

    /// <summary>The same of one subgroup.</summary>
    /// <param name="column">One that its <c>economics.subgroups</c> lists.</param>
    /// <param name="level">One of that column's <see cref="Categories"/>.</param>
    /// <exception cref="InputException">It has no such subgroup.</exception>
    public Excerpt Overview(string column, string level) =>
        LibraryCall.Run(() => new Excerpt(FitGlance.OfSubgroup(fit, column, level)));

    private protected override string Write(string folder, bool isElsewhere, bool withPage)
    {
        if (withPage)
        {
            FitReport.Write(fit, folder);
        }

        if (isElsewhere)
        {
            SummaryTables.WriteEstimands(fit, folder);
        }

        return withPage ? StagedReport.Page : SummaryTables.Estimands;
    }

    private protected override List<Finding> ExportBy(ExportRun export, OpenSweep? beside) =>
        beside is not null && !question.IsEmpty && !question.OnlyRewords(saved.Analysis)
            ? throw ExportRun.QuestionBesideSweep()
            :
            [
                .. question.IsEmpty ? [] : Findings.On(Topic.Question),
                .. export.Write(new Headline(fit, StandIn: null), beside),
            ];

    private List<ThresholdDecision> Decide()
    {
        var results = CostEffectiveness.Of(fit);
        List<string> arms = [.. results.Arms.Select(arm => arm.Name)];
        return
        [
            .. fit.Analysis.Economics.Thresholds.Select(threshold => new ThresholdDecision(
                results.At(threshold),
                arms
            )),
        ];
    }
}
