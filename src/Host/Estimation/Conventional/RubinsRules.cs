using MathNet.Numerics.Distributions;

namespace GpuCea.Estimation.Conventional;

/// <summary>An arm's increment in one completed data set, with its variance and that variance's degrees of freedom.</summary>
internal sealed record Contrast(int Arm, bool IsCost, double Estimate, double Variance, int Freedom);

/// <summary>Rubin's (1987) rules, with the degrees of freedom of Barnard and Rubin (1999).</summary>
internal static class RubinsRules
{
    private const int FewestDataSets = 3;

    /// <param name="method">What gave them.</param>
    /// <param name="byDataSet">The same increments, in each data set.</param>
    public static List<ConventionalEstimate> Pool(ConventionalMethod method, List<Contrast>[] byDataSet) =>
        byDataSet.Length < FewestDataSets
            ? throw new UnfitException("the run keeps too few completed data sets")
            : [.. byDataSet[0].Select((_, place) => Pool(method, Array.ConvertAll(byDataSet, set => set[place])))];

    private static ConventionalEstimate Pool(ConventionalMethod method, Contrast[] sets)
    {
        var ends = Interval(sets);
        var error = Math.Sqrt(Between(sets) / sets.Length);
        var endError = Ends.Error(sets, Interval);
        return new(method, sets[0].Arm, sets[0].IsCost, Mean(sets), ends.Lower, ends.Upper, error, endError);
    }

    private static Ends Interval(Contrast[] sets)
    {
        var (mean, count) = (Mean(sets), sets.Length);
        var ofMissing = (1 + 1.0 / count) * Between(sets);
        var total = sets.Average(set => set.Variance) + ofMissing;
        if (total == 0)
        {
            return new(mean, mean);
        }

        var (share, complete) = (ofMissing / total, (double)sets.Min(set => set.Freedom));
        var observed = (complete + 1) / (complete + 3) * complete * (1 - share);
        var freedom = 1 / (share * share / (count - 1) + 1 / observed);
        var half = StudentT.InvCDF(0, 1, freedom, 0.975) * Math.Sqrt(total);
        return new(mean - half, mean + half);
    }

    // Measured from the first, so that equal estimates have no variance at all.
    private static double Mean(Contrast[] sets) =>
        sets[0].Estimate + sets.Average(set => set.Estimate - sets[0].Estimate);

    private static double Between(Contrast[] sets)
    {
        var mean = Mean(sets);
        return sets.Sum(set => (set.Estimate - mean) * (set.Estimate - mean)) / (sets.Length - 1);
    }
}
