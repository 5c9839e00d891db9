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

    /// <summary>Some of the data sets, each to be bootstrapped so many times.</summary>
    public CompletedData Only(int[] sets, int replicates)
    {
        float[][] Some(float[][] series) =>
            Array.ConvertAll(series, draws => Array.ConvertAll(sets, set => draws[set]));
        var keys = Array.ConvertAll(sets, set => Keys[set]);
        return this with
        {
            Arms =
            [
                .. Arms.Select(arm => new ArmImputations(Some(arm.Cells), Some(arm.PersonIntercepts), Some(arm.Means))),
            ],
            Keys = keys,
            Resampling = new Resampling(keys, replicates),
        };
    }
}

/// <summary>The first data sets, by their keys, and how many times each is bootstrapped.</summary>
internal sealed record Resampling(int[] Keys, int Replicates)
{
    public int Draws => Keys.Length * Replicates;
}
