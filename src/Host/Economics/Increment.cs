namespace GpuCea.Economics;

/// <summary>Where an increment's means fall on the cost-effectiveness plane.</summary>
internal enum Verdict
{
    /// <summary>North-east: more QALYs at more cost.</summary>
    CostPerQalyGained,

    /// <summary>South-west: fewer QALYs at less cost.</summary>
    SavingPerQalyLost,

    /// <summary>South-east: no worse on either count, and better on one.</summary>
    Dominant,

    /// <summary>North-west: no better on either count, and worse on one.</summary>
    Dominated,

    Equivalent,
}

/// <summary>One arm minus another.</summary>
internal sealed record Increment(ArmDraws Arm, ArmDraws Comparator)
{
    // Draws are single precision, so means that differ by less than this share of their size are the same.
    private const double Rounding = 5e-7;

    public double MeanCost => Difference(Arm.MeanCost, Comparator.MeanCost);

    public double MeanQalys => Difference(Arm.MeanQalys, Comparator.MeanQalys);

    public Verdict Verdict => VerdictOf(MeanCost, MeanQalys);

    public static Verdict VerdictOf(double cost, double qalys) =>
        (cost, qalys) switch
        {
            (0, 0) => Verdict.Equivalent,
            (<= 0, >= 0) => Verdict.Dominant,
            (>= 0, <= 0) => Verdict.Dominated,
            (> 0, > 0) => Verdict.CostPerQalyGained,
            _ => Verdict.SavingPerQalyLost,
        };

    /// <summary>
    /// Mean cost over mean QALYs; null where neither is traded for the other, and a ratio would mislead.
    /// </summary>
    public double? Icer =>
        Verdict is Verdict.CostPerQalyGained or Verdict.SavingPerQalyLost ? MeanCost / MeanQalys : null;

    public float[] Costs() => Draws.Difference(Arm, Comparator, 0, 1);

    public float[] Qalys() => Draws.Difference(Arm, Comparator, 1, 0);

    /// <summary>Draws of threshold × incremental QALYs − incremental cost.</summary>
    public float[] NetBenefits(double threshold) => Draws.Difference(Arm, Comparator, (float)threshold, -1);

    public double ExpectedNetBenefit(double threshold) =>
        Arm.ExpectedNetBenefit(threshold) - Comparator.ExpectedNetBenefit(threshold);

    private static double Difference(double a, double b) => Math.Abs(a - b) <= Rounding * Math.Abs(a) ? 0 : a - b;
}
