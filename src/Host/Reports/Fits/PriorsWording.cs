using GpuCea.Estimation;
using GpuCea.Models.Families;
using GpuCea.Models.Graph;
using GpuCea.Models.Laws;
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
            from prior in Of(regression)
            select prior;
        return $"With centred predictors, the priors were {string.Join("; ", priors.Distinct().DefaultIfEmpty("not needed"))}."
            + $" {fit.Model.Account.Priors}".TrimEnd();
    }

    private static IEnumerable<string> Of(Regression regression)
    {
        var (intercept, law) = (regression.Terms[0], regression.Law);
        if (regression.WeakScales is { } scales)
        {
            yield return law.Support is Support.Binary or Support.Levels
                ? $"N(0, {Plain(intercept.PriorSd)}²) on the intercepts of logistic regressions"
                : $"Normal with standard deviation {Plain(scales.InterceptSd)}, about the link of the observed mean, on the intercepts of "
                    + (
                        law.Link is LinkFunction.Identity
                            ? "standardised linear regressions"
                            : "hurdle amounts and negative binomial counts"
                    );
            yield return law.Link switch
            {
                LinkFunction.Logit =>
                    $"N(0, {Plain(scales.EffectSd)}²) on the effects of standardised predictors under a logit link",
                LinkFunction.Log =>
                    $"N(0, {Plain(scales.EffectSd)}²) on the effects of standardised predictors under a log link",
                LinkFunction.Identity =>
                    $"N(0, {Plain(scales.EffectSd)}²) on the effects of standardised predictors in standardised linear regressions",
            };
        }
        else
        {
            yield return $"N(0, {Plain(intercept.PriorSd)}²) on the coefficients of {(law.Link is LinkFunction.Logit ? "Beta" : "Normal, Gamma or Poisson")} regressions";
        }

        if (regression.Clusters is { } clusters)
        {
            yield return $"log-normal with log-scale standard deviation {Plain(clusters.LogSd)} on the standard deviations of cluster intercepts, "
                + "with a median near an intraclass correlation of 0.04";
        }

        if (regression.Spread is { } spread)
        {
            var name = spread.Name switch
            {
                "sd" => "standard deviations",
                "person_sd" => "the standard deviations of person intercepts",
                var other => $"{other} parameters",
            };
            yield return spread.Prior switch
            {
                SpreadPrior.Uniform => $"U(0, {Plain(spread.Upper)}) on {name}",
                SpreadPrior.BelowBetaBound => $"uniform over their possible range on Beta {name}",
                SpreadPrior.LogNormal =>
                    $"log-normal with median {Plain(Math.Exp(spread.LogMean))} and log-scale standard deviation {Plain(spread.LogSd)} on {name}",
            };
        }
    }
}
