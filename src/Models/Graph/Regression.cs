using GpuCea.Models.Families;
using GpuCea.Models.Laws;

namespace GpuCea.Models.Graph;

/// <summary>The regressions that a node can have.</summary>
internal enum RegressionPart
{
    /// <summary>Of being off the family's point mass.</summary>
    Hurdle,

    /// <summary>Of y.</summary>
    Amount,

    /// <summary>A selection model's, of the cell being missing.</summary>
    Missingness,
}

/// <summary>
/// One node's linear predictor and its law. Its parameters are the terms' coefficients, the law's spreads, and then any
/// clusters' sd and intercepts. Nodes that have the same <paramref name="FirstParameter"/> share all of these, each
/// with its own predictors.
/// </summary>
/// <param name="Law">The response's distribution.</param>
/// <param name="Terms">The terms, the intercept first.</param>
/// <param name="Spread">The prior of the law's other parameters, if it has any.</param>
/// <param name="FirstParameter">The intercept's index in the arm's parameters.</param>
internal sealed record Regression(Law Law, IReadOnlyList<Term> Terms, Spread? Spread, int FirstParameter)
{
    /// <summary>A term whose coefficient the user has fixed at its <see cref="Term.PriorMean"/>.</summary>
    public Term? Offset { get; init; }

    /// <summary>Null where the outcome is not a cost of a period.</summary>
    public TimeAtRisk? TimeAtRisk { get; init; }

    /// <summary>What each person's time at risk adds to η; null for nothing.</summary>
    public double[]? LogExposure { get; private init; }

    public ClusterIntercepts? Clusters { get; init; }

    /// <summary>What its coefficients' priors were scaled from; null where they are the paper's vague ones.</summary>
    public WeakScales? WeakScales { get; init; }

    /// <summary>Whether its priors are <see cref="CommonPriors"/>.</summary>
    public bool IsCentred { get; init; }

    /// <summary>What its parameters' names start with, such as "any.".</summary>
    public string Prefix => Terms[0].Name[..^Terms[0].Stem.Length];

    public int FirstSpread => FirstParameter + Terms.Count;

    /// <summary>The index of the clusters' sd, which their intercepts follow.</summary>
    public int ClusterSd => FirstSpread + Law.SpreadCount;

    public int ParameterCount => Terms.Count + Law.SpreadCount + (Clusters is null ? 0 : 1 + Clusters.Names.Count);

    public IEnumerable<Term> TermsAndOffset => Offset is null ? Terms : Terms.Append(Offset);

    /// <summary>The names of its parameters, before any prefix.</summary>
    public IEnumerable<string> Names =>
        [
            .. Terms.Select(term => term.Name),
            .. Enumerable
                .Range(2, Law.SpreadCount)
                .Select(level => Law is OrdinalLaw ? $"{Spread!.Name}.{level}" : Spread!.Name),
            .. Clusters?.Names.Select(name => "cluster=" + name).Prepend("cluster_sd") ?? [],
        ];

    /// <summary>
    /// How many gaps lie below the cut that halves the responses best. The data fix that cut well, and the first one
    /// badly if few are at level 1; so samplers hold the intercept as its distance from that cut. 0 where the intercept
    /// is sampled as it is.
    /// </summary>
    public int GapsInIntercept(Func<double[]> responses)
    {
        if (!IsCentred || Law is not OrdinalLaw)
        {
            return 0;
        }

        var levels = responses();
        int Imbalance(int gaps) => Math.Abs(2 * levels.Count(y => y <= gaps + 1) - levels.Length);
        return Enumerable.Range(0, Law.SpreadCount + 1).MinBy(Imbalance);
    }

    /// <summary>The regression with the <see cref="LogExposure"/> of a node's people.</summary>
    public Regression For(Node node)
    {
        double[] logs = TimeAtRisk is { } time
            ? [.. node.Values.Select((_, person) => time.Log(node.Lived(person)))]
            : [];
        return this with { LogExposure = logs.Any(log => log != 0) ? logs : null };
    }
}

/// <summary>How the time that an answer covers enters η.</summary>
/// <param name="Relative">
/// A survivor's time at this visit, over its mean at the visits that share the regression.
/// </param>
/// <param name="Power">What its logarithm is multiplied by.</param>
internal sealed record TimeAtRisk(double Relative, double Power)
{
    // Someone who died within days of a visit is taken to have been at risk for this share of the period.
    private const double LeastLived = 0.02;

    public double Log(double shareLived) => Power * Math.Log(Relative * Math.Max(shareLived, LeastLived));
}

/// <summary>A N(0, sd²) intercept for each of an arm's clusters.</summary>
/// <param name="Names">The clusters.</param>
/// <param name="Of">Each person's.</param>
/// <param name="LogMean">log sd is N(LogMean, LogSd²).</param>
/// <param name="LogSd">See <paramref name="LogMean"/>.</param>
internal sealed record ClusterIntercepts(IReadOnlyList<string> Names, int[] Of, double LogMean, double LogSd);
