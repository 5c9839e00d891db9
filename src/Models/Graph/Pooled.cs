using GpuCea.Models.Analyses;

namespace GpuCea.Models.Graph;

/// <summary>
/// The structure of the pooled variant. Baseline comes first, then what is recorded once, then the follow-up visits in turn.
/// An outcome's follow-ups share one regression, on its own history and a few summaries of the rest, so the work is linear in the items.
/// </summary>
internal sealed class Pooled : IStructure
{
    // A missing item is weighed against every row that it predicts, so only this many items predict the others at their visit.
    public const int LeadingItems = 3;

    private readonly Analysis analysis;
    private readonly double baseline;
    private readonly IReadOnlyDictionary<Outcome, double> spreads;
    private readonly Outcome[] ranked;
    private readonly Outcome[] leading;

    /// <param name="analysis">The analysis.</param>
    /// <param name="baseline">The first month.</param>
    /// <param name="outcomes">Every outcome.</param>
    /// <param name="spreads">Each cost's standard deviation in money, which is its weight in a summary.</param>
    public Pooled(
        Analysis analysis,
        double baseline,
        IReadOnlyList<Outcome> outcomes,
        IReadOnlyDictionary<Outcome, double> spreads
    )
    {
        (this.analysis, this.baseline, this.spreads) = (analysis, baseline, spreads);
        leading =
        [
            .. outcomes
                .Where(outcome => outcome.Group is not null)
                .OrderByDescending(item => spreads[item])
                .Take(LeadingItems),
        ];
        ranked = [.. outcomes.Where(outcome => !outcome.IsCost).Concat(leading).Union(outcomes)];
    }

    public IEnumerable<(Outcome Outcome, int Visit)> Order(IReadOnlyList<Outcome> outcomes) =>
        from outcome in ranked
        from visit in outcome.Months.Index()
        orderby visit.Item ?? baseline, outcome.IsOneOff
        select (outcome, visit.Index);

    // A complete baseline has nothing to impute. The utility's is modelled all the same, since the model estimand counts it.
    public IEnumerable<int[]> Sharing(IReadOnlyList<Node> nodes) =>
        from n in Enumerable.Range(0, nodes.Count)
        let node = nodes[n]
        where node.Scoring is null && (!node.IsBaseline || node.Outcome.IsUtility || node.Missing.Length > 0)
        group n by (node.Outcome, node.IsBaseline) into visits
        select visits.ToArray();

    public IReadOnlyList<Term>[] Terms(int[] sharing, Predictors predictors)
    {
        var history = new History(predictors);
        var terms = Array.ConvertAll(sharing, n => TermsOf(n, sharing, predictors, history).ToList());

        // A term that no visit has is left out.
        int[] kept =
        [
            .. Enumerable
                .Range(0, terms[0].Count)
                .Where(t => terms.Any(own => own[t].Known is not null || own[t].Parents.Length > 0)),
        ];
        return [.. terms.Select(own => Array.ConvertAll(kept, t => own[t]))];
    }

    private IEnumerable<Term> TermsOf(int n, int[] sharing, Predictors predictors, History history)
    {
        var nodes = predictors.Nodes;
        Term Departure(int visit) =>
            new(FormattableString.Invariant($"month={nodes[visit].Month}"), TermKind.Visit)
            {
                Known = visit == n ? predictors.Intercept.Known : null,
            };

        return
        [
            predictors.Intercept,
            .. sharing.Length > 1 ? sharing.Select(Departure) : [],
            .. predictors.Covariates(nodes[n].Outcome),
            .. predictors.NearDeath(nodes[n], sharing.Select(visit => nodes[visit])),
            .. Present(n, nodes[n].Outcome, history),
            .. nodes[n].IsBaseline || nodes[n].Outcome.IsOneOff
                ? []
                : Past(n, nodes[n].Outcome, sharing.Length, history),
        ];
    }

    // What else is known of the person at this visit, imputed where it is missing.
    private IEnumerable<Term> Present(int n, Outcome outcome, History history)
    {
        var isBefore = ranked.TakeWhile(other => other != outcome).ToHashSet();
        var scores = ranked.Where(other =>
            !other.IsCost && other != outcome && (outcome.IsAnswer ? !other.IsScored : !other.IsAnswer)
        );
        foreach (var other in scores.Where(other => isBefore.Contains(other) || other.IsOneOff || outcome.IsOneOff))
        {
            yield return history.Latest(other.Name, TermKind.Other, n, other, back: 0);
        }

        yield return history.Summary(
            "costs",
            n,
            Weighted(leading.Where(item => isBefore.Contains(item) || outcome.IsOneOff))
        );
        yield return history.Summary(
            "one_offs",
            n,
            Weighted(ranked.Where(other => other.IsCost && other.IsOneOff && other != outcome))
        );
        if (outcome.IsOneOff)
        {
            yield return history.ObservedSummary(
                "other_costs",
                n,
                Weighted(ranked.Where(item => item.Group is not null).Except(leading))
            );
        }

        // A baseline item that the user has named is wanted for itself.
        foreach (
            var item in ranked.Where(item =>
                outcome.IsOneOff
                && item.Group is not null
                && outcome.Spec.Covariates.Contains(item.Name, StringComparer.OrdinalIgnoreCase)
            )
        )
        {
            yield return history.Latest(item.Name, TermKind.Other, n, item, back: 0);
        }
    }

    // The outcome's own past is imputed where it is missing. Of the others' only what was observed counts, which is all
    // that missingness at random can depend on, and which costs the sampler nothing.
    private IEnumerable<Term> Past(int n, Outcome outcome, int followUps, History history)
    {
        for (var lag = 1; lag <= analysis.Model.Order; lag++)
        {
            yield return history.Latest(
                (lag == 1 ? "lag." : $"lag{lag}.") + outcome.Name,
                TermKind.Own,
                n,
                outcome,
                lag
            );
        }

        if (followUps > 1)
        {
            yield return history.OwnPast("past." + outcome.Name, n);
        }

        foreach (
            var other in ranked.Where(other =>
                other != outcome && !other.IsOneOff && (other.IsMeasure || (other.IsUtility && !other.IsScored))
            )
        )
        {
            yield return history.ObservedSummary("past." + other.Name, n, [(other, 1)]);
        }

        (Outcome, double)[] answers =
        [
            .. ranked.Where(other => other.IsAnswer && other != outcome).Select(other => (other, -1.0)),
        ];
        if (outcome.IsAnswer)
        {
            yield return history.Summary("lag.answers", n, answers, back: 1);
        }

        yield return history.ObservedSummary("past.answers", n, answers);
        yield return history.ObservedSummary(
            "past.costs",
            n,
            Weighted(ranked.Where(other => other.Group is not null && other != outcome))
        );
    }

    private (Outcome, double)[] Weighted(IEnumerable<Outcome> costs) =>
        [.. costs.Select(cost => (cost, spreads[cost]))];
}
