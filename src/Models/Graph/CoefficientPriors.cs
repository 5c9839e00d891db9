using GpuCea.Models.Analyses;
using GpuCea.Models.Families;
using MathNet.Numerics.Statistics;

namespace GpuCea.Models.Graph;

/// <summary>Gives terms their Normal priors: the paper's vague ones, or weakly informative ones on standardised predictors.</summary>
internal sealed class CoefficientPriors(Priors priors, IReadOnlyList<Node> nodes)
{
    private const double LogisticInterceptSd = 2.5;
    private const double AmountInterceptSd = 1.5;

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

    // A rarely used item has a tiny standard deviation, which alone would allow its few users enormous effects.
    private double Unit(Term term)
    {
        var values = term.Covariate
            ?? [.. nodes[term.Parent!.Value].Values.Where(value => !double.IsNaN(value)).Select(nodes[term.Parent.Value].Outcome.Coding.Predictor)];
        var unit = Math.Max(values.StandardDeviation(), (values.Max() - values.Min()) / 4);
        return unit > 0 ? unit : 1;
    }
}
