namespace GpuCea.Models.Families;

internal enum SpreadPrior
{
    /// <summary>U(0, Upper).</summary>
    Uniform,

    /// <summary>U(0, √(m(1 − m))), where m is the logistic of the intercept.</summary>
    BelowBetaBound,

    /// <summary>Its logarithm is N(LogMean, LogSd²).</summary>
    LogNormal,
}

/// <summary>The name and the prior of a law's parameters besides its coefficients.</summary>
internal sealed record Spread(string Name, SpreadPrior Prior, double Upper = 0, double LogMean = 0, double LogSd = 0)
{
    /// <summary>Where an ordinal law's gaps have priors of their own, in place of LogMean and LogSd.</summary>
    public GapShape? Shape { get; init; }

    public double LogMeanOf(int spread) => Shape?.LogMeans[spread] ?? LogMean;

    public double LogSdOf(int spread) => Shape?.LogSds[spread] ?? LogSd;
}

/// <summary>Each gap's logarithm is N(LogMeans, LogSds²), plus one N(0, StretchLogSd²) variate that all share.</summary>
internal sealed record GapShape(double[] LogMeans, double[] LogSds, double StretchLogSd)
{
    /// <summary>With p the precisions 1/LogSds², their precision matrix is diag p − c p pᵀ. This is c.</summary>
    public double Coupling => 1 / LogSds.Append(StretchLogSd).Sum(sd => 1 / (sd * sd));
}
