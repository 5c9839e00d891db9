using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;

namespace GpuCea.Exports.Peers;

/// <summary>An arm as an exported program sees it. Arms and nodes go by numbers, so that no name from a user's file becomes code.</summary>
internal sealed class PeerArm
{
    private PeerArm(ArmGraph graph, int number, int firstNode, Shift? shift)
    {
        (Graph, Number) = (graph, number);
        Nodes = [.. graph.Nodes.Select((node, n) => new PeerNode(this, node, firstNode + n, shift))];
    }

    public ArmGraph Graph { get; }

    public int Number { get; }

    public int Size => Graph.People.Length;

    public IReadOnlyList<PeerNode> Nodes { get; }

    /// <summary>Per person: what the estimands are computed from. Each is a weighted sum over nodes.</summary>
    public IEnumerable<(string Name, IEnumerable<(PeerNode Node, double Weight)> Parts)> Totals =>
    [
        ($"cost_{Number}", Weighted(utility: false)),
        ($"qaly_{Number}", Weighted(utility: true)),
        ($"baseline_cost_{Number}", Baseline(utility: false)),
        ($"baseline_qaly_{Number}", Baseline(utility: true)),
    ];

    /// <summary>The <c>model</c> estimand, as weighted sums of nodes' means.</summary>
    public IEnumerable<(string Name, IEnumerable<(PeerNode Node, double Weight)> Parts)> Means =>
        [($"model_cost_{Number}", Weighted(utility: false)), ($"model_qaly_{Number}", Weighted(utility: true))];

    /// <summary>Each parameter's variable in the program.</summary>
    public IEnumerable<(string Variable, ParameterName Name)> Parameters =>
        Nodes.SelectMany(node => node.Node.Regressions.SelectMany(node.Variables))
            .Concat(Patterns.SelectMany(pattern => pattern.Deltas.Select((_, k) => $"{pattern.Variable}[{k + 1}]")))
            .Zip(Graph.Parameters);

    public IEnumerable<PeerPattern> Patterns =>
        Graph.Deltas.GroupBy(delta => delta.Outcome).Select(item => new PeerPattern(Nodes.First(node => node.Node.Outcome == item.Key), [.. item]));

    public static IReadOnlyList<PeerArm> Of(ModelGraph model, Shift? shift) =>
        [.. model.Arms.Select((arm, a) => new PeerArm(arm, a + 1, model.Arms.Take(a).Sum(earlier => earlier.Nodes.Count) + 1, shift))];

    private IEnumerable<(PeerNode, double)> Weighted(bool utility) =>
        Nodes.Where(n => n.Node.Outcome.IsUtility == utility && n.Node.Weight != 0).Select(n => (n, n.Node.Weight));

    private IEnumerable<(PeerNode, double)> Baseline(bool utility) =>
        Nodes.Where(n => n.Node.Outcome.IsUtility == utility && n.Node.IsBaseline).Select(n => (n, 1.0));
}

/// <summary>One item's deltas in one arm, numbered after the item's first node.</summary>
internal sealed record PeerPattern(PeerNode First, IReadOnlyList<Delta> Deltas)
{
    public string Variable => $"delta_{First.Number}";

    public string IndexVariable => $"pattern_{First.Number}";

    /// <summary>Each person's delta, from 1; one past the last for those who miss no visit.</summary>
    public int[] Indices => [.. Enumerable.Range(0, First.Arm.Size).Select(person => 1 + Deltas.TakeWhile(delta => !delta.People.Contains(person)).Count())];

    public IEnumerable<double> Start => Deltas.Select(delta => delta.Upper / 10);
}
