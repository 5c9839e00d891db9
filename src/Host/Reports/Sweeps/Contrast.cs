using GpuCea.Economics;
using GpuCea.Phrasing;
using GpuCea.Sweeps;

namespace GpuCea.Reports.Sweeps;

/// <summary>One arm minus control in one scenario, under its headline estimand.</summary>
internal sealed record Contrast(ScenarioResult Result, ScenarioNumbers ScenarioNumbers, int Arm)
{
    public Interval Cost => Of(Quantity.IncCost);

    /// <summary>The incremental benefit, of which more is better.</summary>
    public Interval Qalys =>
        Result.Scenario.Analysis.Economics is { Effect: not null } question
            ? new Units(question).OwnScale(Of(Quantity.IncEffect))
            : Of(Quantity.IncQaly);

    public string Icer(Units units) =>
        units.Icer(
            ScenarioNumbers.Increments[Arm - 1].Verdict,
            ScenarioNumbers.Increments[Arm - 1].Cost,
            ScenarioNumbers.Increments[Arm - 1].Qalys
        );

    /// <summary>Null where the scenario does not have that threshold.</summary>
    public Interval? NetBenefit(double threshold) => At(threshold)?.NetBenefits[Arm - 1];

    public double? Probability(double threshold) => At(threshold)?.Decision.Probabilities[Arm];

    private ThresholdNumbers? At(double threshold) =>
        ScenarioNumbers.Thresholds.FirstOrDefault(at => at.Decision.Threshold == threshold);

    private Interval Of(Quantity quantity)
    {
        var summary = ScenarioNumbers[
            new EstimandName(Result.Scenario.Analysis.Economics.Estimand, ScenarioNumbers.Arms[Arm], quantity)
        ];
        return new Interval(summary.Mean, summary.Median, summary.Lower, summary.Upper);
    }
}
