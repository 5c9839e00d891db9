using GpuCea.Estimation;
using GpuCea.Models.Graph;
using GpuCea.Models.Laws;
using static GpuCea.Phrasing.Units;

namespace GpuCea.Reports.Fits;

/// <summary>A fit's families and predictors, for the methods paragraph.</summary>
internal static class ModelWording
{
    public static string Of(Fit fit) =>
        Families(fit) + Scoring(fit) + $" {fit.Model.Account.Predictors}".TrimEnd() + Shared(fit);

    private static string Families(Fit fit)
    {
        var families = fit
            .Model.Outcomes.Where(outcome => !outcome.IsScored)
            .GroupBy(Describe)
            .Select(same => $"{same.Key} for {List(same.Select(o => o.Name))}");
        var priced = fit
            .Analysis.Costs.Where(cost => cost.UnitCost is not null)
            .Select(cost => $"{fit.Analysis.Economics.Currency}{Plain(cost.Price)} for {cost.Name}")
            .ToList();
        var scale = fit.Analysis.Model.CostScale is { } divisor ? Plain(divisor) : "each item's standard deviation";
        return $"We used {string.Join("; ", families)}."
            + (priced.Count > 0 ? $" Unit costs were {List(priced)}." : "")
            + (
                fit.Model.Outcomes.Any(outcome => outcome.IsCost && !outcome.Coding.IsCount)
                    ? $" Costs modelled as money were divided by {scale}."
                    : ""
            );
    }

    private static string Describe(Outcome outcome)
    {
        var rescaled =
            outcome.IsMeasure ? $", rescaled from {Plain(outcome.Lowest)} to {Plain(outcome.Highest)}"
            : outcome.Lowest == 0 ? ""
            : $", rescaled from a floor of {Plain(outcome.Lowest)}";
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
            LawCode.Ordinal => "ordered logistic regressions",
        };
        return outcome.Family.Hurdle is { } hurdle
            ? $"hurdle models, which pair a logistic regression for values other than {Plain(hurdle.Value)} with {law},"
            : law;
    }

    private static string Scoring(Fit fit) =>
        fit.Trial.ValueSetOf(fit.Analysis.Utility) is not { } set
            ? ""
            : $" Utilities were scored from the {(fit.Analysis.Utility!.IsByAnswer ? "completed answers" : "answers, where all were given,")} with the value set {Path.GetFileName(set.Name)}"
                + (set.Citation.Length > 0 ? $" ({set.Citation.TrimEnd('.')})." : ".");

    private static string Shared(Fit fit)
    {
        var regressions = fit.Model.Arms.SelectMany(arm => arm.Nodes).SelectMany(node => node.Regressions).ToList();
        var covariates = fit
            .Model.Outcomes.Where(outcome => !outcome.IsAnswer)
            .GroupBy(outcome => List(Covariates(fit, outcome)))
            .Where(same => same.Key != "")
            .Select(same =>
                $"{same.Key} for {(same.Count() == fit.Analysis.Outcomes.Count() && same.Count() > 2 ? "every outcome" : List(same.Select(outcome => outcome.Name)))}"
            )
            .ToList();
        return (
                fit.Model.Outcomes.Any(outcome => outcome.Group is not null && outcome.Coding.IsCount)
                    ? $" A count n entered as the predictor log max(n, θ), with θ = {Plain(fit.Analysis.Model.Theta)}."
                    : ""
            )
            + (covariates.Count > 0 ? $" Baseline covariates were {string.Join("; ", covariates)}." : "")
            + (
                regressions.Exists(regression => regression.Clusters is not null)
                    ? " Each cluster had a Normal intercept in each arm's regressions."
                    : ""
            )
            + (
                regressions.Exists(regression => regression.Terms.Any(term => term.Kind is TermKind.NearDeath))
                    ? " Nearness to death predicted the values before it."
                    : ""
            );
    }

    // Those that the regressions had: a question put to a saved run may name others.
    private static IEnumerable<string> Covariates(Fit fit, Outcome outcome)
    {
        var terms = fit
            .Model.Arms.SelectMany(arm => arm.Nodes)
            .SelectMany(node => node.Regressions)
            .SelectMany(regression => regression.Terms)
            .Select(term => term.Name)
            .ToHashSet();
        return outcome.Spec.Covariates.Union(
            outcome
                .CovariatesUnder(fit.Analysis)
                .Where(name => fit.Trial.Trait(name)?.Terms.Any(column => terms.Contains(column.Term)) != false)
        );
    }
}
