using GpuCea.Economics;
using GpuCea.Models.Graph;

namespace GpuCea.Checks;

/// <summary>A statistic of the observed values beside its distribution over their replicates.</summary>
internal sealed record Comparison(string Statistic, double Observed, Interval Replicated)
{
    public bool Misses => !Replicated.Contains(Observed);
}

/// <summary>One node's posterior predictive check.</summary>
/// <param name="Arm">The arm's name.</param>
/// <param name="Node">The node.</param>
/// <param name="Cells">How many observed cells it has in the fit.</param>
/// <param name="Points">Where the heights are taken.</param>
/// <param name="Observed">The observed values' heights.</param>
/// <param name="Replicated">Each replicate's heights.</param>
/// <param name="Spike">The share of zeros; for the utility and its answers, of ones.</param>
/// <param name="Mean">The mean.</param>
/// <param name="Extreme">The maximum; for the utility, whose tail is at the other end, the minimum.</param>
/// <param name="Gap">
/// The largest difference between the cumulative distributions of the observed values and of all their replicates.
/// </param>
internal sealed record NodeCheck(
    string Arm,
    Node Node,
    int Cells,
    PlotPoints Points,
    double[] Observed,
    IReadOnlyList<double[]> Replicated,
    Comparison Spike,
    Comparison Mean,
    Comparison Extreme,
    double Gap
)
{
    /// <summary>Under the ordinal law, the share at each level.</summary>
    public IReadOnlyList<Comparison> Levels { get; init; } = [];

    public IReadOnlyList<Comparison> Comparisons => [Spike, Mean, Extreme, .. Levels];

    public int Misses => Comparisons.Count(comparison => comparison.Misses);
}
