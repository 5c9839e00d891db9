namespace GpuCea.Storage;

/// <summary>
/// Formats 1 and 2 kept only the words of a warning. These are the words that they used, so this table never follows
/// today's. It knows those that a new question replaces, those on the model, and those on the draws.
/// </summary>
internal static class EarlierWarnings
{
    private static readonly (string Words, FindingKind Kind)[] Known =
    [
        ("init guessed that ", Codes.Unconfirmed),
        ("The unit cost is 1 for ", Codes.UnitCost1),
        (", is taken as baseline: its costs are not counted", Codes.LateBaseline),
        (" not asked that late, and count", Codes.UnevenFollowUp),
        (" is above zero only at baseline, ", Codes.BaselineOnlyCost),
        (" who had died by its last visit. ", Codes.EffectOfDead),
        ("The thresholds are the usual ones for a QALY", Codes.QalyThresholds),
        ("The assumption under [mnar] moved nothing", Codes.MovedNothing),
        (" are not discounted. Most funders", Codes.Undiscounted),
        ("A one-off cost falls at baseline, so ", Codes.OneOffInFull),
        (" is scaled up from its recall to the time lived", Codes.ScaledDeathPeriod),
        (" changed nothing: this trial's model is the same", Codes.IdleSetting),
        (" changed nothing: ", Codes.IdleKey),
        (" changed only the life-years: ", Codes.IdleKey),
        (", so its hurdle has no ", Codes.ReducedNode),
        (", so it is taken as that constant", Codes.ReducedNode),
        (" is recorded only for people who died in the period", Codes.ReducedNode),
        (" clusters, so its imputations have no cluster intercepts", Codes.ManyClusters),
        ("The pattern mixture ", Codes.PatternBound),
        (" is informed by their observed cells.", Codes.PatternDelta),
        (" is a pure assumption: they have no observed cell", Codes.PatternDelta),
        ("The period of a death lacks ", Codes.OrdinaryDeathPeriods),
        ("Heavy tail: ", Codes.HeavyTail),
        ("Not converged", Codes.NotConverged),
    ];

    public static Finding Read(string warning)
    {
        var kind = Array.Find(Known, known => warning.Contains(known.Words, StringComparison.Ordinal)).Kind;
        return (kind ?? Codes.EarlierWarning).Says(warning);
    }
}
