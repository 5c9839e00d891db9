using GpuCea.Documents;
using GpuCea.Economics;
using GpuCea.Phrasing;

namespace GpuCea.Reports;

/// <summary>One arm minus control. What is asked at a threshold is null where the analysis does not have it.</summary>
internal sealed record Contrast(AnalysisResults Results, int Arm)
{
    public string ArmName => Results.Arms[Arm];

    public string Name => Wording.Minus(ArmName, Results.Arms[0]);

    public Interval CostInterval => Results.IntervalOf(Quantity.IncCost, Arm);

    /// <summary>The incremental benefit, of which more is better.</summary>
    public Interval GainInterval =>
        Results.Question.Effect is null
            ? Results.IntervalOf(Quantity.IncQaly, Arm)
            : Results.Units.OwnScale(Results.IntervalOf(Quantity.IncEffect, Arm));

    public Entry Cost => Entries.Money(CostInterval, Results.Units);

    public Entry Benefit => Entries.Benefit(GainInterval, Results.Units);

    public Entry? LifeYears => Results.Years(Quantity.IncLifeYears, Arm);

    public Entry Icer
    {
        get
        {
            var means = Results.Numbers.Increments[Arm - 1];
            return Entries.Icer(means.Verdict, means.Cost, means.Qalys, Results.Units);
        }
    }

    public Interval? NetBenefitInterval(double threshold) => Results.At(threshold)?.NetBenefits[Arm - 1];

    public double? Probability(double threshold) => Results.At(threshold)?.Decision.Probabilities[Arm];

    public Entry? NetBenefit(double threshold) =>
        NetBenefitInterval(threshold) is { } interval ? Entries.Money(interval, Results.Units) : null;

    public Entry? Chance(double threshold) => Results.Chance(Arm, threshold);
}
