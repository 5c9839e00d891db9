using GpuCea.Models.Analyses;
using GpuCea.Models.Families;
using static System.FormattableString;

namespace GpuCea.Models.Graph.Variants;

/// <summary>The pooled model. The items that vary most in money lead, and predict the others at their visit.</summary>
internal sealed class Pooled : SharedFollowUps
{
    public override int? LeadingItems => Leading;

    /// <summary>Weakly informative in every part, whatever the family.</summary>
    public override CoefficientPriors Priors(RegressionPart part, Outcome outcome, Priors keys) =>
        CoefficientPriors.Weak(keys, Strength);

    public override bool Borrows(Family family) => family.IsBinned;

    public override ModelAccount Account(IReadOnlyList<Outcome> outcomes, Analysis analysis, int visits) =>
        new(
            Structure: "Missing values were imputed at the level of the "
                + "item in one Bayesian longitudinal model, after Ling, "
                + "Gabrio and Baio. In each arm, an outcome's follow-up visits shared one regression, "
                + "with an intercept for "
                + "each visit and, for costs, the length of the period as exposure.",
            Predictors: visits == 1
                ? "Each outcome depended on those before it, measures first."
                : "Each outcome depended on its own last value and its own earlier mean, "
                    + "on the other outcomes' observed "
                    + "past with costs weighted by their spread, on anything recorded once, "
                    + "and on what came before it at "
                    + "the same visit: the measures, the utility, "
                    + "and a summary of the three items whose costs varied most.",
            Priors: Invariant($"Those effects' standard deviations were multiplied by {Strength(TermKind.Own)} ")
                + Invariant($"for an outcome's own past, by {Strength(TermKind.Other)} for another outcome, ")
                + Invariant($"by {Strength(TermKind.Summary)} for a summary of several ")
                + Invariant($"and by {Strength(TermKind.Covariate)} for a covariate.")
        );

    /// <summary>As much as it varies in money.</summary>
    protected override double Weight(Outcome cost) => cost.ObservedSd > 0 ? cost.ObservedSd : 0;

    protected override IEnumerable<Outcome> First(IEnumerable<Outcome> outcomes) => ByWeight(outcomes).Take(Leading);

    /// <summary>A leading item sees those that lead it, and any other item sees them all.</summary>
    protected override (Outcome, double)[] Companions(NodeTerms item) =>
        Weighted(First(item.Outcomes).TakeWhile(other => other != item.Outcome));

    // What the prior sd of each kind of effect is multiplied by. Tuned on the imputation study's tuning seeds.
    private static double Strength(TermKind kind) =>
        kind switch
        {
            TermKind.Own => 0.8,
            TermKind.Other => 0.9,
            TermKind.Covariate => 0.5,
            TermKind.Summary => 0.5,
            TermKind.Intercept or TermKind.Visit or TermKind.NearDeath => 1,
        };
}
