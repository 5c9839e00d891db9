using GpuCea.Models.Analyses;
using GpuCea.Models.Families;

namespace GpuCea.Models.Graph.Variants;

/// <summary>
/// The definition of a model: what predicts what, which nodes share a regression, and the priors.
/// <see cref="GraphBuilder"/> applies one to a trial. A run stores the graph that results, so nothing
/// that reads a fit asks here.
/// </summary>
internal interface IModel
{
    /// <summary>
    /// Whether a node has only its own cells to learn from, so that it needs more of them than it has coefficients.
    /// </summary>
    bool NodesStandAlone { get; }

    /// <summary>
    /// Whether what is recorded once is predicted by the baseline values without having to name them.
    /// </summary>
    bool OneOffsSeeBaseline { get; }

    /// <summary>
    /// How many items are singled out for varying most in money; null where prices do not shape the model.
    /// </summary>
    int? LeadingItems { get; }

    /// <summary>Every outcome's visits, each after all that predict it.</summary>
    /// <param name="outcomes">As <see cref="ModelGraph.Outcomes"/>.</param>
    /// <param name="baseline">The trial's first month.</param>
    IEnumerable<(Outcome Outcome, int Visit)> Order(IReadOnlyList<Outcome> outcomes, double baseline);

    /// <summary>The nodes that need a regression, in sets that share one.</summary>
    IEnumerable<int[]> Sharing(IReadOnlyList<Node> nodes);

    /// <summary>The names of an outcome's covariates, besides those that the question adds.</summary>
    IEnumerable<string> Covariates(OutcomeSpec outcome, Analysis analysis);

    /// <summary>
    /// A node's terms, the same for all that share a regression. One that finds nothing at any of them is left out.
    /// </summary>
    IEnumerable<Term> Terms(NodeTerms node);

    /// <summary>How an outcome is coded, given its family's coding and its observed values.</summary>
    Coding Coding(Coding ofFamily, double[] observed);

    CoefficientPriors Priors(RegressionPart part, Outcome outcome, Priors keys);

    /// <summary>Whether an arm's regressions of this family have <see cref="CommonPriors"/>.</summary>
    bool Borrows(Family family);

    ModelAccount Account(IReadOnlyList<Outcome> outcomes, Analysis analysis, int visits);
}
