using GpuCea.Estimation;
using GpuCea.Models.Families;
using GpuCea.Models.Graph;
using GpuCea.Models.Laws;
using static GpuCea.Phrasing.Units;

namespace GpuCea.Reports.Fits;

/// <summary>The priors that a fit's regressions actually have, a phrase for each.</summary>
internal static class PriorsWording
{
    public static List<string> Of(Fit fit)
    {
        var priors =
            from node in fit.Model.Arms.SelectMany(arm => arm.Nodes)
            from regression in node.Regressions
            from prior in Of(regression)
            select prior;
        return [.. priors.Distinct()];
    }

    private static IEnumerable<string> Of(Regression regression)
    {
        if (regression.IsCentred)
        {
            yield return "Normal on each arm's coefficients of ordered logistic regressions, centred by empirical Bayes "
                + "on one fit to all arms that gave each its own intercept";
        }
        else if (regression.WeakScales is { } scales)
        {
            yield return WeakIntercept(regression, scales.InterceptSd);
            yield return WeakEffects(regression.Law, scales.EffectSd);
        }
        else
        {
            var laws = regression.Law.Link is LinkFunction.Logit ? "Beta" : "Normal, Gamma or Poisson";
            yield return $"N(0, {Plain(regression.Terms[0].PriorSd)}²) on the coefficients of {laws} regressions";
        }

        if (regression.Clusters is { } clusters)
        {
            yield return $"log-normal with log-scale standard deviation {Plain(clusters.LogSd)} "
                + "on the standard deviations of cluster intercepts, "
                + "with a median near an intraclass correlation of 0.04";
        }

        if (regression.Spread is { } spread)
        {
            yield return Of(spread);
        }
    }

    private static string WeakIntercept(Regression regression, double sd)
    {
        if (regression.Law.Support is Support.Binary or Support.Levels)
        {
            return $"N(0, {Plain(regression.Terms[0].PriorSd)}²) on the intercepts of logistic regressions";
        }

        var isLinear = regression.Law.Link is LinkFunction.Identity;
        return $"Normal with standard deviation {Plain(sd)}, about the link of the observed mean, on the intercepts of "
            + (isLinear ? "standardised linear regressions" : "hurdle amounts and negative binomial counts");
    }

    private static string WeakEffects(Law law, double sd)
    {
        var setting = law.Link switch
        {
            LinkFunction.Logit => "under a logit link",
            LinkFunction.Log => "under a log link",
            LinkFunction.Identity => "in standardised linear regressions",
        };
        return $"N(0, {Plain(sd)}²) on the effects of standardised predictors {setting}";
    }

    private static string Of(Spread spread)
    {
        var name = spread.Name switch
        {
            "sd" => "standard deviations",
            "person_sd" => "the standard deviations of person intercepts",
            var other => $"{other} parameters",
        };
        return spread.Prior switch
        {
            SpreadPrior.Uniform => $"U(0, {Plain(spread.Upper)}) on {name}",
            SpreadPrior.BelowBetaBound => $"uniform over their possible range on Beta {name}",
            SpreadPrior.LogNormal when spread.Shape is not null => "log-normal on the gaps between an arm's cuts, "
                + "centred on the other arms' and widened as far as the arms were seen to differ",
            SpreadPrior.LogNormal => $"log-normal with median {Plain(Math.Exp(spread.LogMean))} "
                + $"and log-scale standard deviation {Plain(spread.LogSd)} on {name}",
        };
    }
}
