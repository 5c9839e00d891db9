namespace GpuCea.Completed;

/// <summary>What fills the gaps in a trial's cells, in the draws whose indices are <paramref name="Draws"/>.</summary>
internal sealed record Imputations(int[] Draws, IReadOnlyList<ArmImputations> Arms)
{
    /// <summary>
    /// Places among the kept draws: one from each of <paramref name="count"/> chains, or as few and as far
    /// apart in each as can be.
    /// </summary>
    public List<int> Spread(int drawsPerChain, int count)
    {
        var chains = Enumerable
            .Range(0, Draws.Length)
            .GroupBy(place => Draws[place] / drawsPerChain)
            .Select(chain => chain.ToList())
            .ToList();
        if (count <= chains.Count)
        {
            return [.. Enumerable.Range(0, count).Select(k => chains[k * chains.Count / count][^1])];
        }

        var shares = new int[chains.Count];
        for (var (chain, left) = (0, count); left > 0; chain = (chain + 1) % chains.Count)
        {
            if (shares[chain] < chains[chain].Count)
            {
                shares[chain]++;
                left--;
            }
        }

        return
        [
            .. chains.SelectMany(
                (places, chain) =>
                    Enumerable.Range(1, shares[chain]).Select(k => places[k * places.Count / shares[chain] - 1])
            ),
        ];
    }
}

/// <summary>
/// One arm's, in the order of its visits and then of their people. Each inner array runs over the draws.
/// </summary>
/// <param name="Cells">The value of each missing cell.</param>
/// <param name="PersonIntercepts">Everyone's, at each visit whose law has them.</param>
/// <param name="Means">By visit, the mean of the survivors' expected values, where it has one.</param>
internal sealed record ArmImputations(float[][] Cells, float[][] PersonIntercepts, float[][] Means)
{
    /// <summary>
    /// Each person's weight in place of the bootstrap's, which otherwise follows from the seed and the draw.
    /// </summary>
    public float[][]? StoredWeights { get; init; }
}
