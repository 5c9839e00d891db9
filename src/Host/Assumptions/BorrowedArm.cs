using GpuCea.Models.Graph;
using GpuCea.Models.Laws;
using GpuCea.Models.Trials;

namespace GpuCea.Assumptions;

/// <summary>One arm's people under another arm's regressions.</summary>
internal sealed class BorrowedArm
{
    private readonly Trial trial;
    private readonly ArmGraph own;
    private readonly ArmGraph lender;
    private readonly OrderedDictionary<(int Sd, string Cluster), int> newClusters = [];

    public BorrowedArm(Trial trial, ArmGraph own, ArmGraph lender)
    {
        this.trial = trial;
        this.own = own;
        this.lender = lender;
        List<Node> nodes =
        [
            .. own.Nodes.Zip(lender.Nodes, (node, lent) => node.Outcome.IsOneOff ? node : Borrowed(node, lent)),
        ];
        Graph = own with
        {
            Nodes = nodes,
            Deltas = [],
            Parameters = [.. lender.Parameters, .. newClusters.Keys.Select(key => lender.Parameters[key.Sd])],
        };
    }

    /// <summary>
    /// Its parameters are the lender's, and then an intercept for each cluster that the lender lacks.
    /// </summary>
    public ArmGraph Graph { get; }

    /// <summary>Completes a draw of the lender's parameters.</summary>
    public void DrawNewClusters(double[] parameters, Random random)
    {
        foreach (var ((sd, _), parameter) in newClusters)
        {
            parameters[parameter] = Law.Normal.Sample(random, 0, [parameters[sd]]);
        }
    }

    private Node Borrowed(Node node, Node lent) =>
        node with
        {
            OffHurdle = Borrowed(lent.OffHurdle, node),
            Amount = Borrowed(lent.Amount, node),
            Constant = lent.Constant,
            IsConstant = lent.IsConstant,
            Donors = lent.Donors,
        };

    private Regression? Borrowed(Regression? regression, Node node)
    {
        if (regression is null)
        {
            return null;
        }

        // A summary of the past is left to be worked out from the history as it is moved.
        double[]? Known(Term term) =>
            term.Known is null || term.Pasts.Length > 0 ? null : term.KnownFor(trial, own.People, node);
        int[] Clusters() => Array.ConvertAll(own.People, person => Cluster(regression, person));
        return regression.For(node) with
        {
            Terms = [.. regression.Terms.Select(term => term with { Known = Known(term) })],
            Clusters = regression.Clusters is { } clusters ? clusters with { Of = Clusters() } : null,
        };
    }

    // A centre that serves both arms keeps the lender's intercept for it.
    private int Cluster(Regression regression, int person)
    {
        var name = trial.Clusters!.Levels[trial.Clusters.LevelOf[person]];
        if (regression.Clusters!.Names.ToList().IndexOf(name) is >= 0 and var shared)
        {
            return shared;
        }

        newClusters.TryAdd((regression.ClusterSd, name), lender.Parameters.Count + newClusters.Count);
        return newClusters[(regression.ClusterSd, name)] - regression.ClusterSd - 1;
    }
}
