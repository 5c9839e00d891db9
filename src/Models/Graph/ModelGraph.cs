using GpuCea.Models.Analyses;
using GpuCea.Models.Families;
using GpuCea.Models.Trials;

namespace GpuCea.Models.Graph;

/// <summary>The whole model: one independent graph of regressions per arm, control first. Every arm has its nodes in the same order.</summary>
/// <param name="Outcomes">The measures, the utility after any of its answers, and the costs as the analysis lists them.</param>
/// <param name="Arms">Each arm's graph.</param>
/// <param name="Notes">What the user should know about how the model was built: constant nodes, dropped regressions, bounds.</param>
internal sealed record ModelGraph(
    IReadOnlyList<Outcome> Outcomes,
    IReadOnlyList<ArmGraph> Arms,
    IReadOnlyList<Finding> Notes
)
{
    public required Attendance Attendance { get; init; }

    public Outcome? Utility => Outcomes.FirstOrDefault(outcome => outcome.IsUtility);

    /// <summary>The places of an outcome's nodes in every arm, visit by visit.</summary>
    public IEnumerable<int> NodesOf(Outcome outcome) =>
        Enumerable.Range(0, Arms[0].Nodes.Count).Where(n => Arms[0].Nodes[n].Outcome == outcome);
}

/// <summary>An outcome as it is modelled.</summary>
/// <param name="Spec">What the analysis says of it.</param>
/// <param name="Family">Its family, on its own scale.</param>
/// <param name="Coding">How its values are modelled, and how they predict.</param>
/// <param name="Months">The month of each of its visits. What is recorded once has one visit, and no month.</param>
/// <param name="Lowest">The least value that it can take.</param>
/// <param name="Highest">The greatest.</param>
internal sealed record Outcome(
    OutcomeSpec Spec,
    Family Family,
    Coding Coding,
    IReadOnlyList<double?> Months,
    double Lowest,
    double Highest
)
{
    public string Name => Spec.Name;

    public bool IsUtility => Spec is UtilitySpec;

    public bool IsCost => Spec is CostSpec;

    public bool IsMeasure => Spec is MeasureSpec;

    /// <summary>One question of the utility's questionnaire.</summary>
    public bool IsAnswer => Spec is DimensionSpec;

    /// <summary>A utility that has no regression, and is scored from its answers.</summary>
    public bool IsScored => Spec is UtilitySpec { IsByAnswer: true };

    public bool IsOneOff => Spec.Once;

    /// <summary>The group of a repeated item; null for anything else.</summary>
    public string? Group => Spec is CostSpec { Once: false } cost ? cost.Group : null;

    public bool Equals(Outcome? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => Name.GetHashCode(StringComparison.Ordinal);
}

/// <summary>One arm's nodes, in an order where every node follows its predictors.</summary>
/// <param name="Name">The arm's name.</param>
/// <param name="People">The arm's people, as indices into the trial. "Person" elsewhere is an index into this.</param>
/// <param name="Nodes">The nodes.</param>
/// <param name="Deltas">The pattern mixture's departures.</param>
/// <param name="Parameters">Every parameter. Regressions and deltas point into this list.</param>
internal sealed record ArmGraph(
    string Name,
    int[] People,
    IReadOnlyList<Node> Nodes,
    IReadOnlyList<Delta> Deltas,
    IReadOnlyList<ParameterName> Parameters
)
{
    /// <summary>Every missing cell, by node and then person: the order in which imputations are kept.</summary>
    public IEnumerable<Cell> MissingCells =>
        Nodes.SelectMany((node, n) => node.Missing.Select(person => new Cell(n, person)));

    /// <summary>Every cell that has a person intercept, by node and then person.</summary>
    public IEnumerable<Cell> MixedCells =>
        Nodes.SelectMany(
            (node, n) =>
                Enumerable.Range(0, node.HasPersonIntercepts ? People.Length : 0).Select(person => new Cell(n, person))
        );

    /// <summary>By node and person, a cell's place among the <see cref="MissingCells"/>; −1 where it is not missing.</summary>
    public int[][] CellNumbers()
    {
        var next = 0;
        return [.. Nodes.Select(node => Array.ConvertAll(node.Values, value => double.IsNaN(value) ? next++ : -1))];
    }
}

internal readonly record struct Cell(int Node, int Person);

/// <summary>A parameter's row in parameters.csv. The month is null for what is recorded once, for deltas, and for what several visits share.</summary>
internal sealed record ParameterName(string Arm, string Outcome, double? Month, string Term);

/// <summary>What is added to the linear predictor of an item for people who miss it at so many visits; U(0, Upper) on y's scale.</summary>
internal sealed record Delta(Outcome Outcome, int MissingVisits, int[] People, double Upper, int Parameter);
