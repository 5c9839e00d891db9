using GpuCea.Economics;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Sampling;
using GpuCea.Shifts;

namespace GpuCea.Sweeps;

/// <summary>The draws and numbers of any scenario that one unshifted fit serves.</summary>
internal sealed class FitFindings(ModelGraph model, Posterior posterior)
{
    private readonly ShiftedEstimands shifted = new(model, posterior);

    /// <summary>Under the analysis's shift and headline estimand.</summary>
    public CostEffectiveness Draws(Analysis analysis) => Draws(analysis.Economics.Estimand, ShiftRule.Of(analysis, model));

    public Findings[] Of(IReadOnlyList<Scenario> scenarios, ParallelOptions parallel)
    {
        var findings = new Findings[scenarios.Count];
        Parallel.For(0, findings.Length, parallel, i => findings[i] = Of(scenarios[i].Analysis));
        return findings;
    }

    private Findings Of(Analysis analysis)
    {
        var rules = ShiftRule.Of(analysis, model);
        var results = Draws(analysis.Economics.Estimand, rules);
        return new Findings(
            [.. results.Arms.Select(arm => arm.Name)],
            [.. posterior.Estimands.Select(estimand => new EstimandSummary(estimand.Name, shifted.Summary(estimand, rules)))],
            [.. results.Increments.Select(increment => new MeanIncrement(increment.MeanCost, increment.MeanQalys, increment.Verdict, increment.Icer))],
            [.. analysis.Economics.Thresholds.Select(threshold =>
                new ThresholdFindings(results.At(threshold), [.. results.Increments.Select(increment => Interval.Of(increment.NetBenefits(threshold)))]))]);
    }

    private CostEffectiveness Draws(Estimand headline, List<ShiftRule> rules) => CostEffectiveness.Of(
        [.. from estimand in posterior.Estimands
            where estimand.Name.Estimand == headline && estimand.Name.Quantity is Quantity.Cost or Quantity.Qaly
            select estimand with { Draws = shifted.Draws(estimand, rules) }],
        headline);
}
