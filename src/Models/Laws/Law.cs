using MathNet.Numerics;

namespace GpuCea.Models.Laws;

internal enum LinkFunction
{
    Identity,
    Log,
    Logit,
}

/// <summary>The values that a response can take.</summary>
internal enum Support
{
    Real,
    Positive,
    Proportion,
    Count,
    Binary,
    Levels,
}

/// <summary>
/// The distribution of a regression's response y, given its linear predictor η and its spreads. Any person or cluster
/// intercept is part of η. Its density is in the kernels, under its <paramref name="Code"/>.
/// </summary>
internal abstract record Law(LawCode Code, LinkFunction Link, Support Support)
{
    /// <summary>
    /// Imputed log means stop here, so that totals stay finite. The heavy-tail warning fires long before.
    /// </summary>
    public const double LargestLogMean = 30;

    public static Law Normal { get; } = new NormalLaw();

    public static Law Bernoulli { get; } = new BernoulliLaw();

    /// <summary>The parameters that it has besides the coefficients.</summary>
    public virtual int SpreadCount => 1;

    /// <summary>Whether each person has an intercept of their own, whose sd is the spread.</summary>
    public virtual bool HasPersonIntercepts => false;

    public bool IsDiscrete => Support is Support.Count or Support.Binary or Support.Levels;

    /// <summary>The law that has a code. Only an ordinal one has <paramref name="levels"/>.</summary>
    public static Law Of(LawCode code, int levels) =>
        code switch
        {
            LawCode.Normal => Normal,
            LawCode.LogNormal => new LogNormalLaw(),
            LawCode.GammaBySd => new GammaLaw(BySd: true),
            LawCode.GammaByShape => new GammaLaw(BySd: false),
            LawCode.BetaBySd => new BetaLaw(BySd: true),
            LawCode.BetaByPrecision => new BetaLaw(BySd: false),
            LawCode.Poisson => new PoissonLaw(),
            LawCode.PoissonMixed => new MixedPoissonLaw(),
            LawCode.NegativeBinomial => new NegativeBinomialLaw(),
            LawCode.Bernoulli => Bernoulli,
            LawCode.Ordinal => new OrdinalLaw(levels),
            LawCode.Student => new StudentLaw(),
        };

    /// <summary>A mean on the scale of η.</summary>
    public double Linked(double mean) =>
        Link switch
        {
            LinkFunction.Identity => mean,
            LinkFunction.Log => Math.Log(mean),
            LinkFunction.Logit => SpecialFunctions.Logit(mean),
        };

    public virtual double Mean(double eta, ReadOnlySpan<double> spreads) =>
        Link switch
        {
            LinkFunction.Identity => eta,
            LinkFunction.Log => Exp(eta),
            LinkFunction.Logit => SpecialFunctions.Logistic(eta),
        };

    public abstract double Sample(Random random, double eta, ReadOnlySpan<double> spreads);

    /// <summary>The two statistics of y that its kernel reads.</summary>
    public virtual (double First, double Second) Statistics(double y) => (y, 0);

    /// <summary>The terms of the log-density that hold only y, which its kernel leaves out.</summary>
    public abstract double ConstantTerms(double y);

    /// <summary>A rough fit to some responses with no predictors.</summary>
    public abstract RoughFit Fit(Responses responses);

    /// <summary>The centre of a weakly informative prior on the intercept.</summary>
    public virtual double TypicalPredictor(Responses responses) => Linked(responses.Mean);

    protected static double Exp(double x) => Math.Exp(Math.Clamp(x, -300, LargestLogMean));

    // Gamma(k) = Gamma(k + 1) U^(1/k), on the log scale because tiny shapes round the value itself to 0.
    protected static double LogGammaVariate(Random random, double shape) =>
        Math.Log(MathNet.Numerics.Distributions.Gamma.Sample(random, shape + 1, 1))
        + Math.Log(1 - random.NextDouble()) / shape;
}

/// <summary>Where warm-up starts from. Nothing else depends on it.</summary>
/// <param name="Intercept">η.</param>
/// <param name="Spreads">The law's spreads.</param>
/// <param name="Information">About how much one cell says of its η.</param>
internal sealed record RoughFit(double Intercept, double[] Spreads, double Information);
