using GpuCea.Models.Analyses;
using GpuCea.Models.Families;

namespace GpuCea.Models.Graph.Variants;

/// <summary>
/// What model.variant names: a model, and a family for each kind of outcome. <see cref="All"/> is the whole catalogue.
/// </summary>
internal sealed record Variant(string Name, IModel Model, string Counts, string Money, string Utility)
{
    public static IReadOnlyList<Variant> All { get; } =
    [
        new("empirical", new Empirical(), "empirical", "empirical", "empirical") { Measure = "empirical" },
        new("pooled", new Pooled(), "negative-binomial", "hurdle-gamma", "hurdle-beta"),
        new("normal", new VisitByVisit(), "normal", "normal", "normal"),
        new("beta-gamma", new VisitByVisit(), "gamma", "gamma", "beta"),
        new("poisson-fe", new VisitByVisit(), "poisson", "gamma", "beta"),
        new("poisson-re", new VisitByVisit(), "poisson-re", "gamma", "beta"),
        new("hurdle", new VisitByVisit(), "negative-binomial", "hurdle-gamma", "hurdle-beta"),
    ];

    public string Measure { get; init; } = "normal";

    /// <summary>What init writes, and what an analysis that names none is advised to take.</summary>
    public static Variant Recommended => Named("empirical");

    public static Variant Pooled => Named("pooled");

    public static Variant Named(string name) => All.First(variant => variant.Name == name);

    public static Variant Of(ModelSpec model) => Named(model.Variant);

    public static Family FamilyOf(OutcomeSpec outcome, ModelSpec model) => Of(model).FamilyOf(outcome);

    public static Holds KindOf(OutcomeSpec outcome) =>
        outcome switch
        {
            UtilitySpec => Holds.Utility,
            MeasureSpec => Holds.Measure,
            CostSpec { UnitCost: not null } => Holds.Counts,
            _ => Holds.Money,
        };

    /// <summary>The outcome's own family if it names one, else the variant's.</summary>
    public Family FamilyOf(OutcomeSpec outcome)
    {
        var usual = outcome switch
        {
            UtilitySpec => Utility,
            MeasureSpec => Measure,
            CostSpec { UnitCost: not null, Once: false } => Counts,
            _ => Money,
        };
        return Family.Named(outcome.Family ?? usual);
    }
}
