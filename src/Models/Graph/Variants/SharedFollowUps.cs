using GpuCea.Models.Analyses;
using GpuCea.Models.Families;

namespace GpuCea.Models.Graph.Variants;

/// <summary>
/// What the pooled and empirical models have in common. An outcome's follow-ups share one regression, on its own
/// history and a few summaries of the rest, so a rare item has all its visits to learn from, and the work is linear in
/// the items.
/// </summary>
internal abstract class SharedFollowUps : IModel
{
    // A missing item is weighed against every row that it predicts, so only this many predict
    // another at its visit.
    protected const int Leading = 3;

    public bool NodesStandAlone => false;

    public bool OneOffsSeeBaseline => true;

    public abstract int? LeadingItems { get; }

    /// <summary>
    /// Baseline, what is recorded once, and each follow-up in turn. Within each, the scores and then the costs.
    /// </summary>
    public IEnumerable<(Outcome Outcome, int Visit)> Order(IReadOnlyList<Outcome> outcomes, double baseline) =>
        from outcome in outcomes.Where(outcome => !outcome.IsCost).Concat(First(outcomes)).Union(outcomes)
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
    public virtual IEnumerable<Term> Terms(NodeTerms node)
    {
        Outcome[] leading = [.. ByWeight(node.Outcomes).Take(Leading)];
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
        Term PastCosts() => node.ObservedSum("past.costs", Weighted(items));
        Term OneOffs() => node.Sum("one_offs", Weighted(oneOffs));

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

            OutcomeKind.Item =>
            [
                .. Values(measures),
                .. Values(utility),
                node.Sum("costs", Companions(node)),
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
                node.Sum("costs", Weighted(leading)),
                OneOffs(),
                node.ObservedSum("other_costs", Weighted(items.Except(leading))),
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

    public abstract CoefficientPriors Priors(RegressionPart part, Outcome outcome, Priors keys);

    public abstract bool Borrows(Family family);

    public abstract ModelAccount Account(IReadOnlyList<Outcome> outcomes, Analysis analysis, int visits);

    /// <summary>How much a cost counts in a summary of several.</summary>
    protected abstract double Weight(Outcome cost);

    /// <summary>The items that come before the rest at a visit, in their order.</summary>
    protected abstract IEnumerable<Outcome> First(IEnumerable<Outcome> outcomes);

    /// <summary>The earlier items that predict an item at its own visit, with their weights.</summary>
    protected abstract (Outcome, double)[] Companions(NodeTerms item);

    /// <summary>The items, those of most weight first.</summary>
    protected IEnumerable<Outcome> ByWeight(IEnumerable<Outcome> outcomes) =>
        outcomes.Where(outcome => outcome.Kind is OutcomeKind.Item).OrderByDescending(Weight);

    protected (Outcome, double)[] Weighted(IEnumerable<Outcome> costs) =>
        [.. costs.Select(cost => (cost, Weight(cost)))];

    // In a summary, each step down an answer counts −1.
    private static (Outcome, double)[] Worsening(IEnumerable<Outcome> answers) =>
        [.. answers.Select(answer => (answer, -1.0))];
}
