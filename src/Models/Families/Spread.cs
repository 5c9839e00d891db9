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
internal sealed record Spread(string Name, SpreadPrior Prior, double Upper = 0, double LogMean = 0, double LogSd = 0);
