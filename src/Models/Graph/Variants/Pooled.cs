using GpuCea.Models.Analyses;
using GpuCea.Models.Families;
using static System.FormattableString;

namespace GpuCea.Models.Graph.Variants;

/// <summary>
/// The pooled model. An outcome's follow-ups share one regression, on its own history and a few summaries of the rest,
/// so a rare item has all its visits to learn from, and the work is linear in the items.
/// </summary>
internal sealed class Pooled : IModel
{
    // A missing item is weighed against every row that it predicts, so only this many predict
    // the others at their visit.
    private const int Leading = 3;

    public bool NodesStandAlone => false;

    public bool OneOffsSeeBaseline => true;

    public int? LeadingItems => Leading;

    /// <summary>
    /// Baseline, what is recorded once, and each follow-up in turn. Within each, the scores and then the costs.
    /// </summary>
    public IEnumerable<(Outcome Outcome, int Visit)> Order(IReadOnlyList<Outcome> outcomes, double baseline) =>
        from outcome in outcomes.Where(outcome => !outcome.IsCost).Concat(LeadingOf(outcomes)).Union(outcomes)
        from visit in outcome.Months.Index()
        orderby visit.Item ?? baseline, outcome.IsOneOff
        select (outcome, visit.Index);

    /// <summary>
    /// An outcome's follow-ups share one regression, and its baseline has another. A complete baseline has nothing to
    /// impute, and so has none, but for the utility's, which the model estimand counts.
    /// </summary>
    public IEnumerable<int[]> Sharing(IReadOnlyList<Node> nodes) =>
        from n in Enumerable.Range(0, nodes.Count)
        let node = nodes[n]
        where node.Scoring is null && (!node.IsBaseline || node.Outcome.IsUtility || node.Missing.Length > 0)
        group n by (node.Outcome, node.IsBaseline) into visits
        select visits.ToArray();

    /// <summary>A covariate that one outcome names predicts them all, unless share_covariates is off.</summary>
    public IEnumerable<string> Covariates(OutcomeSpec outcome, Analysis analysis) =>
        analysis.Model.ShareCovariates
            ? outcome.Covariates.Concat(analysis.Outcomes.SelectMany(other => other.Covariates))
            : outcome.Covariates;

    /// <summary>
    /// What else is known at this visit, and the outcome's own past, are imputed where they are missing. Of the others'
    /// past only what was observed counts, which is all that missingness at random can depend on, and which costs the
    /// sampler nothing. Baseline has no past, and comes before the one-offs, so there those terms find nothing.
    /// </summary>
    public IEnumerable<Term> Terms(NodeTerms node)
    {
        var leading = LeadingOf(node.Outcomes);
        var measures = node.Others(outcome => outcome.IsMeasure);
        var utility = node.Others(outcome => outcome.IsUtility);
        var answers = node.Others(outcome => outcome.IsAnswer);
        var items = leading.Union(node.Others(outcome => outcome.Kind is OutcomeKind.Item)).Except([node.Outcome]);
        var oneOffs = node.Others(outcome => outcome.IsCost && outcome.IsOneOff);
        var repeatedScores = measures.Concat(utility).Where(score => !score.IsOneOff && !score.IsScored);

        Term[] Values(IEnumerable<Outcome> outcomes) => [.. outcomes.Select(node.Latest)];
        Term[] OwnPast() =>
            [
                .. Enumerable.Range(1, node.Order).Select(lag => node.Lag(node.Outcome, lag)),
                .. node.SharesItsRegression ? new[] { node.OwnPast() } : [],
            ];
        Term[] PastScores() =>
            [.. repeatedScores.Select(score => node.ObservedSum("past." + score.Name, [(score, 1)]))];
        Term PastAnswers() => node.ObservedSum("past.answers", Worsening(answers));
        Term PastCosts() => node.ObservedSum("past.costs", InMoney(items));
        Term OneOffs() => node.Sum("one_offs", InMoney(oneOffs));

        Term[] ofKind = node.Outcome.Kind switch
        {
            OutcomeKind.Measure =>
            [
                .. Values(measures.Where(measure => measure.IsOneOff || node.IsListedAfter(measure))),
                OneOffs(),
                .. OwnPast(),
                .. PastScores(),
                PastAnswers(),
                PastCosts(),
            ],
            OutcomeKind.Utility => [.. Values(measures), OneOffs(), .. OwnPast(), .. PastScores(), PastCosts()],
            OutcomeKind.Answer =>
            [
                .. Values(measures),
                .. Values(answers.Where(node.IsListedAfter)),
                OneOffs(),
                .. OwnPast(),
                .. PastScores(),
                node.Sum("lag.answers", Worsening(answers), lag: 1),
                PastAnswers(),
                PastCosts(),
            ],

            // A leading item sees those that lead it, and any other item sees them all.
            OutcomeKind.Item =>
            [
                .. Values(measures),
                .. Values(utility),
                node.Sum("costs", InMoney(leading.TakeWhile(item => item != node.Outcome))),
                OneOffs(),
                .. OwnPast(),
                .. PastScores(),
                PastAnswers(),
                PastCosts(),
            ],

            // It sees baseline, and the one-offs before it. An item that it names as a covariate is wanted for itself.
            OutcomeKind.OneOff =>
            [
                .. Values(measures),
                .. Values(utility),
                node.Sum("costs", InMoney(leading)),
                OneOffs(),
                node.ObservedSum("other_costs", InMoney(items.Except(leading))),
                .. Values(items.Where(node.Outcome.NamesAsCovariate)),
            ],
        };
        return [node.Intercept, .. node.VisitDepartures(), .. node.Covariates(), node.NearDeath(), .. ofKind];
    }

    /// <summary>
    /// An imputed value predicts no more than the largest observed one, so none feeds a log link without bound.
    /// </summary>
    public Coding Coding(Coding ofFamily, double[] observed) =>
        ofFamily.Log is { } log && observed.Length > 0
            ? ofFamily with
            {
                Log = log with { Ceiling = observed.Max(ofFamily.Predictor) },
            }
            : ofFamily;

    /// <summary>Weakly informative in every part, whatever the family.</summary>
    public CoefficientPriors Priors(RegressionPart part, Family family, Priors keys) =>
        CoefficientPriors.Weak(keys, Strength);

    public ModelAccount Account(IReadOnlyList<Outcome> outcomes, Analysis analysis, int visits) =>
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

    private static Outcome[] LeadingOf(IEnumerable<Outcome> outcomes) =>
        [.. outcomes.Where(outcome => outcome.Kind is OutcomeKind.Item).OrderByDescending(Spread).Take(Leading)];

    // In a summary, a cost weighs as much as it varies in money, and each step down an answer counts −1.
    private static (Outcome, double)[] InMoney(IEnumerable<Outcome> costs) =>
        [.. costs.Select(cost => (cost, Spread(cost)))];

    private static (Outcome, double)[] Worsening(IEnumerable<Outcome> answers) =>
        [.. answers.Select(answer => (answer, -1.0))];

    private static double Spread(Outcome cost) => cost.ObservedSd > 0 ? cost.ObservedSd : 0;
}
