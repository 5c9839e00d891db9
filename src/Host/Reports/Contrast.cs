using GpuCea.Documents;
using GpuCea.Economics;
using GpuCea.Phrasing;

namespace GpuCea.Reports;

/// <summary>One arm minus control. What is asked at a threshold is null where the analysis does not have it.</summary>
internal sealed record Contrast(AnalysisResults Results, int Arm)
{
    /// <summary>As the data have it.</summary>
    public string ArmName => Results.Arms[Arm];

    public string Name => Wording.Minus(Results.Label(Arm), Results.Label(0));

    public Interval CostInterval => Results.IntervalOf(Quantity.IncCost, Arm);

    /// <summary>The incremental benefit, of which more is better.</summary>
    public Interval GainInterval => Results.Units.OwnScale(Results.IntervalOf(Results.GainName, Arm));

    public Entry Cost => Results.Costs[Place];

    public Entry Benefit => Results.Benefits[Place];

    public Entry? LifeYears => Results.LifeYears.ElementAtOrDefault(Place);

    public Entry Icer
    {
        get
        {
            var means = Results.Numbers.Increments[Arm - 1];
            return Entries.Icer(means.Verdict, means.Cost, means.Qalys, Results.Units);
        }
    }

    private int Place => Results.Arms.Count + Arm - 1;

    public Interval? NetBenefitInterval(double threshold) => Results.At(threshold)?.NetBenefits[Arm - 1];

    public double? Probability(double threshold) => Results.At(threshold)?.Decision.Probabilities[Arm];

    public Entry? NetBenefit(double threshold) =>
        NetBenefitInterval(threshold) is { } interval ? Entries.Of(interval, Results.NetBenefitNotation) : null;

    public Entry? Chance(double threshold) => Results.Chance(Arm, threshold);
}
