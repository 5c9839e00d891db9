using GpuCea.Diagnostics;
using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Models.Analyses;
using GpuCea.Phrasing;

namespace GpuCea.Sweeps;

/// <summary>A scenario with its numbers. <paramref name="Numbers"/> is null where its fit failed.</summary>
internal sealed record ScenarioResult(Scenario Scenario, FitResult Fit, ScenarioNumbers? Numbers)
{
    /// <summary>Its own. Those that it shares with its fit's other scenarios are the fit's.</summary>
    public IReadOnlyList<Finding> Findings => [.. Corrections, .. Numbers?.Findings ?? []];

    /// <summary>Where it was saved under rules that have since been corrected, the warnings that say so.</summary>
    public IReadOnlyList<Finding> Corrections { get; init; } = [];

    /// <summary>
    /// What its headline estimand is adjusted for, in words. A sweep that did not keep them gets some that are true of
    /// any trial.
    /// </summary>
    public string Meaning =>
        Numbers?.Meaning
        ?? Scenario.Analysis.Economics.Estimand switch
        {
            Estimand.Adjusted =>
                $"adjusted for {Units.List(Scenario.Analysis.Economics.AdjustFor.Prepend("any baseline"))}",
            _ => ResultWording.Meaning(
                Scenario.Analysis.Economics,
                hasBaselineCost: false,
                hasBaselineBenefit: false,
                Scenario.Analysis.Labels
            ),
        };
}

internal sealed record EstimandSummary(EstimandName Name, DrawSummary Summary);

/// <summary>An arm minus control, at the means. The ICER is null where <see cref="Increment.Icer"/> is.</summary>
internal sealed record MeanIncrement(double Cost, double Qalys, Verdict Verdict, double? Icer);

/// <summary>A decision, with the net benefit over control of each other arm.</summary>
internal sealed record ThresholdNumbers(Decision Decision, IReadOnlyList<Interval> NetBenefits);

/// <summary>One scenario's numbers.</summary>
/// <param name="Arms">The arms' names, control first.</param>
/// <param name="Estimands">Every estimand, as in summary.csv.</param>
/// <param name="Increments">For each arm but control, under the scenario's headline estimand.</param>
/// <param name="Thresholds">For each of the scenario's thresholds, under the same.</param>
internal sealed record ScenarioNumbers(
    IReadOnlyList<string> Arms,
    IReadOnlyList<EstimandSummary> Estimands,
    IReadOnlyList<MeanIncrement> Increments,
    IReadOnlyList<ThresholdNumbers> Thresholds
)
{
    /// <summary>As <see cref="ScenarioResult.Findings"/>.</summary>
    public IReadOnlyList<Finding> Findings { get; init; } = [];

    /// <summary>As <see cref="ScenarioResult.Meaning"/>.</summary>
    public string? Meaning { get; init; }

    /// <summary>By arm; none under missing at random.</summary>
    public IReadOnlyList<Moved> Moved { get; init; } = [];

    /// <summary>
    /// As <see cref="Estimation.Moved.IsNothing"/>. Such a scenario is no evidence that a decision holds.
    /// </summary>
    public bool MovedNothing { get; init; }

    /// <summary>
    /// Whether a few extreme draws carry a mean: its sd, usually a quarter of its 95% interval's width, exceeds that
    /// width.
    /// </summary>
    public bool HasHeavyTail =>
        Estimands.Any(estimand =>
            estimand.Summary.Sd > estimand.Summary.Upper - estimand.Summary.Lower
            && estimand.Summary.Upper > estimand.Summary.Lower
        );

    public static ScenarioNumbers Of(Estimates estimates, EconomicsSpec question)
    {
        var results = CostEffectiveness.Of(estimates.Estimands, question);
        ThresholdNumbers At(double threshold) =>
            new(
                results.At(threshold),
                [.. results.Increments.Select(increment => Interval.Of(increment.NetBenefits(threshold)))]
            );
        return new ScenarioNumbers(
            [.. results.Arms.Select(arm => arm.Name)],
            [.. estimates.Estimands.Select(estimand => new EstimandSummary(estimand.Name, estimand.Summary))],
            [
                .. results.Increments.Select(increment => new MeanIncrement(
                    increment.MeanCost,
                    increment.MeanQalys,
                    increment.Verdict,
                    increment.Icer
                )),
            ],
            [.. question.Thresholds.Select(At)]
        );
    }

    public DrawSummary this[EstimandName name] => Estimands.First(estimand => estimand.Name == name).Summary;
}
