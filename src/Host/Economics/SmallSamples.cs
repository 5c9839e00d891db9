using GpuCea.Models.Trials;

namespace GpuCea.Economics;

/// <summary>
/// How far a draw's distance from its data's unweighted estimate must be stretched, for the Bayesian bootstrap to have
/// the interval of a robust t test. With two arms of m people, n in all, and one predictor, it is
/// √[(m + 1)/(m − 1.5) · (n − 3)/(n − 5.4)].
/// </summary>
internal sealed class SmallSamples
{
    // The square of t's 97.5% point over the Normal's is about ν / (ν − this), for ν of at least 4.
    private const double Tails = 2.4,
        LeastFreedom = 4;

    // By arm: its people, or else its clusters.
    private readonly double[] units;
    private readonly bool isClustered;
    private readonly bool sharesClusters;

    /// <param name="trial">The trial.</param>
    /// <param name="counts">Which of its people are analysed.</param>
    public SmallSamples(Trial trial, Func<int, bool> counts)
    {
        var places = Enumerable
            .Range(0, trial.ArmOf.Length)
            .Where(counts)
            .Select(person => (Unit: trial.Clusters?.LevelOf[person] ?? person, Arm: trial.ArmOf[person]))
            .Distinct()
            .ToList();
        units = [.. trial.Arms.Select((_, arm) => (double)places.Count(place => place.Arm == arm))];
        isClustered = trial.Clusters is not null;
        sharesClusters = isClustered && places.DistinctBy(place => place.Unit).Count() < places.Count;
    }

    /// <summary>By arm, where so many predictors are adjusted for.</summary>
    public double[] Factors(int predictors) => [.. units.Select((_, arm) => Factor(arm, predictors))];

    /// <summary>For what the arms have in common: their factors' mean, by their sizes.</summary>
    public double Common(double[] factors) => factors.Zip(units, (factor, size) => factor * size).Sum() / units.Sum();

    private double Factor(int arm, int predictors)
    {
        // An arm's residuals lose one degree of freedom to its mean, and its share of one to each slope. People's
        // slopes cost clusters next to none.
        var size = units[arm];
        var left = Math.Max(size - 1 - (isClustered ? 0 : predictors * size / units.Sum()), 1);

        // The bootstrap divides the squared residuals by m + 1. The clusters' weights are corrected for that already.
        var ofVariance = isClustered ? 1 : (size + 1) / left;

        // These, in the two arms of a difference, give it the degrees of freedom of Welch's test. Clusters that serve
        // both arms make it a paired test.
        var others = units.Where((_, other) => other != arm).Select(other => 1 / other).DefaultIfEmpty().Average();
        var freedom = Math.Max(sharesClusters ? left : left * (1 + size * others), LeastFreedom);
        return Math.Sqrt(ofVariance * freedom / (freedom - Tails));
    }
}
