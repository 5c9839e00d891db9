namespace GpuCea.Completed;

/// <summary>What fills the gaps in a trial's cells, in the draws whose indices are <paramref name="Draws"/>.</summary>
internal sealed record Imputations(int[] Draws, IReadOnlyList<ArmImputations> Arms);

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
