namespace GpuCea.Models.Families;

/// <summary>The distribution of one regression's response y, given its linear predictor η and its spread parameter.</summary>
internal enum Law
{
    /// <summary>N(η, sd²).</summary>
    Normal,

    /// <summary>log y ~ N(η, sd²).</summary>
    LogNormal,

    /// <summary>Gamma with mean exp η and a constant sd.</summary>
    GammaBySd,

    /// <summary>Gamma with mean exp η and a constant shape.</summary>
    GammaByShape,

    /// <summary>Beta with mean μ = logistic η and precision max(μ(1 − μ)/sd² − 1, 0.1).</summary>
    BetaBySd,

    /// <summary>Beta with mean logistic η and a constant precision.</summary>
    BetaByPrecision,

    /// <summary>Poisson with mean exp η.</summary>
    Poisson,

    /// <summary>Poisson with mean exp(η + λ), where λ ~ N(0, person_sd²) for each person.</summary>
    PoissonMixed,

    /// <summary>Negative binomial with mean μ = exp η and variance μ + μ²/size.</summary>
    NegativeBinomial,

    /// <summary>1 with probability logistic η, else 0.</summary>
    Bernoulli,
}
