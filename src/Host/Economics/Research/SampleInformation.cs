namespace GpuCea.Economics.Research;

/// <summary>
/// The expected value per person of another such trial with so many people an arm (EVSI), at each threshold.
/// </summary>
internal sealed record SampleInformation(int PerArm, double[] Values, double[] Errors)
{
    // Sizes run from a sixteenth of this trial's to 32 times it, each about 1.4 times the last.
    private const int Smallest = -8,
        Largest = 10;

    /// <summary>
    /// This trial's posterior rests on its n₀ people an arm. After n more, the posterior mean varies about today's with
    /// n / (n + n₀) of today's variance, so the draws are shrunk to that. It is exact where the posterior is Normal.
    /// </summary>
    /// <param name="learnable">The draws, without any uncertainty that no trial removes.</param>
    /// <param name="results">The draws that decide today.</param>
    /// <param name="people">Each arm's size.</param>
    /// <param name="thresholds">The thresholds.</param>
    /// <param name="effectiveDraws">The effective sample size of the draws.</param>
    public static List<SampleInformation> Of(
        CostEffectiveness learnable,
        CostEffectiveness results,
        IReadOnlyList<int> people,
        IReadOnlyList<Decision> thresholds,
        double effectiveDraws
    )
    {
        var worth = people.Count / people.Sum(size => 1.0 / size);
        var sizes = Enumerable
            .Range(Smallest, Largest - Smallest + 1)
            .Select(step => Size(people.Average(), step))
            .Distinct();
        return
        [
            .. sizes.Select(size =>
            {
                var shrink = Math.Sqrt(size / (size + worth));
                float[] Shrunk(float[] draws, double mean, double centre) =>
                    Array.ConvertAll(draws, draw => (float)(centre + shrink * (draw - mean)));
                var means = new CostEffectiveness([
                    .. learnable.Arms.Zip(results.Arms, (arm, today) =>
                        new ArmDraws(
                            arm.Name,
                            Shrunk(arm.Costs, arm.MeanCost, today.MeanCost),
                            Shrunk(arm.Qalys, arm.MeanQalys, today.MeanQalys)
                        )
                    ),
                ]);
                var decisions = thresholds.Select(today => means.At(today.Threshold)).ToList();
                return new SampleInformation(
                    size,
                    [.. decisions.Zip(thresholds, (then, today) => Math.Min(then.Evpi, today.Evpi))],
                    [.. decisions.Select(then => then.LossSd / Math.Sqrt(effectiveDraws))]
                );
            }),
        ];
    }

    // Two significant digits, but for this trial's own size.
    private static int Size(double own, int step)
    {
        var size = Math.Max(own * Math.Pow(2, step / 2.0), 1);
        var unit = step == 0 ? 1 : Math.Max(Math.Pow(10, Math.Floor(Math.Log10(size)) - 1), 1);
        return (int)(Math.Round(size / unit, MidpointRounding.AwayFromZero) * unit);
    }
}
