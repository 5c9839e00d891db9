using GpuCea.Estimation;
using GpuCea.Models.Graph;
using GpuCea.Models.Laws;
using GpuCea.Phrasing;
using static GpuCea.Phrasing.Units;

namespace GpuCea.Reports.Fits;

/// <summary>A fit's families and predictors, for the technical appendix.</summary>
internal static class ModelWording
{
    /// <summary>A paragraph on each.</summary>
    public static string[] Of(Fit fit) =>
        [Wording.Sentences(Families(fit), Bins(fit), CostScale(fit)), Predictors(fit)];

    private static string Predictors(Fit fit) =>
        Wording.Sentences(
            StoredText.Labelled(fit.Model.Account.Predictors, fit),
            CountsAsPredictors(fit),
            Covariates(fit),
            Regressions(fit).Any(regression => regression.Clusters is not null)
                ? "Each cluster had a Normal intercept in each arm's regressions."
                : "",
            Terms(fit).Any(term => term.Kind is TermKind.NearDeath)
                ? "Nearness to death predicted the values before it."
                : ""
        );

    private static IEnumerable<Regression> Regressions(Fit fit) =>
        fit.Model.Arms.SelectMany(arm => arm.Nodes).SelectMany(node => node.Regressions);

    private static IEnumerable<Term> Terms(Fit fit) => Regressions(fit).SelectMany(regression => regression.Terms);

    private static string Families(Fit fit)
    {
        var families = fit
            .Model.Outcomes.Where(outcome => !outcome.IsScored)
            .GroupBy(Describe, outcome => fit.Labels.Of(outcome.Name))
            .Select(same => $"{same.Key} for {List(same)}");
        return $"We used {string.Join("; ", families)}.";
    }

    private static string Bins(Fit fit) =>
        fit.Model.Arms.SelectMany(arm => arm.Nodes).Max(node => node.ImputedBins?.Levels) is { } most
            ? $"An outcome had up to {most} bins, cut partly by count and partly by size, and predicted "
                + "others by its bin's Normal score. Each imputed value was an observed one of the imputed bin, "
                + "drawn by the Bayesian bootstrap."
            : "";

    private static string CostScale(Fit fit)
    {
        var scale = fit.Analysis.Model.CostScale is { } divisor ? Plain(divisor) : "each item's standard deviation";
        var hasMoney = fit.Model.Outcomes.Any(outcome =>
            outcome is { IsCost: true, Coding.IsCount: false, Family.IsBinned: false }
        );
        return hasMoney ? $"Costs modelled as money were divided by {scale}." : "";
    }

    private static string Describe(Outcome outcome)
    {
        var rescaled = outcome switch
        {
            { IsMeasure: true } => $", rescaled from {Plain(outcome.Lowest)} to {Plain(outcome.Highest)}",
            { Lowest: 0 } => "",
            _ => $", rescaled from a floor of {Plain(outcome.Lowest)}",
        };
        var law = outcome.Family.Law.Code switch
        {
            LawCode.Normal => "Normal regressions",
            LawCode.Student => $"Student t regressions ({StudentLaw.Freedom} degrees of freedom)",
            LawCode.LogNormal => "log-normal regressions",
            LawCode.GammaBySd => "Gamma regressions (log link, 0.1 added to each cost)",
            LawCode.GammaByShape => outcome.IsUtility
                ? "Gamma regressions of the shortfall from 1 (log link)"
                : "Gamma regressions (log link)",
            LawCode.BetaBySd or LawCode.BetaByPrecision =>
                $"Beta regressions (logit link{rescaled}, observed values kept within 0.005 and 0.995)",
            LawCode.Poisson => "Poisson regressions (log link)",
            LawCode.PoissonMixed => "Poisson regressions with a Normal intercept for each person (log link)",
            LawCode.NegativeBinomial => "negative binomial regressions (log link)",
            LawCode.Bernoulli => "logistic regressions",
            LawCode.Ordinal => outcome.Family.IsBinned
                ? "ordered logistic regressions on bins of the observed values"
                : "ordered logistic regressions",
        };
        return outcome.Family.Hurdle is { } hurdle
            ? $"hurdle models, which pair a logistic regression for values other than {Plain(hurdle.Value)} with {law},"
            : law;
    }

    private static string CountsAsPredictors(Fit fit) =>
        fit.Model.Outcomes.Any(outcome => outcome is { Group: not null, Coding.IsCount: true, Family.IsBinned: false })
            ? $"A count n entered as the predictor log max(n, θ), with θ = {Plain(fit.Analysis.Model.Theta)}."
            : "";

    // Those that the regressions had: a question put to a saved run may name others.
    private static string Covariates(Fit fit)
    {
        var terms = Terms(fit).Select(term => term.Name).ToHashSet();
        bool WasFitted(string name) => fit.Trial.Trait(name)?.Terms.Any(column => terms.Contains(column.Term)) != false;

        string Of(Outcome outcome) =>
            List(
                outcome
                    .Spec.Covariates.Union(outcome.CovariatesUnder(fit.Analysis).Where(WasFitted))
                    .Select(fit.Labels.Of)
            );

        string Outcomes(List<string> names) =>
            names.Count == fit.Analysis.Outcomes.Count() && names.Count > 2 ? "every outcome" : List(names);

        var clauses = fit
            .Model.Outcomes.Where(outcome => !outcome.IsAnswer)
            .GroupBy(Of, outcome => fit.Labels.Of(outcome.Name))
            .Where(same => same.Key != "")
            .Select(same => $"{same.Key} for {Outcomes([.. same])}");
        return string.Join("; ", clauses) is not "" and var list ? $"Baseline covariates were {list}." : "";
    }
}
