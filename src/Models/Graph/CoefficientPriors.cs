using GpuCea.Models.Analyses;
using GpuCea.Models.Laws;

namespace GpuCea.Models.Graph;

/// <summary>
/// The sds of weakly informative priors: under an identity link in sds of y, and before any model's multipliers.
/// </summary>
/// <param name="InterceptSd">Of the intercept.</param>
/// <param name="EffectSd">Of the effect of one unit of a predictor.</param>
internal sealed record WeakScales(double InterceptSd, double EffectSd);

/// <summary>The two kinds of Normal prior that a model can give a regression's coefficients.</summary>
internal sealed class CoefficientPriors
{
    private const double LogisticInterceptSd = 2.5;
    private const double AmountInterceptSd = 1.5;
    private const double LinearEffectSd = 0.4;

    // A visit's departure from its shared intercept, on the scale of Scale.
    private const double VisitSd = 0.5;

    private readonly Priors keys;
    private readonly bool isVague;
    private readonly Func<TermKind, double> strength;

    private CoefficientPriors(Priors keys, bool isVague, Func<TermKind, double>? strength)
    {
        this.keys = keys;
        this.isVague = isVague;
        this.strength = strength ?? (_ => 1);
    }

    /// <summary>The paper's: one wide sd for every coefficient, whatever its predictor's unit.</summary>
    public static CoefficientPriors Vague(Priors keys) => new(keys, isVague: true, strength: null);

    /// <summary>Weakly informative, on standardised predictors.</summary>
    /// <param name="keys">The analysis's.</param>
    /// <param name="strength">What the sd of each kind of effect is multiplied by; null for 1.</param>
    public static CoefficientPriors Weak(Priors keys, Func<TermKind, double>? strength = null) =>
        new(keys, isVague: false, strength);

    /// <summary>About how much η differs between people.</summary>
    public static double Scale(Law law, Responses observed) =>
        law.Link switch
        {
            LinkFunction.Identity => observed.Sd,
            LinkFunction.Log => 1,
            LinkFunction.Logit => 1.5,
        };

    /// <summary>Null for the vague priors.</summary>
    public WeakScales? ScalesOf(Law law) => isVague ? null : Scales(law);

    public Term Apply(Term term, Law law, Responses observed)
    {
        var scales = Scales(law);
        var unitOfY = law.Link is LinkFunction.Identity ? observed.Sd : 1;
        var (mean, sd) = term.Kind switch
        {
            // Few people are near death at any one visit, so that term's prior is never the vague one.
            not TermKind.NearDeath when isVague => (
                0,
                law.Link is LinkFunction.Logit ? keys.LogitSd : keys.CoefficientSd
            ),
            TermKind.Intercept => (law.TypicalPredictor(observed), scales.InterceptSd * unitOfY),
            TermKind.Visit => (0, VisitSd * Scale(law, observed)),
            _ => (term.PriorMean, scales.EffectSd * unitOfY * strength(term.Kind) / term.Unit),
        };
        return term with { PriorMean = mean, PriorSd = sd };
    }

    private WeakScales Scales(Law law) =>
        law.Link switch
        {
            LinkFunction.Identity => new(AmountInterceptSd, LinearEffectSd),
            LinkFunction.Log => new(AmountInterceptSd, keys.LogEffectSd),
            LinkFunction.Logit => new(law.IsDiscrete ? LogisticInterceptSd : AmountInterceptSd, keys.LogitEffectSd),
        };
}
