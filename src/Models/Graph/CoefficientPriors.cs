using GpuCea.Models.Analyses;
using GpuCea.Models.Families;
using GpuCea.Models.Laws;

namespace GpuCea.Models.Graph;

/// <summary>Gives terms their Normal priors: the paper's vague ones, or weakly informative ones on standardised predictors.</summary>
internal sealed class CoefficientPriors(Priors priors, bool pooled)
{
    public const double LogisticInterceptSd = 2.5,
        AmountInterceptSd = 1.5;

    /// <summary>In standard deviations of y, the effect of one unit of a predictor under an identity link.</summary>
    public const double LinearEffectSd = 0.4;

    /// <summary>A visit's departure from its shared intercept, on the scale of <see cref="Scale"/>.</summary>
    public const double VisitSd = 0.5;

    /// <summary>The clusters' sd is log-normal. Its median, on that scale, is an intraclass correlation near 0.04; its 95% range is 0.002 to 0.4.</summary>
    public const double MedianClusterSd = 0.2,
        ClusterLogSd = 0.75;

    /// <summary>Under the pooled variant, what the prior sd of each kind of term is multiplied by. Tuned on the imputation study's tuning seeds.</summary>
    public static double Strength(TermKind kind) =>
        kind switch
        {
            TermKind.Own => 0.8,
            TermKind.Other => 0.9,
            TermKind.Covariate => 0.5,
            TermKind.Summary => 0.5,
            TermKind.Intercept or TermKind.Visit or TermKind.NearDeath => 1,
        };

    /// <summary>About how much η differs between people.</summary>
    public static double Scale(Law law, Responses observed) =>
        law.Link switch
        {
            LinkFunction.Identity => observed.Sd,
            LinkFunction.Log => 1,
            LinkFunction.Logit => 1.5,
        };

    public Term Logistic(Term term) => Weak(term, Law.Bernoulli, new Responses([]));

    // Few people are near death at any one visit, so that term's prior is never the vague one.
    public Term Amount(Term term, Family family, Responses observed) =>
        family.Standardised || pooled || term.Kind is TermKind.NearDeath
            ? Weak(term, family.Law, observed)
            : term with
            {
                PriorSd = family.Law.Link is LinkFunction.Logit ? priors.LogitSd : priors.CoefficientSd,
            };

    private Term Weak(Term term, Law law, Responses observed)
    {
        var (interceptSd, effectSd) = law.Link switch
        {
            LinkFunction.Identity => (AmountInterceptSd * observed.Sd, LinearEffectSd * observed.Sd),
            LinkFunction.Log => (AmountInterceptSd, priors.LogEffectSd),
            LinkFunction.Logit => (law.IsDiscrete ? LogisticInterceptSd : AmountInterceptSd, priors.LogitEffectSd),
        };
        return term.Kind is TermKind.Intercept
                ? term with
                {
                    PriorMean = law.TypicalPredictor(observed),
                    PriorSd = interceptSd,
                }
            : term.Kind is TermKind.Visit ? term with { PriorSd = VisitSd * Scale(law, observed) }
            : term with { PriorSd = effectSd * (pooled ? Strength(term.Kind) : 1) / term.Unit };
    }
}
