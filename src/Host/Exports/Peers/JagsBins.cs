using GpuCea.Models.Families;
using static GpuCea.Exports.Peers.SourceText;

namespace GpuCea.Exports.Peers;

/// <summary>
/// How JAGS turns a node's imputed bin into a value and a predictor. It has the weights that GpuCea's urn stands for:
/// Gamma(n) for a value that was observed n times.
/// </summary>
/// <param name="peer">A node that imputes bins.</param>
/// <param name="vector">Declares a vector of data, and returns its name.</param>
internal sealed class JagsBins(PeerNode peer, Func<string, double[], string> vector)
{
    private readonly Binning binning = peer.Node.ImputedBins!;
    private readonly KeyValuePair<double, int>[] distinct =
    [
        .. peer.Node.ImputedBins!.Bins.SelectMany(bin => bin).CountBy(value => value),
    ];

    // An arm's nodes that have the same bins share their weights, which go by the number of the first.
    private readonly int owner = peer.Arm.Nodes.First(other => other.Node.ImputedBins == peer.Node.ImputedBins).Number;

    /// <summary>The vector of the bins' means, before any price.</summary>
    public string Means => vector($"bin_mean_{owner}", binning.Means);

    public string Predictor(string level) => Plus(At($"bin_score_{owner}", binning.Scores, level), -peer.Centre!.Value);

    /// <summary>The weights, laid end to end. Only the first of the nodes that share them has any statements.</summary>
    public IEnumerable<string> Weights()
    {
        if (owner != peer.Number)
        {
            yield break;
        }

        var counts = vector($"bin_count_{owner}", [.. distinct.Select(same => (double)same.Value)]);
        var next = 1.0;
        var starts = vector($"bin_start_{owner}", [1, .. binning.Bins.Select(bin => next += bin.Distinct().Count())]);
        yield return $"weight_end_{owner}[1] <- 0";
        yield return $"for (j in 1:{distinct.Length}) {{";
        yield return $"  bin_weight_{owner}[j] ~ dgamma({counts}[j], 1)";
        yield return $"  weight_end_{owner}[j + 1] <- sum(bin_weight_{owner}[1:j])";
        yield return "}";
        yield return $"for (j in 1:{Edges}) {{ bin_edge_{owner}[j] <- weight_end_{owner}[{starts}[j]] }}";
    }

    /// <summary>Statements that choose a point among the weights of person i's bin, and the value that is there.</summary>
    public (string Lines, string Value) Draw(string level)
    {
        var k = peer.Number;
        string[] lines =
        [
            $"along_{k}[i] ~ dunif(0, 1)",
            $"point_{k}[i] <- interp.lin({level} + along_{k}[i], 1:{Edges}, bin_edge_{owner})",
            $"picked_{k}[i] <- sum(step(point_{k}[i] - weight_end_{owner}[1:{distinct.Length}]))",
        ];
        var value = At($"bin_value_{owner}", [.. distinct.Select(same => same.Key)], $"picked_{k}[i]");
        return (string.Join('\n', lines), peer.Unscaled(value));
    }

    private int Edges => binning.Means.Length + 1;

    // The element at a random place. Written as an index, it would take JAGS minutes to compile.
    private string At(string name, double[] values, string place) =>
        $"interp.lin({place}, 1:{values.Length}, {vector(name, values)})";
}
