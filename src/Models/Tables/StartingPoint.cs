using GpuCea.Models.Algebra;
using GpuCea.Models.Families;
using GpuCea.Models.Graph;
using GpuCea.Models.Laws;

namespace GpuCea.Models.Tables;

/// <summary>An observed cell in a regression's fit.</summary>
/// <param name="Y">Its response.</param>
/// <param name="X">Its predictors, with missing ones at their centres.</param>
/// <param name="Cluster">Its cluster, or 0 where there are none.</param>
internal readonly record struct ObservedRow(double Y, double[] X, int Cluster);

/// <summary>
/// A rough posterior for one regression, from the moments of its observed cells. Only warm-up and mixing depend on it.
/// </summary>
internal sealed class StartingPoint
{
    // A bounded spread starts no nearer its bound than this share, and a log-normal one within so many
    // sds of its prior's centre.
    private const double LargestShare = 0.9,
        FurthestSds = 4;

    private readonly Regression regression;
    private readonly List<ObservedRow> rows;
    private readonly int terms;

    public StartingPoint(Regression regression, List<ObservedRow> rows)
    {
        this.regression = regression;
        this.rows = rows;
        terms = regression.Terms.Count;
        var responses = new Responses([.. rows.Select(row => row.Y)]);
        var fit = regression.Law.Fit(responses);
        ClusterInformation = new double[regression.Clusters?.Names.Count ?? 0];
        foreach (var row in rows.Where(_ => regression.Clusters is not null))
        {
            ClusterInformation[row.Cluster] += fit.Information;
        }

        Metric = Precision(fit).InverseRoot();
        (Position, Anchors) = (new double[Metric.Size], new double[terms]);
        if (regression.Law.Code is LawCode.Normal)
        {
            Anchors = RidgeEstimates(fit.Information);
            Metric = SquareMatrix.Diagonal(Metric.Size, i => i < terms ? 1 / responses.Sd : 1) * Metric;
        }
        else
        {
            Position[0] = fit.Intercept;
        }

        for (var s = 0; s < fit.Spreads.Length; s++)
        {
            Position[terms + s] = regression.IsCentred
                ? regression.Spread!.LogMeanOf(s)
                : Unconstrained(regression.Spread!, fit.Spreads[s], responses.Share);
        }

        for (var t = 0; t < terms && regression.IsCentred; t++)
        {
            Position[t] = regression.Terms[t].PriorMean;
        }

        GapsInIntercept = regression.GapsInIntercept(() => responses.Values);
        Position[0] -= Position.Skip(terms).Take(GapsInIntercept).Sum(Math.Exp);

        if (regression.Clusters is { } clusters)
        {
            Position[terms + fit.Spreads.Length] = clusters.LogMean;
        }
    }

    /// <summary>The centre, on the unconstrained scale.</summary>
    public double[] Position { get; }

    /// <summary>As <see cref="RegressionEntry.GapsInIntercept"/>.</summary>
    public int GapsInIntercept { get; }

    /// <summary>A square root of the covariance.</summary>
    public SquareMatrix Metric { get; }

    /// <summary>A Normal regression's ridge estimates of its coefficients.</summary>
    public double[] Anchors { get; }

    /// <summary>The precision with which each cluster's cells alone would give its intercept.</summary>
    public double[] ClusterInformation { get; }

    private static double Unconstrained(Spread prior, double spread, double mean)
    {
        static double Logit(double share) => MathNet.Numerics.SpecialFunctions.Logit(Math.Min(share, LargestShare));

        return prior.Prior switch
        {
            SpreadPrior.LogNormal => Math.Clamp(
                Math.Log(spread),
                prior.LogMean - FurthestSds * prior.LogSd,
                prior.LogMean + FurthestSds * prior.LogSd
            ),
            SpreadPrior.Uniform => Logit(spread / prior.Upper),
            SpreadPrior.BelowBetaBound => Logit(spread / Math.Sqrt(mean * (1 - mean))),
        };
    }

    // A cluster's intercept is its position times sd / √(1 + sd² × its information).
    private SquareMatrix Precision(RoughFit fit)
    {
        var (sd, firstCluster) = (Math.Exp(regression.Clusters?.LogMean ?? 0), terms + fit.Spreads.Length + 1);
        var priorShares = Array.ConvertAll(ClusterInformation, information => 1 / (1 + sd * sd * information));
        var precision = SquareMatrix.Diagonal(regression.ParameterCount, i => i < terms
                ? Math.Pow(regression.Terms[i].PriorSd, -2)
            : i < firstCluster - 1 ? SpreadInformation(i - terms)
            : i < firstCluster
                ? Math.Pow(regression.Clusters!.LogSd, -2) + priorShares.Sum(share => 2 * Math.Pow(1 - share, 2))
            : priorShares[i - firstCluster]);
        foreach (var row in rows)
        {
            var x = new double[regression.Clusters is null ? terms : precision.Size];
            row.X.CopyTo(x, 0);
            if (regression.Clusters is not null)
            {
                x[firstCluster + row.Cluster] = sd * Math.Sqrt(priorShares[row.Cluster]);
            }

            precision.AddOuter(x, fit.Information);
        }

        return precision;
    }

    // Of a spread's logarithm. Only the people at a level tell of its gap.
    private double SpreadInformation(int spread) =>
        regression.Law is OrdinalLaw
            ? rows.Count(row => row.Y == spread + 2) + Math.Pow(regression.Spread!.LogSdOf(spread), -2)
            : 2.0 * Math.Max(rows.Count, 1);

    private double[] RidgeEstimates(double information)
    {
        var all = Enumerable.Range(0, terms).ToArray();
        var score = Array.ConvertAll(all, t =>
            information * rows.Sum(row => row.X[t] * row.Y)
            + regression.Terms[t].PriorMean / Math.Pow(regression.Terms[t].PriorSd, 2)
        );
        var whitened = Array.ConvertAll(all, k => all.Sum(t => Metric[t, k] * score[t]));
        return Array.ConvertAll(all, t => all.Sum(k => Metric[t, k] * whitened[k]));
    }
}
