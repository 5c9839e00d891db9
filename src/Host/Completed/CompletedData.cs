using GpuCea.Models.Trials;

namespace GpuCea.Completed;

/// <summary>Completed data sets: all that the economics knows of a fit.</summary>
/// <param name="Cells">What was recorded, and the name of every cell.</param>
/// <param name="Arms">By arm, what each data set has in the gaps.</param>
/// <param name="Seed">With a data set's key, it gives that set's bootstrap weights.</param>
/// <param name="Keys">Each data set's <see cref="CompletedDraws.Keys"/>.</param>
/// <param name="Resampling">How they are turned into draws of an estimand.</param>
internal sealed record CompletedData(
    TrialCells Cells,
    IReadOnlyList<ArmImputations> Arms,
    long Seed,
    int[] Keys,
    Resampling Resampling
)
{
    /// <summary>Whether their bootstrap is corrected for small samples, as every new fit's is.</summary>
    public bool CorrectsSmallSamples { get; init; } = true;

    public Trial Trial => Cells.Trial;

    /// <summary>How many data sets there are.</summary>
    public int Count => Keys.Length;
}

/// <summary>The first data sets, by their keys, and how many times each is bootstrapped.</summary>
internal sealed record Resampling(int[] Keys, int Replicates)
{
    public int Draws => Keys.Length * Replicates;
}
