using GpuCea.Models.Analyses;
using GpuCea.Models.Laws;

namespace GpuCea.Models.Families;

/// <summary>What a family can hold. A money family holds counts too, once they are priced.</summary>
[Flags]
internal enum Holds
{
    Utility = 1,
    Counts = 2,
    Money = 4,
    Measure = 8,
    Costs = Counts | Money,
    Scores = Utility | Measure,
}

/// <summary>The facts about an outcome that a family's coding draws on.</summary>
/// <param name="Scale">An item's cost scale, s; a measure's standard deviation; 1 for the utility.</param>
/// <param name="Sd">The outcome's standard deviation.</param>
/// <param name="UnitCost">The price of one use, or 1.</param>
/// <param name="Lower">The lowest value of a utility, a measure or an answer.</param>
/// <param name="Upper">The highest.</param>
/// <param name="Theta">What stands in for a zero count under a logarithm.</param>
internal sealed record OutcomeScales(
    double Scale,
    double Sd,
    double UnitCost,
    double Lower,
    double Upper,
    double Theta
);

/// <summary>A point mass beside the law, with a logistic regression for being off it.</summary>
/// <param name="Value">Where the mass is, in the outcome's own units.</param>
/// <param name="Prefix">What the logistic regression's parameter names start with.</param>
internal sealed record Hurdle(double Value, string Prefix);

/// <summary>How one kind of outcome is modelled. <see cref="All"/> is the whole catalogue.</summary>
internal sealed record Family(
    string Name,
    Holds Holds,
    Law Law,
    Func<OutcomeScales, Coding> Code,
    Func<Priors, Spread?> Spread
)
{
    private const double AddedCost = 0.1;
    private const double BetaMargin = 0.005;

    // The cuts of an EQ-5D question, or of a longer scale, span about this much of the logit scale.
    private const double SpanOfCuts = 6;

    private static readonly Hurdle AnyUse = new(0, "any."),
        BelowBest = new(1, "below1.");

    public Hurdle? Hurdle { get; init; }

    /// <summary>
    /// Coefficients have weakly informative priors on standardised predictors, not the paper's vague ones.
    /// </summary>
    public bool Standardised { get; init; }

    /// <summary>
    /// Its law is of the level of a bin of the observed values, which may be any numbers, and only those are imputed.
    /// </summary>
    public bool IsBinned { get; init; }

    /// <summary>A measure must give its lower and upper ends.</summary>
    public bool NeedsEnds => Law.Support is Support.Proportion;

    public static IReadOnlyList<Family> All { get; } =
    [
        new("normal", Holds.Costs | Holds.Scores, Law.Normal, Linear, UniformSd),
        new("student", Holds.Costs | Holds.Scores, new StudentLaw(), Linear, p => UniformSd(p) with { Name = "scale" }),
        new("gamma", Holds.Costs, new GammaLaw(BySd: true), RaisedCost, UniformSd),
        new("beta", Holds.Scores, new BetaLaw(BySd: true), Proportion, _ => new("sd", SpreadPrior.BelowBetaBound)),
        new("poisson", Holds.Counts, new PoissonLaw(), Count, _ => null),
        new("poisson-re", Holds.Counts, new MixedPoissonLaw(), Count, p =>
            new("person_sd", SpreadPrior.Uniform, p.PersonSdUpper)
        ),
        Weak(
            new("negative-binomial", Holds.Counts | Holds.Measure, new NegativeBinomialLaw(), Count, _ =>
                LogNormal("size", 1, 1.5)
            )
        ),
        Weak(
            new("hurdle-gamma", Holds.Costs, new GammaLaw(BySd: false), Amount, _ => LogNormal("shape", 2, 1)),
            AnyUse
        ),
        Weak(new("lognormal", Holds.Costs, new LogNormalLaw(), Amount, _ => LogNormal("sd", 0.7, 0.5)), AnyUse),
        Weak(
            new("hurdle-beta", Holds.Scores, new BetaLaw(BySd: false), Proportion, _ =>
                LogNormal("precision", 10, 1.5)
            ),
            BelowBest
        ),
        Weak(new("bernoulli", Holds.Measure, Law.Bernoulli, _ => new(0, 1), _ => null)),
        Weak(new("ordinal", Holds.Scores, new OrdinalLaw(5), s => new(1 - s.Lower, 1), _ => Gaps(5))),
        Weak(
            new("empirical", Holds.Costs | Holds.Scores, new OrdinalLaw(5), s => new(0, s.UnitCost), _ => Gaps(5))
        ) with
        {
            IsBinned = true,
        },
    ];

    public static Family Named(string name) => All.First(family => family.Name == name);

    /// <summary>The family on an outcome's own scale: with as many levels, or with its point mass at the top.</summary>
    public Family On(OutcomeScales scales)
    {
        var levels = (int)Math.Max(scales.Upper - scales.Lower + 1, 2);
        return IsBinned ? this
            : Law is OrdinalLaw ? this with { Law = new OrdinalLaw(levels), Spread = _ => Gaps(levels) }
            : Hurdle == BelowBest ? this with { Hurdle = BelowBest with { Value = scales.Upper } }
            : this;
    }

    private static Family Weak(Family family, Hurdle? hurdle = null) =>
        family with
        {
            Standardised = true,
            Hurdle = hurdle,
        };

    private static Spread UniformSd(Priors priors) => new("sd", SpreadPrior.Uniform, priors.SdUpper);

    private static Spread LogNormal(string name, double median, double logSd) =>
        new(name, SpreadPrior.LogNormal, LogMean: Math.Log(median), LogSd: logSd);

    private static Spread? Gaps(int levels) => levels > 2 ? LogNormal("gap", SpanOfCuts / (levels - 1), 0.7) : null;

    private static Coding Linear(OutcomeScales s) => new(0, s.Scale);

    private static Coding RaisedCost(OutcomeScales s) =>
        new(AddedCost, s.Scale) { SmallestValue = 0, Log = new(AddedCost / s.Scale, 0) };

    private static Coding Proportion(OutcomeScales s) =>
        new(-s.Lower, s.Upper - s.Lower) { Margin = BetaMargin, Range = s.Upper - s.Lower };

    private static Coding Count(OutcomeScales s) => new(0, s.UnitCost) { IsCount = true, Log = new(s.Theta, 0) };

    // log(cost + sd) is finite at zero, and lets no small amount stand far from none.
    private static Coding Amount(OutcomeScales s) => new(0, s.Scale) { Log = new(0, s.Sd / s.Scale) };
}
