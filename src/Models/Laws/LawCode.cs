namespace GpuCea.Models.Laws;

/// <summary>How the kernels, the exports and the report's wording know a <see cref="Law"/>.</summary>
internal enum LawCode
{
    Normal,
    LogNormal,
    GammaBySd,
    GammaByShape,
    BetaBySd,
    BetaByPrecision,
    Poisson,
    PoissonMixed,
    NegativeBinomial,
    Bernoulli,
    Ordinal,
    Student,
}
