namespace GpuCea.Models.Graph;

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

    /// <summary>Each regression once, with the nodes that share it, in the order of their parameters.</summary>
    public IEnumerable<SharedRegression> SharedRegressions() =>
        from node in Nodes
        from part in Enum.GetValues<RegressionPart>()
        let regression = node.RegressionOf(part)
        where regression is not null
        group node by (regression.FirstParameter, part) into sharing
        orderby sharing.Key.FirstParameter
        select new SharedRegression(sharing.Key.part, [.. sharing]);

    /// <summary>
    /// By node and person, a cell's place among the <see cref="MissingCells"/>; −1 where it is not missing.
    /// </summary>
    public int[][] CellNumbers()
    {
        var next = 0;
        return [.. Nodes.Select(node => Array.ConvertAll(node.Values, value => double.IsNaN(value) ? next++ : -1))];
    }
}

/// <summary>Visits of one outcome whose regressions of one part have the same parameters.</summary>
internal sealed record SharedRegression(RegressionPart Part, Node[] Nodes)
{
    public Outcome Outcome => Nodes[0].Outcome;

    public Regression[] Regressions { get; } = Array.ConvertAll(Nodes, node => node.RegressionOf(Part)!);
}

internal readonly record struct Cell(int Node, int Person);

/// <summary>
/// A parameter's row in parameters.csv. The month is null for what is recorded once, for deltas, and for
/// what several visits share.
/// </summary>
internal sealed record ParameterName(string Arm, string Outcome, double? Month, string Term);

/// <summary>
/// What is added to the linear predictor of an item for people who miss it at so many visits; U(0, Upper) on y's scale.
/// </summary>
internal sealed record Delta(Outcome Outcome, int MissingVisits, int[] People, double Upper, int Parameter);
