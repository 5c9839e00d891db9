namespace GpuCea.Models.Analyses;

/// <summary>When an outcome was asked, as the analysis file says it. All else reads <see cref="MonthsIn"/>.</summary>
internal sealed record Timing
{
    public static Timing EveryVisit { get; } = new();

    public static Timing OneOff { get; } = new() { Once = true };

    public static Timing AfterBaseline { get; } = new() { SkipsBaseline = true };

    public bool Once { get; init; }

    public bool SkipsBaseline { get; init; }

    /// <summary>The outcome's own months, increasing; empty where it follows the trial's.</summary>
    public IReadOnlyList<double> Months { get; init; } = [];

    /// <summary>The shortest way to say that an outcome was asked at some of a trial's months.</summary>
    public static Timing At(IReadOnlyList<double> own, IReadOnlyList<double> trialMonths) =>
        own.SequenceEqual(trialMonths) ? EveryVisit
        : own.SequenceEqual(trialMonths.Skip(1)) ? AfterBaseline
        : new Timing { Months = own };

    public static bool AreInOrder(IReadOnlyList<double> months) =>
        months.Zip(months.Skip(1)).All(pair => pair.First < pair.Second);

    /// <summary>The month of each of the outcome's visits. What is recorded once has one visit, and no month.</summary>
    public IReadOnlyList<double?> MonthsIn(IReadOnlyList<double> trialMonths) =>
        Once
            ? [null]
            :
            [
                .. (Months.Count > 0 ? Months : trialMonths.Skip(SkipsBaseline ? 1 : 0)).Select(month =>
                    (double?)month
                ),
            ];
}
