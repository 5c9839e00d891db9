using GpuCea.Models.Families;

namespace GpuCea.Models.Graph;

/// <summary>What a fit to all the arms says of one gap's logarithm, and one arm's part in that.</summary>
/// <param name="Common">The estimate.</param>
/// <param name="Variance">Its variance.</param>
/// <param name="Score">The slope there of the arm's own log-likelihood.</param>
/// <param name="OwnShare">The arm's share of the people who are expected at the gap's level.</param>
internal sealed record GapEvidence(double Common, double Variance, double Score, double OwnShare)
{
    // A level that one side all but never reaches says next to nothing, and no less.
    private const double LargestVariance = 1;

    public double OwnVariance => Math.Min(Variance / OwnShare, LargestVariance);

    public double OthersVariance => Math.Min(Variance / (1 - OwnShare), LargestVariance);

    /// <summary>The other arms' estimate: one Newton step from the common one, with the arm taken out.</summary>
    public double Others => Common - OthersVariance * Score;

    /// <summary>How far the arm's own estimate lies above theirs.</summary>
    public double Difference => (OwnVariance + OthersVariance) * Score;
}

/// <summary>
/// The prior of one arm's gaps: the other arms' estimates, with their error and as much again as arms may truly differ.
/// They may differ gap by gap, and by a stretch of all the gaps together. How much is learnt from these data, so arms
/// that are plainly unlike lend each other next to nothing.
/// </summary>
internal static class LentShape
{
    // The sds of those two differences are log-normal, with this median and this log-sd.
    private const double UsualSd = 0.25,
        LogSd = 1;

    // They are averaged over a grid of this many steps either side of the median, out to 3 log-sds.
    private const int Steps = 6;

    public static GapShape Of(GapEvidence[] gaps)
    {
        var places = Enumerable.Range(-Steps, 2 * Steps + 1).Select(step => 3.0 * step / Steps).ToList();
        var grid = (
            from ofGaps in places
            from ofStretch in places
            let gapSd = UsualSd * Math.Exp(LogSd * ofGaps)
            let stretchSd = UsualSd * Math.Exp(LogSd * ofStretch)
            let logPrior = -(ofGaps * ofGaps + ofStretch * ofStretch) / 2
            select new Point(gapSd, stretchSd, logPrior + LogLikelihood(gaps, gapSd, stretchSd))
        ).ToList();
        var highest = grid.Max(point => point.Log);
        var weights = grid.ConvertAll(point => Math.Exp(point.Log - highest));
        double Mean(IEnumerable<double> sds) => sds.Zip(weights, (sd, weight) => sd * weight).Sum() / weights.Sum();
        var apart = Mean(grid.Select(point => point.GapSd));
        return new GapShape(
            Array.ConvertAll(gaps, gap => gap.Others),
            Array.ConvertAll(gaps, gap => Math.Sqrt(gap.OthersVariance + apart * apart)),
            Mean(grid.Select(point => point.StretchSd))
        );
    }

    // The differences are Normal, with a diagonal covariance plus stretchSd² in every entry.
    private static double LogLikelihood(GapEvidence[] gaps, double gapSd, double stretchSd)
    {
        double squares = 0,
            sum = 0,
            precision = 0;
        foreach (var gap in gaps)
        {
            var variance = gap.OwnVariance + gap.OthersVariance + gapSd * gapSd;
            squares += gap.Difference * gap.Difference / variance + Math.Log(variance);
            sum += gap.Difference / variance;
            precision += 1 / variance;
        }

        var inflation = 1 + stretchSd * stretchSd * precision;
        return -(squares + Math.Log(inflation) - stretchSd * stretchSd * sum * sum / inflation) / 2;
    }

    private sealed record Point(double GapSd, double StretchSd, double Log);
}
