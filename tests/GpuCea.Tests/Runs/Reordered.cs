using GpuCea.Models.Analyses;
using GpuCea.Models.Families;
using GpuCea.Models.Graph;
using GpuCea.Models.Graph.Variants;

namespace GpuCea.Tests.Runs;

/// <summary>
/// A model as a later release might have it: the same regressions, with its nodes and its parameters in another order.
/// The paper's goes month by month, and the pooled one leaves the follow-ups of its last item to the end.
/// </summary>
internal sealed class Reordered(IModel model) : IModel
{
    public bool NodesStandAlone => model.NodesStandAlone;

    public bool OneOffsSeeBaseline => model.OneOffsSeeBaseline;

    public int? LeadingItems => model.LeadingItems;

    public bool Borrows(Family family) => model.Borrows(family);

    /// <summary>A term that it does not have.</summary>
    public string? Without { get; init; }

    public static Variant Of(string name) =>
        Variant.Named(name) with
        {
            Model = new Reordered(Variant.Named(name).Model),
        };

    public IEnumerable<(Outcome Outcome, int Visit)> Order(IReadOnlyList<Outcome> outcomes, double baseline)
    {
        var usual = model.Order(outcomes, baseline).ToList();
        if (model is not SharedFollowUps)
        {
            return usual.OrderBy(node => node.Outcome.Months[node.Visit] ?? baseline);
        }

        var last = usual[^1].Outcome;
        return usual.OrderBy(node => node.Outcome == last && node.Visit > 0);
    }

    public IEnumerable<int[]> Sharing(IReadOnlyList<Node> nodes) => model.Sharing(nodes).Reverse();

    public IEnumerable<string> Covariates(OutcomeSpec outcome, Analysis analysis) =>
        model.Covariates(outcome, analysis);

    public IEnumerable<Term> Terms(NodeTerms node) => model.Terms(node).Where(term => term.Name != Without);

    public Coding Coding(Coding ofFamily, double[] observed) => model.Coding(ofFamily, observed);

    public CoefficientPriors Priors(RegressionPart part, Outcome outcome, Priors keys) =>
        model.Priors(part, outcome, keys);

    public ModelAccount Account(IReadOnlyList<Outcome> outcomes, Analysis analysis, int visits) =>
        model.Account(outcomes, analysis, visits);
}
