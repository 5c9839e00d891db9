using GpuCea.Models.Analyses;

namespace GpuCea.Models.Families;

/// <summary>What a family can hold. A money family holds counts too, once they are priced.</summary>
[Flags]
internal enum Holds { Utility = 1, Counts = 2, Money = 4, Costs = Counts | Money }

/// <summary>The facts about an outcome that a family's coding draws on.</summary>
/// <param name="Scale">The item's cost scale, s.</param>
/// <param name="Sd">The item's standard deviation in money.</param>
/// <param name="UnitCost">The price of one use, or 1.</param>
/// <param name="Lower">The utility's floor.</param>
/// <param name="Theta">What stands in for a zero count under a logarithm.</param>
internal sealed record OutcomeScales(double Scale, double Sd, double UnitCost, double Lower, double Theta);

/// <summary>A point mass beside the law, with a logistic regression for being off it.</summary>
/// <param name="Value">Where the mass is, in money or utility.</param>
/// <param name="Prefix">What the logistic part's parameter names start with.</param>
internal sealed record Hurdle(double Value, string Prefix);

/// <summary>How one kind of outcome is modelled. <see cref="All"/> is the whole catalogue.</summary>
internal sealed record Family(string Name, Holds Holds, Law Law, Func<OutcomeScales, Coding> Code, Func<Priors, Spread?> Spread)
{
    private const double AddedCost = 0.1;
    private const double BetaMargin = 0.005;
    private static readonly Hurdle AnyUse = new(0, "any.");

    public Hurdle? Hurdle { get; init; }

    /// <summary>Coefficients have weakly informative priors on standardised predictors, not the paper's vague ones.</summary>
    public bool Standardised { get; init; }

    public static IReadOnlyList<Family> All { get; } =
    [
        new("normal", Holds.Costs | Holds.Utility, Law.Normal, s => new(0, s.Scale), UniformSd),
        new("gamma", Holds.Costs, Law.GammaBySd, s => new(AddedCost, s.Scale) { SmallestValue = 0, Log = new(AddedCost / s.Scale, 0) }, UniformSd),
        new("beta", Holds.Utility, Law.BetaBySd, Proportion, _ => new("sd", SpreadPrior.BelowBetaBound)),
        new("poisson", Holds.Counts, Law.Poisson, Count, _ => null),
        new("poisson-re", Holds.Counts, Law.PoissonMixed, Count, p => new("person_sd", SpreadPrior.Uniform, p.PersonSdUpper)),
        new("negative-binomial", Holds.Counts, Law.NegativeBinomial, Count, _ => LogNormal("size", 1, 1.5)) { Standardised = true },
        new("hurdle-gamma", Holds.Costs, Law.GammaByShape, Amount, _ => LogNormal("shape", 2, 1)) { Standardised = true, Hurdle = AnyUse },
        new("lognormal", Holds.Costs, Law.LogNormal, Amount, _ => LogNormal("sd", 0.7, 0.5)) { Standardised = true, Hurdle = AnyUse },
        new("hurdle-beta", Holds.Utility, Law.BetaByPrecision, Proportion, _ => LogNormal("precision", 10, 1.5)) { Standardised = true, Hurdle = new(1, "below1.") },
    ];

    public static Family Named(string name) => All.First(family => family.Name == name);

    private static Spread UniformSd(Priors priors) => new("sd", SpreadPrior.Uniform, priors.SdUpper);

    private static Spread LogNormal(string name, double median, double logSd) =>
        new(name, SpreadPrior.LogNormal, LogMean: Math.Log(median), LogSd: logSd);

    private static Coding Proportion(OutcomeScales s) => new(-s.Lower, 1 - s.Lower) { Margin = BetaMargin };

    private static Coding Count(OutcomeScales s) => new(0, s.UnitCost) { IsCount = true, Log = new(s.Theta, 0) };

    // log(cost + sd) is finite at zero, and lets no small amount stand far from none.
    private static Coding Amount(OutcomeScales s) => new(0, s.Scale) { Log = new(0, s.Sd / s.Scale) };
}
