using GpuCea.Models.Families;
using GpuCea.Models.Graph;
using static GpuCea.Phrasing.Units;

namespace GpuCea.Reports.Fits;

/// <summary>The priors that a fit's regressions actually have, in a sentence.</summary>
internal static class PriorsWording
{
    public static string Of(Fit fit)
    {
        var priors =
            from node in fit.Model.Arms.SelectMany(arm => arm.Nodes)
            from regression in node.Regressions
            from prior in Of(regression, regression.Law is Law.Bernoulli || node.Outcome.Family.Standardised, fit)
            select prior;
        return $"With centred predictors, the priors were {string.Join("; ", priors.Distinct().DefaultIfEmpty("not needed"))}.";
    }

    private static IEnumerable<string> Of(Regression regression, bool standardised, Fit fit)
    {
        var (priors, intercept, law) = (fit.Analysis.Priors, regression.Terms[0], regression.Law);
        if (standardised)
        {
            yield return law is Law.Bernoulli
                ? $"N(0, {Plain(intercept.PriorSd)}²) on the intercepts of logistic regressions"
                : $"Normal with standard deviation {Plain(intercept.PriorSd)}, about the link of the observed mean, on the intercepts of hurdle amounts and negative binomial counts";
            yield return law.HasLogitLink()
                ? $"N(0, {Plain(priors.LogitEffectSd)}²) on the effects of standardised predictors under a logit link"
                : $"N(0, {Plain(priors.LogEffectSd)}²) on the effects of standardised predictors under a log link";
        }
        else
        {
            yield return $"N(0, {Plain(intercept.PriorSd)}²) on the coefficients of {(law.IsBeta() ? "Beta" : "Normal, Gamma or Poisson")} regressions";
        }

        if (regression.Spread is { } spread)
        {
            var name = spread.Name switch { "sd" => "standard deviations", "person_sd" => "the standard deviations of person intercepts", var other => $"{other} parameters" };
            yield return spread.Prior switch
            {
                SpreadPrior.Uniform => $"U(0, {Plain(spread.Upper)}) on {name}",
                SpreadPrior.BelowBetaBound => $"uniform over their possible range on Beta {name}",
                _ => $"log-normal with median {Plain(Math.Exp(spread.LogMean))} and log-scale standard deviation {Plain(spread.LogSd)} on {name}",
            };
        }
    }
}
