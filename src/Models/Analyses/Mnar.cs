namespace GpuCea.Models.Analyses;

/// <summary>A departure from missing at random.</summary>
internal abstract record Mnar;

/// <summary>The paper's pattern mixture. A null <paramref name="Upper"/> is the paper's bound.</summary>
internal sealed record PatternMixture(IReadOnlyList<string> Items, double? Upper) : Mnar;

/// <summary>A delta adjustment of the imputed values, which needs no new fit.</summary>
internal sealed record Shift(ByOutcomeAndArm Factor, ByOutcomeAndArm Add) : Mnar
{
    /// <summary>Between arms, of the values that are uncertain.</summary>
    public double Correlation { get; init; }
}

internal enum ReferenceMethod
{
    Jump,
    Increments,
    Copy,
}

/// <summary>Reference-based imputation after drop-out, which needs no new fit.</summary>
/// <param name="Method">Which of Carpenter, Roger and Kenward's (2013).</param>
/// <param name="Reference">The arm, in any letter case; null for control.</param>
/// <param name="Outcomes">
/// The outcomes that it moves, by their own spelling of their names; empty for every repeated one.
/// </param>
/// <param name="Then">A shift of what it imputes.</param>
internal sealed record ReferenceBased(
    ReferenceMethod Method,
    string? Reference,
    IReadOnlyList<string> Outcomes,
    Shift? Then = null
) : Mnar;

/// <summary>A logistic model of missingness, with the coefficient of the value itself fixed.</summary>
internal sealed record Selection(ByOutcomeAndArm Coefficient) : Mnar
{
    /// <summary>Between arms, of the coefficients that are uncertain.</summary>
    public double Correlation { get; init; }
}

/// <summary>A number; or, with a positive <paramref name="Sd"/>, the mean of a Normal belief about it.</summary>
internal sealed record OutcomeArmValue(string Outcome, string Arm, double Value, double Sd = 0);

/// <summary>Numbers keyed by outcome and arm, where "costs" is every repeated item and "all" every arm.</summary>
internal sealed record ByOutcomeAndArm(IReadOnlyList<OutcomeArmValue> Entries)
{
    public const string EveryItem = "costs";
    public const string EveryArm = "all";

    /// <summary>The most specific entry: a named outcome beats "costs", and then a named arm beats "all".</summary>
    public OutcomeArmValue? EntryFor(OutcomeSpec outcome, string arm) =>
        Of(outcome.Name, arm) ?? (outcome is CostSpec { Once: false } ? Of(EveryItem, arm) : null);

    public double? For(OutcomeSpec outcome, string arm) => EntryFor(outcome, arm)?.Value;

    private OutcomeArmValue? Of(string outcome, string arm) =>
        Entries.FirstOrDefault(e => e.Outcome == outcome && ArmName.Same(e.Arm, arm))
        ?? Entries.FirstOrDefault(e => e.Outcome == outcome && e.Arm == EveryArm);
}
