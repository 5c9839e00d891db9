using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Reports.Sweeps;
using GpuCea.Sweeps;

namespace GpuCea.Reports.Chapters;

/// <summary>
/// A sweep as the sensitivity analyses of a base case. The two may have been sampled apart, and Monte Carlo error must
/// not then give one quantity two values.
/// </summary>
internal sealed class SweepBeside
{
    private readonly Evaluation evaluation;
    private readonly SweepFolder folder;
    private readonly Fit? twin;
    private readonly int? twinFit;

    /// <param name="evaluation">The base case.</param>
    /// <param name="sweep">The sweep.</param>
    /// <param name="folder">Where its fits are.</param>
    public SweepBeside(Evaluation evaluation, Sweep sweep, SweepFolder folder)
    {
        (this.evaluation, this.folder) = (evaluation, folder);
        Scenarios = new ScenarioList(sweep, evaluation.Labels);
        Variations = new Variations(Scenarios, evaluation.Analysis);
        var own =
            sweep.BaseCase is { } file && sweep.Fits[file.Fit].Failure is null
                ? new Scenario("", [], file.Analysis, file.Fit)
                : null;
        var differences = own is null ? [] : Variations.Of(own.Analysis);
        var unsaid = differences.FindAll(key => !IsInEveryName(key, sweep)).ConvertAll(key => key.Path);
        var same =
            own is not null && differences.Count == 0 ? own
            : unsaid.Count > 0 ? null
            : Variations.Unchanged.FirstOrDefault(result => result.Numbers is not null)?.Scenario;
        twin = same is null ? null : folder.FitOf(same);
        if (twin is not null && !HaveTheSameData(twin, evaluation.Fit))
        {
            (twin, Doubts) = (null, [Doubt("was run on other data than this fit")]);
        }
        else if (unsaid.Count > 0)
        {
            Doubts = [Doubt($"is of an analysis that differs from this fit's in {Input.Spelling.List(unsaid, 6)}")];
        }

        twinFit = twin is null ? null : same!.Fit;
        Twin = twin is null ? null : AnalysisResults.Of(twin);
    }

    public ScenarioList Scenarios { get; }

    public Variations Variations { get; }

    /// <summary>The sweep's own results for the base case; null where it has none.</summary>
    public AnalysisResults? Twin { get; }

    public IReadOnlyList<Finding> Doubts { get; } = [];

    /// <summary>Whether its draws are not the base case's own.</summary>
    public bool IsSampledApart => Twin?.Contrasts[0].CostInterval != evaluation.Results.Contrasts[0].CostInterval;

    /// <summary>Whether it is the base case over again, at other thresholds besides or not.</summary>
    public bool IsBaseCase(ScenarioResult result) =>
        Twin is not null
        && !result.Scenario.IsAverage
        && Variations.Of(result).TrueForAll(key => key.Path == "economics.thresholds")
        && result.Scenario.Analysis.Economics.Thresholds.Contains(evaluation.Threshold);

    /// <summary>Whether a scenario asks for something else, and yet has the base case's very results.</summary>
    public bool ChangesNothing(ScenarioResult result) =>
        Twin is not null
        && AnalysisResults.Of(result, evaluation.Labels) is { } own
        && own.Question.Thresholds.SequenceEqual(Twin.Question.Thresholds)
        && own.Contrasts.Select(each => (each.CostInterval, each.GainInterval))
            .SequenceEqual(Twin.Contrasts.Select(each => (each.CostInterval, each.GainInterval)));

    /// <summary>A scenario's results, with the base case's own for whatever it leaves alone. Null if it failed.</summary>
    public AnalysisResults? ResultsOf(ScenarioResult result)
    {
        if (result.Numbers is not { } numbers || Twin is null || !IsSampledApart)
        {
            return AnalysisResults.Of(result, evaluation.Labels);
        }

        EstimandSummary Shown(EstimandSummary own) =>
            Twin.Numbers.Estimands.FirstOrDefault(other => other.Name == own.Name) is { } other
            && Math.Abs(other.Summary.Mean - own.Summary.Mean) <= 1e-4 * other.Summary.Sd
                ? own with
                {
                    Summary = evaluation.Results.Numbers[own.Name],
                }
                : own;

        var question = result.Scenario.Analysis.Economics;
        var shown = new AnalysisResults(
            numbers with
            {
                Estimands = [.. numbers.Estimands.Select(Shown)],
            },
            question,
            evaluation.Labels
        );
        return new(shown.Numbers with { Increments = [.. shown.Contrasts.Select(Means)] }, question, evaluation.Labels);
    }

    /// <summary>Null for a scenario that failed, or is an average of others.</summary>
    /// <param name="result">The scenario.</param>
    /// <param name="isWorthReading">Whether to open its fit, where its numbers alone do not tell.</param>
    public Reach? ReachOf(ScenarioResult result, bool isWorthReading)
    {
        if (result.Numbers is not { } numbers || result.Scenario.IsAverage)
        {
            return null;
        }

        var changes = Variations.Of(result);
        if (changes.TrueForAll(key => key.IsAssumption) && evaluation.Analysis.Mnar is null && numbers.Moved.Count > 0)
        {
            return Reach.Of(numbers.Moved);
        }

        var isRefitted = twinFit is { } own ? result.Scenario.Fit != own : changes.Exists(key => key.NeedsNewFit);
        return isWorthReading
            ? Reach.Between(
                evaluation.Fit,
                folder.FitOf(result.Scenario),
                isRefitted,
                changes.Exists(key => key.IsAssumption)
            )
            : null;
    }

    // A point of a grid is named by its axes, and one of an assumption implies its kind.
    private static bool IsInEveryName(ChangedKey key, Sweep sweep) =>
        sweep.Grid.Count() == sweep.Scenarios.Count
        && sweep.Axes.Any(axis =>
            axis.Key == key.Path || (key.IsOfKind && axis.Key.StartsWith("mnar.", StringComparison.Ordinal))
        );

    private static MeanIncrement Means(Contrast contrast)
    {
        var (cost, gain) = (contrast.CostInterval.Mean, contrast.GainInterval.Mean);
        var verdict = Increment.VerdictOf(cost, gain);
        return new(
            cost,
            gain,
            verdict,
            verdict is Verdict.CostPerQalyGained or Verdict.SavingPerQalyLost ? cost / gain : null
        );
    }

    private static Finding Doubt(string fault) =>
        Codes.OtherSweep.Says(
            $"The sweep {fault}, so its scenarios differ from the base case in more than their names say. Run the sweep again."
        );

    private static bool HaveTheSameData(Fit first, Fit second)
    {
        static IEnumerable<double> Cells(Fit fit) =>
            fit
                .Analysis.Outcomes.SelectMany(fit.Trial.ValuesOf)
                .SelectMany(visit => visit)
                .Concat(fit.Trial.Died ?? []);

        return first.Trial.ArmOf.SequenceEqual(second.Trial.ArmOf) && Cells(first).SequenceEqual(Cells(second));
    }
}
