using GpuCea.Economics;
using GpuCea.Phrasing;
using GpuCea.Sweeps;

namespace GpuCea.Reports.Sweeps;

/// <summary>One arm minus control in one scenario, under its headline estimand.</summary>
internal sealed record Contrast(ScenarioResult Result, Findings Findings, int Arm)
{
    public Interval Cost => Of(Quantity.IncCost);

    /// <summary>The incremental benefit, of which more is better.</summary>
    public Interval Qalys =>
        Result.Scenario.Analysis.Economics is { Effect: not null } question
            ? new Units(question).OwnScale(Of(Quantity.IncEffect))
            : Of(Quantity.IncQaly);

    public string Icer(Units units) =>
        units.Icer(
            Findings.Increments[Arm - 1].Verdict,
            Findings.Increments[Arm - 1].Cost,
            Findings.Increments[Arm - 1].Qalys
        );

    /// <summary>Null where the scenario does not have that threshold.</summary>
    public Interval? NetBenefit(double threshold) => At(threshold)?.NetBenefits[Arm - 1];

    public double? Probability(double threshold) => At(threshold)?.Decision.Probabilities[Arm];

    private ThresholdFindings? At(double threshold) =>
        Findings.Thresholds.FirstOrDefault(at => at.Decision.Threshold == threshold);

    private Interval Of(Quantity quantity)
    {
        var summary = Findings[
            new EstimandName(Result.Scenario.Analysis.Economics.Estimand, Findings.Arms[Arm], quantity)
        ];
        return new Interval(summary.Mean, summary.Median, summary.Lower, summary.Upper);
    }
}
