namespace GpuCea.Bench.Coverage;

/// <summary>An increment's estimate and 95% interval.</summary>
internal readonly record struct Estimate(double Mean, double Lower, double Upper)
{
    public static Estimate None { get; } = new(double.NaN, double.NaN, double.NaN);
}

/// <summary>One method's estimate of one increment in one trial, beside what it should have been.</summary>
/// <param name="Estimate">The estimate.</param>
/// <param name="Full">What the same trial gives with nothing missing, which is itself unbiased.</param>
/// <param name="Truth">The population's increment; NaN where there is no population.</param>
internal sealed record Score(Estimate Estimate, double Full, double Truth)
{
    // 2/α, for a 95% interval (Gneiting and Raftery 2007).
    private const double PenaltyPerMiss = 40;

    public double Gap => Estimate.Mean - Full;

    public double Width => Estimate.Upper - Estimate.Lower;

    /// <summary>100 or 0.</summary>
    public double Covered =>
        double.IsNaN(Truth) ? double.NaN
        : Miss > 0 ? 0
        : 100;

    public double IntervalScore => Width + PenaltyPerMiss * Miss;

    private double Miss => Math.Max(Math.Max(Estimate.Lower - Truth, Truth - Estimate.Upper), 0);

    /// <summary>The root mean square gap from the nothing-missing estimate: one method's over another's.</summary>
    public static Measured DistanceRatio(IEnumerable<(Score Over, Score Under)> pairs) =>
        Ratio(pairs, score => score.Gap * score.Gap).Root();

    public static Measured Ratio(IEnumerable<(Score Over, Score Under)> pairs, Func<Score, double> figure) =>
        Measured.Ratio([.. pairs.Select(pair => (figure(pair.Over), figure(pair.Under)))]);
}
