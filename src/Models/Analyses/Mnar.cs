namespace GpuCea.Models.Analyses;

/// <summary>A departure from missing at random.</summary>
internal abstract record Mnar;

/// <summary>The paper's pattern mixture. A null <paramref name="Upper"/> is the paper's bound.</summary>
internal sealed record PatternMixture(IReadOnlyList<string> Items, double? Upper) : Mnar;

/// <summary>A delta adjustment of the imputed values, which needs no new fit.</summary>
internal sealed record Shift(ByOutcomeAndArm Factor, ByOutcomeAndArm Add) : Mnar;

/// <summary>A logistic model of missingness, with the coefficient of the value itself fixed.</summary>
internal sealed record Selection(ByOutcomeAndArm Coefficient) : Mnar;

internal sealed record OutcomeArmValue(string Outcome, string Arm, double Value);

/// <summary>Numbers keyed by outcome and arm, where "costs" is every repeated item and "all" every arm.</summary>
internal sealed record ByOutcomeAndArm(IReadOnlyList<OutcomeArmValue> Entries)
{
    public const string EveryItem = "costs";
    public const string EveryArm = "all";

    /// <summary>The most specific entry: a named outcome beats "costs", and then a named arm beats "all".</summary>
    public double? For(OutcomeSpec outcome, string arm) =>
        Of(outcome.Name, arm) ?? (outcome is CostSpec { Once: false } ? Of(EveryItem, arm) : null);

    private double? Of(string outcome, string arm) =>
        (Entries.FirstOrDefault(e => e.Outcome == outcome && e.Arm.Equals(arm, StringComparison.OrdinalIgnoreCase))
            ?? Entries.FirstOrDefault(e => e.Outcome == outcome && e.Arm == EveryArm))?.Value;
}
