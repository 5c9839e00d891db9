using GpuCea.Models.Families;
using GpuCea.Models.Graph;
using GpuCea.Models.Laws;

namespace GpuCea.Storage;

/// <summary>What the cases of a model are called in model.json. A name that has been released stays.</summary>
internal static class ModelNames
{
    public static LawCode Law(string name) => Parse<LawCode>(name, Of);

    public static TermKind Kind(string name) => Parse<TermKind>(name, Of);

    public static RegressionPart Part(string name) => Parse<RegressionPart>(name, Of);

    public static SpreadPrior Prior(string name) => Parse<SpreadPrior>(name, Of);

    public static string Of(LawCode law) =>
        law switch
        {
            LawCode.Normal => "normal",
            LawCode.LogNormal => "log_normal",
            LawCode.GammaBySd => "gamma_by_sd",
            LawCode.GammaByShape => "gamma_by_shape",
            LawCode.BetaBySd => "beta_by_sd",
            LawCode.BetaByPrecision => "beta_by_precision",
            LawCode.Poisson => "poisson",
            LawCode.PoissonMixed => "poisson_mixed",
            LawCode.NegativeBinomial => "negative_binomial",
            LawCode.Bernoulli => "bernoulli",
            LawCode.Ordinal => "ordinal",
            LawCode.Student => "student",
        };

    public static string Of(TermKind kind) =>
        kind switch
        {
            TermKind.Intercept => "intercept",
            TermKind.Visit => "visit",
            TermKind.Covariate => "covariate",
            TermKind.NearDeath => "near_death",
            TermKind.Own => "own",
            TermKind.Other => "other",
            TermKind.Summary => "summary",
        };

    public static string Of(RegressionPart part) =>
        part switch
        {
            RegressionPart.Hurdle => "hurdle",
            RegressionPart.Amount => "value",
            RegressionPart.Missingness => "missingness",
        };

    public static string Of(SpreadPrior prior) =>
        prior switch
        {
            SpreadPrior.Uniform => "uniform",
            SpreadPrior.BelowBetaBound => "below_beta_bound",
            SpreadPrior.LogNormal => "log_normal",
        };

    private static T Parse<T>(string name, Func<T, string> nameOf)
        where T : struct, Enum
    {
        foreach (var value in Enum.GetValues<T>())
        {
            if (nameOf(value) == name)
            {
                return value;
            }
        }

        throw new InvalidDataException();
    }
}
