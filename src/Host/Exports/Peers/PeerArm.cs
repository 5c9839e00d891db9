using GpuCea.Economics;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;
using GpuCea.Storage;

namespace GpuCea.Exports.Peers;

/// <summary>
/// An arm as an exported program sees it. Arms and nodes go by numbers, so that no name from a
/// user's file becomes code.
/// </summary>
internal sealed class PeerArm
{
    private readonly Total[] totals;

    private PeerArm(ArmGraph graph, int number, Shift? shift, Total[] totals)
    {
        Graph = graph;
        Number = number;
        this.totals = totals;
        Nodes =
        [
            .. graph.Nodes.Select(
                (node, n) => new PeerNode(this, node, (number - 1) * graph.Nodes.Count + n + 1, shift)
            ),
        ];
    }

    public ArmGraph Graph { get; }

    public int Number { get; }

    public int Size => Graph.People.Length;

    public IReadOnlyList<PeerNode> Nodes { get; }

    public bool HasDonors => Nodes.Any(node => node.Donated.Length > 0);

    /// <summary>Per person: what the estimands are computed from. Each is a weighted sum over nodes.</summary>
    public IEnumerable<(string Name, IEnumerable<PeerPart> Parts)> Totals =>
        [
            .. totals.Select(total =>
                ($"{StoredNames.Of(total.Mean)}_{Number}", Parts(node => total.Weights(Graph.People, node.At)))
            ),
            .. totals.Select(total =>
                (
                    $"baseline_{StoredNames.Of(total.Mean)}_{Number}",
                    Parts(node => Array.ConvertAll(node.Values, _ => total.IsBaseline(node.At) ? 1.0 : 0))
                )
            ),
        ];

    /// <summary>
    /// The <c>model</c> estimand: survivors count by their nodes' means, and anyone else by their values.
    /// </summary>
    public IEnumerable<(
        string Name,
        IEnumerable<(PeerNode Node, double Weight)> ByMeans,
        IEnumerable<PeerPart> ByValues
    )> Means =>
        from total in totals
        select (
            $"model_{StoredNames.Of(total.Mean)}_{Number}",
            Parts(node => Shares(total, node, expected: true)).Select(part => (part.Node, part.Weights.Sum())),
            Parts(node => Shares(total, node, expected: false))
        );

    /// <summary>Each parameter's variable in the program.</summary>
    public IEnumerable<(string Variable, ParameterName Name)> Parameters =>
        Nodes
            .SelectMany(node =>
                node.Owned.SelectMany(regression =>
                    node.Variables(regression).Select((variable, i) => (variable, Index: regression.FirstParameter + i))
                )
            )
            .Concat(
                Patterns.SelectMany(pattern =>
                    pattern.Deltas.Select(
                        (delta, k) => (variable: $"{pattern.Variable}[{k + 1}]", Index: delta.Parameter)
                    )
                )
            )
            .OrderBy(each => each.Index)
            .Select(each => (each.variable, Graph.Parameters[each.Index]));

    public IEnumerable<PeerPattern> Patterns =>
        Graph
            .Deltas.GroupBy(delta => delta.Outcome)
            .Select(item => new PeerPattern(Nodes.First(node => node.Node.Outcome == item.Key), [.. item]));

    /// <exception cref="InputException">The analysis has an assumption that is no part of a model.</exception>
    public static IReadOnlyList<PeerArm> Of(Trial trial, ModelGraph model, Analysis analysis)
    {
        var entries = analysis.Mnar switch
        {
            Shift shift => shift.Factor.Entries.Concat(shift.Add.Entries),
            Selection selection => selection.Coefficient.Entries,
            _ => [],
        };
        if (analysis.Mnar is ReferenceBased || entries.Any(entry => entry.Sd > 0))
        {
            var what = analysis.Mnar is ReferenceBased ? "reference-based imputation" : "an uncertain [mnar] value";
            throw Codes.CannotExport.Error(
                $"JAGS and Stan exports do not hold {what}. "
                    + "Export a fit without that [mnar] section, or use --as imputations, which has it applied."
            );
        }

        Total[] totals = [Total.Cost(trial, analysis.Economics), Total.Benefit(trial, analysis.Economics)];
        return [.. model.Arms.Select((arm, a) => new PeerArm(arm, a + 1, analysis.Mnar as Shift, totals))];
    }

    private double[] Shares(Total total, Node node, bool expected)
    {
        var weights = total.Weights(Graph.People, node.At);
        var ofMean = Total.OfMean(weights, person => node.KeepsMean && node.Survives(person));
        return [.. weights.Zip(ofMean, (weight, byMean) => (expected ? byMean : weight - byMean) / Size)];
    }

    private IEnumerable<PeerPart> Parts(Func<Node, double[]> weights) =>
        Nodes
            .Select(node => new PeerPart(node, weights(node.Node)))
            .Where(part => part.Weights.Any(weight => weight != 0));
}

/// <summary>A node's weight in a sum, for each person.</summary>
internal sealed record PeerPart(PeerNode Node, double[] Weights)
{
    /// <summary>Null where people's differ.</summary>
    public double? Common => Weights.All(weight => weight == Weights[0]) ? Weights[0] : null;
}

/// <summary>One item's deltas in one arm, numbered after the item's first node.</summary>
internal sealed record PeerPattern(PeerNode First, IReadOnlyList<Delta> Deltas)
{
    public string Variable => $"delta_{First.Number}";

    public string IndexVariable => $"pattern_{First.Number}";

    /// <summary>Each person's delta, from 1; one past the last for those who miss no visit.</summary>
    public int[] Indices =>
        [
            .. Enumerable
                .Range(0, First.Arm.Size)
                .Select(person => 1 + Deltas.TakeWhile(delta => !delta.People.Contains(person)).Count()),
        ];

    public IEnumerable<double> Start => Deltas.Select(delta => delta.Upper / 10);
}
