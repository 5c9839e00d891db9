using GpuCea.Models.Analyses;
using GpuCea.Models.Families;

namespace GpuCea.Models.Graph;

/// <summary>The whole model: one independent graph of regressions per arm, control first.</summary>
/// <param name="Outcomes">The utility, then the costs as the analysis lists them.</param>
/// <param name="Arms">Each arm's graph.</param>
/// <param name="Notes">What the user should know about how the model was built: constant nodes, dropped parts, bounds.</param>
internal sealed record ModelGraph(IReadOnlyList<Outcome> Outcomes, IReadOnlyList<ArmGraph> Arms, IReadOnlyList<string> Notes);

internal sealed record Outcome(OutcomeSpec Spec, Family Family, Coding Coding)
{
    public string Name => Spec.Name;

    public bool IsUtility => Spec is UtilitySpec;

    public bool IsOneOff => Spec is CostSpec { Once: true };

    /// <summary>The group of a repeated item; null for the utility and one-off costs.</summary>
    public string? Group => Spec is CostSpec { Once: false } cost ? cost.Group : null;
}

/// <summary>One arm's nodes, in an order where every node follows its predictors.</summary>
/// <param name="Name">The arm's name.</param>
/// <param name="People">The arm's people, as indices into the trial. "Person" elsewhere is an index into this.</param>
/// <param name="Nodes">The nodes.</param>
/// <param name="Deltas">The pattern mixture's departures.</param>
/// <param name="Parameters">Every parameter. Regressions and deltas point into this list.</param>
internal sealed record ArmGraph(string Name, int[] People, IReadOnlyList<Node> Nodes, IReadOnlyList<Delta> Deltas, IReadOnlyList<ParameterName> Parameters)
{
    /// <summary>Every missing cell, by node and then person: the order in which imputations are kept.</summary>
    public IEnumerable<Cell> MissingCells =>
        Nodes.SelectMany((node, n) => Enumerable.Range(0, People.Length).Where(node.IsMissing).Select(person => new Cell(n, person)));

    /// <summary>Every cell that has a person intercept, by node and then person.</summary>
    public IEnumerable<Cell> MixedCells =>
        Nodes.SelectMany((node, n) => Enumerable.Range(0, node.Amount?.Law is Law.PoissonMixed ? People.Length : 0).Select(person => new Cell(n, person)));
}

internal readonly record struct Cell(int Node, int Person);

/// <summary>A parameter's row in parameters.csv. The month is null for one-off costs and deltas.</summary>
internal sealed record ParameterName(string Arm, string Outcome, double? Month, string Term);

/// <summary>What is added to the linear predictor of an item for people who miss it at so many visits; U(0, Upper) on y's scale.</summary>
internal sealed record Delta(Outcome Outcome, int MissingVisits, int[] People, double Upper, int Parameter);
