using GpuCea.Models.Analyses;
using GpuCea.Models.Families;

namespace GpuCea.Models.Graph.Variants;

/// <summary>
/// The model of Ling, Gabrio and Baio. Each outcome at each visit has a regression of its own, on the scores and on
/// every item listed before it in its group.
/// </summary>
internal sealed class VisitByVisit : IModel
{
    public bool NodesStandAlone => true;

    public bool OneOffsSeeBaseline => false;

    public int? LeadingItems => null;

    /// <summary>
    /// Outcome by outcome as they are listed, but that a one-off that names a baseline value waits for it.
    /// </summary>
    public IEnumerable<(Outcome Outcome, int Visit)> Order(IReadOnlyList<Outcome> outcomes, double baseline) =>
        outcomes
            .OrderBy(outcome => outcome.IsOneOff && NamedBaselines(outcome, outcomes).Any())
            .SelectMany(outcome => outcome.Months.Select((_, visit) => (outcome, visit)));

    /// <summary>Nothing is shared.</summary>
    public IEnumerable<int[]> Sharing(IReadOnlyList<Node> nodes) =>
        Enumerable.Range(0, nodes.Count).Where(n => nodes[n].Scoring is null).Select(n => new[] { n });

    /// <summary>Only those that it names.</summary>
    public IEnumerable<string> Covariates(OutcomeSpec outcome, Analysis analysis) => outcome.Covariates;

    /// <summary>
    /// Every predictor is imputed where it is missing. Baseline has no past, so there the lags find nothing.
    /// </summary>
    public IEnumerable<Term> Terms(NodeTerms node)
    {
        var own = node.Outcome;
        var earlier = node.Others(node.IsListedAfter);
        var measures = earlier.Where(outcome => outcome.IsMeasure);
        var utility = earlier.Where(outcome => outcome.IsUtility);

        IEnumerable<Term> Values(IEnumerable<Outcome> outcomes) => outcomes.Select(node.Latest);
        IEnumerable<Term> Lags(IEnumerable<Outcome> outcomes) =>
            Enumerable.Range(1, node.Order).SelectMany(lag => outcomes.Select(outcome => node.Lag(outcome, lag)));

        Term[] ofKind = own.Kind switch
        {
            OutcomeKind.Measure or OutcomeKind.Utility => [.. Values(measures), .. Lags([own])],
            OutcomeKind.Answer =>
            [
                .. Values(measures),
                .. Values(earlier.Where(outcome => outcome.IsAnswer)),
                .. Lags([own]),
            ],
            OutcomeKind.Item =>
            [
                .. Values(measures),
                .. Values(utility),
                .. Values(earlier.Where(item => item.Group == own.Group)),
                .. Lags([.. utility, own]),
            ],
            OutcomeKind.OneOff =>
            [
                .. Values(measures.Where(measure => measure.IsOneOff)),
                .. Values(NamedBaselines(own, node.Outcomes)),
            ],
        };
        return [node.Intercept, .. node.Covariates(), node.NearDeath(), .. ofKind.Select(node.InUnitsOfItsVisit)];
    }

    public Coding Coding(Coding ofFamily, double[] observed) => ofFamily;

    /// <summary>The paper's families have its vague priors. All that it lacks has weakly informative ones.</summary>
    public CoefficientPriors Priors(RegressionPart part, Outcome outcome, Priors keys) =>
        part switch
        {
            RegressionPart.Amount when !outcome.Family.Standardised => CoefficientPriors.Vague(keys),
            RegressionPart.Amount or RegressionPart.Hurdle or RegressionPart.Missingness => CoefficientPriors.Weak(
                keys
            ),
        };

    public bool Borrows(Family family) => family.IsBinned;

    public ModelAccount Account(IReadOnlyList<Outcome> outcomes, Analysis analysis, int visits)
    {
        var past = analysis.Model.Order == 1 ? "the previous visit" : "the previous two visits";
        var groups = outcomes.Where(item => item.Group is not null).GroupBy(item => item.Group).ToList();
        var members = string.Join("; ", groups.Select(group => string.Join(", ", group.Select(item => item.Name))));
        var ofGroups = groups.Exists(group => group.Count() > 1)
            ? $", and on the items before it in its group at the same visit ({members})"
            : "";
        var ofItems =
            groups.Count > 0
                ? $", and each repeated item on the current utility, on the utility and itself at {past}{ofGroups}"
                : "";
        var ofMeasures =
            analysis.Measures.Count > 0
                ? "Each measure depended on its own past, and predicted the outcomes after it."
                : "";
        var ofUtility = analysis.Utility is null ? "" : $"The utility depended on its value at {past}{ofItems}.";
        return new(
            Structure: "Missing values were imputed at the level of the "
                + "item by the Bayesian longitudinal model of Ling, "
                + "Gabrio and Baio, with a separate regression for each outcome, visit and arm.",
            Predictors: $"{ofMeasures} {ofUtility}".Trim(),
            Priors: ""
        );
    }

    private static IEnumerable<Outcome> NamedBaselines(Outcome oneOff, IEnumerable<Outcome> outcomes) =>
        outcomes.Where(other => !other.IsOneOff && oneOff.NamesAsCovariate(other));
}
