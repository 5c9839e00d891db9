using GpuCea.Models.Analyses;

namespace GpuCea.Models.Families;

/// <summary>A named choice of one family for each kind of outcome.</summary>
internal sealed record Variant(string Name, string Counts, string Money, string Utility)
{
    public static Variant Pooled { get; } = new("pooled", "negative-binomial", "hurdle-gamma", "hurdle-beta");

    public static IReadOnlyList<Variant> All { get; } =
    [
        Pooled,
        new("normal", "normal", "normal", "normal"),
        new("beta-gamma", "gamma", "gamma", "beta"),
        new("poisson-fe", "poisson", "gamma", "beta"),
        new("poisson-re", "poisson-re", "gamma", "beta"),
        new("hurdle", "negative-binomial", "hurdle-gamma", "hurdle-beta"),
    ];

    /// <summary>The outcome's own family if it names one, else its variant's.</summary>
    public static Family FamilyOf(OutcomeSpec outcome, ModelSpec model)
    {
        var variant = All.First(v => v.Name == model.Variant);
        return Family.Named(
            outcome.Family
                ?? outcome switch
                {
                    UtilitySpec => variant.Utility,
                    MeasureSpec => "normal",
                    CostSpec { UnitCost: not null, Once: false } => variant.Counts,
                    _ => variant.Money,
                }
        );
    }

    public static Holds KindOf(OutcomeSpec outcome) =>
        outcome switch
        {
            UtilitySpec => Holds.Utility,
            MeasureSpec => Holds.Measure,
            CostSpec { UnitCost: not null } => Holds.Counts,
            _ => Holds.Money,
        };
}
