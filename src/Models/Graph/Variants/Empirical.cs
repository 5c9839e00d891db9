using GpuCea.Models.Analyses;
using GpuCea.Models.Families;
using GpuCea.Models.Laws;

namespace GpuCea.Models.Graph.Variants;

/// <summary>
/// The empirical model. Its variant gives every outcome an ordered logistic regression on bins of the observed values,
/// and the arms lend each other those regressions' priors. No price enters it. Its numbers were chosen on the coverage
/// study's tuning seeds.
/// </summary>
internal sealed class Empirical : SharedFollowUps
{
    // Two items go together if their correlation is this many standard errors from 0.
    private const double Clear = 2;

    public override int? LeadingItems => null;

    /// <summary>
    /// A rare item's few users say little of what predicts it, so its priors lean the usual way. A score's step from
    /// baseline has a slope of its own: treatment starts there, and one slope for every step would understate how much
    /// worse those are who leave at once.
    /// </summary>
    public override IEnumerable<Term> Terms(NodeTerms node)
    {
        var utility = node.Outcomes.FirstOrDefault(outcome => outcome.IsUtility)?.Name;
        double UsualEffect(Term term) =>
            term.Kind switch
            {
                TermKind.Own when term.Name == "lag." + node.Outcome.Name => 0.25,
                TermKind.Own when term.Name == "past." + node.Outcome.Name => 0.6,
                TermKind.Other when term.Name == utility => -0.45,
                TermKind.Summary when term.Name == "costs" => 0.35,
                TermKind.Summary when term.Name == "past.costs" => 0.15,
                _ => 0,
            };
        Term Leaning(Term term) => term with { PriorMean = UsualEffect(term) / term.Unit };
        return node.Outcome switch
        {
            { IsCost: false } => base.Terms(node).Append(node.FirstLag()),
            { IsOneOff: false, Family.IsBinned: true } => base.Terms(node).Select(Leaning),
            _ => base.Terms(node),
        };
    }

    public override CoefficientPriors Priors(RegressionPart part, Outcome outcome, Priors keys) =>
        CoefficientPriors.Weak(keys, outcome is { IsCost: true, Family.IsBinned: true } ? StrengthForCosts : Strength);

    public override bool Borrows(Family family) => family.Law is OrdinalLaw;

    public override ModelAccount Account(IReadOnlyList<Outcome> outcomes, Analysis analysis, int visits) =>
        new(
            Structure: "Missing values were imputed at the level of the item in one Bayesian longitudinal model, "
                + "after Ling, Gabrio and Baio. In each arm, an outcome's follow-up visits shared one regression, "
                + "with an intercept for each visit.",
            Predictors: visits == 1
                ? "Each outcome depended on those before it, measures first."
                : "Each outcome depended on its own last value and its own earlier mean, on the other outcomes' "
                    + "observed past, on anything recorded once, and on what came before it at the same visit: "
                    + "the measures, the utility, and up to three items with which it was most correlated.",
            Priors: "That fit had weakly informative Normal priors, "
                + "which for a cost expected more use after use and with a lower utility."
        );

    /// <summary>The variance of its bins' scores, which grows with the share of people who use it.</summary>
    protected override double Weight(Outcome cost) =>
        cost.Coding.Binning is { } binning
            ? binning.Bins.Zip(binning.Scores, (bin, score) => bin.Length * score * score).Sum()
                / binning.Bins.Sum(bin => bin.Length)
            : 1;

    protected override IEnumerable<Outcome> First(IEnumerable<Outcome> outcomes) => ByWeight(outcomes);

    /// <summary>Of the items before it, those that go with it most clearly, each weighted by its correlation.</summary>
    protected override (Outcome, double)[] Companions(NodeTerms item)
    {
        var earlier =
            from other in First(item.Outcomes).TakeWhile(other => other != item.Outcome)
            let found = item.CorrelationWith(other)
            let clarity = Math.Abs(found.Value) * Math.Sqrt(found.Pairs)
            where clarity > Clear
            orderby clarity descending
            select (other, found.Value);
        return [.. earlier.Take(Leading)];
    }

    // What the prior sd of each kind of effect is multiplied by.
    private static double Strength(TermKind kind) =>
        kind switch
        {
            TermKind.Own => 1.5,
            TermKind.Other => 0.9,
            TermKind.Covariate => 0.3,
            TermKind.Summary => 0.5,
            TermKind.Intercept or TermKind.Visit or TermKind.NearDeath => 1,
        };

    // Under a logit link an effect multiplies the chance of the dearest bins, so an idle one adds much noise to a mean.
    private static double StrengthForCosts(TermKind kind) =>
        kind switch
        {
            TermKind.Own => 0.6,
            TermKind.Other => 0.4,
            TermKind.Covariate => 0.15,
            TermKind.Summary => 0.2,
            TermKind.Intercept or TermKind.Visit or TermKind.NearDeath => 1,
        };
}
