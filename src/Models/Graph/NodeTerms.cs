namespace GpuCea.Models.Graph;

/// <summary>
/// The words in which a model states one node's terms. A term sees only nodes that come earlier, and none that is
/// constant. One that finds nothing <see cref="Term.IsEmpty"/>.
/// </summary>
/// <param name="predictors">The arm's.</param>
/// <param name="n">The node.</param>
/// <param name="sharing">The nodes that share its regression, itself included.</param>
internal sealed class NodeTerms(Predictors predictors, int n, int[] sharing)
{
    // Utilities fall, and costs rise, mostly in the last half year of life. The unit lets the term
    // move a log cost by about 1.
    private const double MonthsOfDecline = 6;
    private const double NearDeathUnit = 0.4;

    private readonly Node node = predictors.Nodes[n];

    public Outcome Outcome => node.Outcome;

    /// <summary>As <see cref="ModelGraph.Outcomes"/>.</summary>
    public IReadOnlyList<Outcome> Outcomes => predictors.Outcomes;

    /// <summary>How many visits back the lags reach.</summary>
    public int Order => predictors.Order;

    public bool SharesItsRegression => sharing.Length > 1;

    public Term Intercept => predictors.Intercept;

    /// <summary>Those of the other outcomes that are of some kind.</summary>
    public Outcome[] Others(Func<Outcome, bool> kind) => [.. Outcomes.Where(other => other != Outcome && kind(other))];

    public (double Value, int Pairs) CorrelationWith(Outcome item) => predictors.Correlations.Of(Outcome, item);

    public bool IsListedAfter(Outcome other) => Outcomes.TakeWhile(each => each != Outcome).Contains(other);

    /// <summary>Where several visits share an intercept, each one's departure from it.</summary>
    public IEnumerable<Term> VisitDepartures() =>
        from visit in SharesItsRegression ? sharing : []
        let name = FormattableString.Invariant($"month={predictors.Nodes[visit].Month}")
        select new Term(name, TermKind.Visit) { Known = visit == n ? Intercept.Known : null };

    /// <summary>The outcome's covariates that are columns of the data, and that vary in the arm.</summary>
    public IEnumerable<Term> Covariates() => predictors.Covariates(Outcome);

    /// <summary>
    /// exp(−months to death / 6). It finds nothing unless somebody who has an ordinary cell dies later.
    /// </summary>
    public Term NearDeath()
    {
        static bool HasDying(Node each) =>
            each.Survival is { } survival
            && survival.MonthsLeft.Where((_, person) => each.IsOrdinary(person)).Any(double.IsFinite);

        var term = new Term("near_death", TermKind.NearDeath) { Unit = NearDeathUnit, Decline = MonthsOfDecline };
        return sharing.Any(visit => HasDying(predictors.Nodes[visit]))
            ? term with
            {
                Known = term.Nearness(node),
            }
            : term;
    }

    /// <summary>Another outcome at its latest visit. For what is recorded once, that is baseline.</summary>
    public Term Latest(Outcome other) => Value(other.Name, other, lag: 0);

    /// <summary>An outcome so many of its visits before the latest.</summary>
    public Term Lag(Outcome outcome, int lag) => Value((lag == 1 ? "lag." : $"lag{lag}.") + outcome.Name, outcome, lag);

    /// <summary>
    /// The sum of the node's own k earlier values over k + 1. That is what they say of a person's own level when people
    /// differ from each other as much as a person's visits do, so one coefficient suits every visit.
    /// </summary>
    public Term OwnPast()
    {
        int[] earlier = [.. predictors.UpTo(Outcome, node.Month).Skip(1)];
        return new Term("past." + Outcome.Name, TermKind.Own)
        {
            Parents = AsParents(earlier, 1.0 / (earlier.Length + 1)),
            Unit = predictors.Unit(Outcome),
        };
    }

    /// <summary>
    /// The outcome's own last value again, but only at the first visit that has one, where others share the regression.
    /// </summary>
    public Term FirstLag()
    {
        var term = Value("first." + Outcome.Name, Outcome, lag: 1);
        var isFirst = predictors.UpTo(Outcome, node.Month).Count() == 2;
        return isFirst && sharing[^1] != n ? term : term with { Parents = [] };
    }

    /// <summary>
    /// Several outcomes at their latest visits, or so many before, each in its own unit and with its weight.
    /// </summary>
    public Term Sum(string name, (Outcome Outcome, double Weight)[] parts, int lag = 0) =>
        new(name, TermKind.Summary)
        {
            Parents = [.. Scaled(parts).SelectMany(part => AsParents(Visit(part.Outcome, lag), part.Weight))],
        };

    /// <summary>The same of each outcome's k observed values at earlier months, summed over k + 1.</summary>
    public Term ObservedSum(string name, (Outcome Outcome, double Weight)[] parts)
    {
        IEnumerable<int> Earlier(Outcome outcome) =>
            predictors.UpTo(outcome, node.Month).Where(visit => predictors.Nodes[visit].Month != node.Month);

        var pasts = Scaled(parts).Select(part => AsParents(Earlier(part.Outcome), part.Weight));
        var term = new Term(name, TermKind.Summary) { Pasts = [.. pasts.Where(past => past.Length > 0)] };
        return term.Pasts.Length > 0 ? term with { Known = term.PastLevels(predictors.Nodes) } : term;
    }

    /// <summary>
    /// The term with the unit of the visit that it reads, in place of that of all its outcome's visits.
    /// </summary>
    public Term InUnitsOfItsVisit(Term term) =>
        term with
        {
            Unit = term.Parents.Sum(parent => Predictors.Unit([predictors.Nodes[parent.Node]])),
        };

    private Term Value(string name, Outcome outcome, int lag) =>
        new(name, outcome == Outcome ? TermKind.Own : TermKind.Other)
        {
            Parents = AsParents(Visit(outcome, lag), 1),
            Unit = predictors.Unit(outcome),
        };

    private IEnumerable<int> Visit(Outcome outcome, int lag) =>
        predictors.UpTo(outcome, node.Month).Skip(lag).Take(1).Where(visit => visit < n);

    private Parent[] AsParents(IEnumerable<int> visits, double weight) =>
        [.. visits.SelectMany(visit => predictors.AsParents(visit, weight))];

    // Were the parts independent, their sum would then vary about as much as one unit.
    private IEnumerable<(Outcome Outcome, double Weight)> Scaled((Outcome Outcome, double Weight)[] parts)
    {
        var length = Math.Sqrt(parts.Sum(part => part.Weight * part.Weight));
        return parts
            .Where(part => part.Weight != 0)
            .Select(part => (part.Outcome, part.Weight / length / predictors.Unit(part.Outcome)));
    }
}
