using GpuCea.Models.Analyses;
using GpuCea.Models.Families;
using MathNet.Numerics.Statistics;

namespace GpuCea.Models.Graph;

/// <summary>Gives terms their Normal priors: the paper's vague ones, or weakly informative ones on standardised predictors.</summary>
internal sealed class CoefficientPriors(Priors priors, IReadOnlyList<Node> nodes)
{
    private const double LogisticInterceptSd = 2.5;
    private const double AmountInterceptSd = 1.5;

    // A cost or count under a logarithm can reach about fifty times its floor.
    private const double LogReach = 4;

    public IEnumerable<Term> Logistic(IEnumerable<Term> terms) => Standardised(terms, 0, LogisticInterceptSd, priors.LogitEffectSd);

    public IEnumerable<Term> Amount(IEnumerable<Term> terms, Family family, IEnumerable<double> observed)
    {
        var logit = family.Law.HasLogitLink();
        return family.Standardised
            ? Standardised(terms, family.Law.Link(observed.Average()), AmountInterceptSd, logit ? priors.LogitEffectSd : priors.LogEffectSd)
            : terms.Select(term => term with { PriorSd = logit ? priors.LogitSd : priors.CoefficientSd });
    }

    private IEnumerable<Term> Standardised(IEnumerable<Term> terms, double interceptMean, double interceptSd, double effectSd) =>
        terms.Select((term, index) => index == 0
            ? term with { PriorMean = interceptMean, PriorSd = interceptSd }
            : term with { PriorSd = effectSd / Unit(term) });

    // A predictor's standard deviation, but at least a quarter of the range that it can reach. A rarely used item has a tiny
    // standard deviation, and imputed values go beyond the observed ones; either would otherwise allow enormous effects.
    private double Unit(Term term)
    {
        var coding = term.Parent is { } parent ? nodes[parent].Outcome.Coding : null;
        var values = term.Covariate ?? [.. nodes[term.Parent!.Value].Values.Where(value => !double.IsNaN(value)).Select(coding!.Predictor)];
        var reach = coding?.Margin is not null ? coding.Scale : coding?.Log is not null ? LogReach : 0;
        var unit = Math.Max(values.StandardDeviation(), Math.Max(values.Max() - values.Min(), reach) / 4);
        return unit > 0 ? unit : 1;
    }
}
