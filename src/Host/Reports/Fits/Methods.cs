using GpuCea.Models.Analyses;
using GpuCea.Models.Families;
using GpuCea.Models.Graph;
using GpuCea.Phrasing;
using static GpuCea.Phrasing.Units;

namespace GpuCea.Reports.Fits;

/// <summary>The methods paragraph: what was done, in words ready for a paper.</summary>
internal static class Methods
{
    public static string Of(Fit fit) => string.Join(' ', new[]
    {
        Data(fit), Families(fit), Predictors(fit), PriorsWording.Of(fit), WhoInforms(fit.Analysis), MissingData(fit), Estimands(fit.Analysis), Sampling(fit),
    });

    private static string Data(Fit fit)
    {
        var arms = List(fit.Model.Arms.Select(arm => $"{Number(arm.People.Length)} in {arm.Name}"));
        var zeroed = fit.Analysis.Costs.Where(cost => cost.Source.FillZeros).Select(cost => cost.Name).ToList();
        return $"We analysed {Number(fit.Trial.ArmOf.Length)} people ({arms}), seen at months {List(fit.Trial.Months.Select(Plain))}; "
            + Wording.Missing(fit.Model)
            + (zeroed.Count > 0 ? $", after blanks in {List(zeroed)} had been taken as zero. " : ". ")
            + "Missing values were imputed at the level of the item by the Bayesian longitudinal model of Ling, Gabrio and Baio, with a separate regression for each outcome, visit and arm.";
    }

    private static string Families(Fit fit)
    {
        var families = fit.Model.Outcomes.GroupBy(outcome => outcome.Family.Name).Select(same => $"{Describe(same.First().Family, fit.Analysis)} for {List(same.Select(o => o.Name))}");
        var priced = fit.Analysis.Costs.Where(cost => cost.UnitCost is not null).Select(cost => $"{fit.Analysis.Economics.Currency}{Plain(cost.UnitCost!.Value)} for {cost.Name}").ToList();
        var scale = fit.Analysis.Model.CostScale is { } divisor ? Plain(divisor) : "each item's standard deviation";
        return $"We used {string.Join("; ", families)}."
            + (priced.Count > 0 ? $" Unit costs were {List(priced)}." : "")
            + (fit.Model.Outcomes.Any(outcome => !outcome.IsUtility && !outcome.Coding.IsCount) ? $" Costs modelled as money were divided by {scale}." : "");
    }

    private static string Describe(Family family, Analysis analysis)
    {
        var rescaled = analysis.Utility!.Lower == 0 ? "" : $", rescaled from a floor of {Plain(analysis.Utility!.Lower)}";
        var law = family.Law switch
        {
            Law.Normal => "Normal regressions",
            Law.LogNormal => "log-normal regressions",
            Law.GammaBySd => "Gamma regressions (log link, 0.1 added to each cost)",
            Law.GammaByShape => "Gamma regressions (log link)",
            Law.BetaBySd or Law.BetaByPrecision => $"Beta regressions (logit link{rescaled}, observed values kept within 0.005 and 0.995)",
            Law.Poisson => "Poisson regressions (log link)",
            Law.PoissonMixed => "Poisson regressions with a Normal intercept for each person (log link)",
            Law.NegativeBinomial => "negative binomial regressions (log link)",
            _ => $"{family.Name} regressions",
        };
        return family.Hurdle is { } hurdle ? $"hurdle models, which pair a logistic regression for values other than {Plain(hurdle.Value)} with {law}," : law;
    }

    private static string Predictors(Fit fit)
    {
        var (outcomes, model) = (fit.Model.Outcomes, fit.Analysis.Model);
        var earlier = model.Order == 1 ? "the previous visit" : "the previous two visits";
        var groups = outcomes.Where(outcome => outcome.Group is not null).GroupBy(outcome => outcome.Group).ToList();
        var covariates = outcomes.Where(outcome => outcome.Spec.Covariates.Count > 0).GroupBy(outcome => List(outcome.Spec.Covariates))
            .Select(same => $"{same.Key} for {List(same.Select(outcome => outcome.Name))}").ToList();
        return $"The utility depended on its value at {earlier}"
            + (groups.Count == 0 ? "." : $", and each repeated item on the current utility, on the utility and itself at {earlier}"
                + (groups.Exists(group => group.Count() > 1)
                    ? $", and on the items before it in its group at the same visit ({string.Join("; ", groups.Select(group => string.Join(", ", group.Select(o => o.Name))))})."
                    : "."))
            + (outcomes.Any(outcome => outcome.Group is not null && outcome.Coding.IsCount) ? $" A count n entered as the predictor log max(n, θ), with θ = {Plain(model.Theta)}." : "")
            + (covariates.Count > 0 ? $" Baseline covariates were {string.Join("; ", covariates)}." : "");
    }

    private static string WhoInforms(Analysis analysis) => analysis.Model.FitOn is FitOn.All
        ? "Every observed value informed the parameters."
        : "Each group of items was fitted on the people who had all its items and the utility at every visit, and the others' missing values were drawn forward from that fit.";

    private static string MissingData(Fit fit) => fit.Analysis.Mnar switch
    {
        PatternMixture pattern =>
            $"Values of {List(pattern.Items)} were taken as missing not at random, by a pattern mixture: people who missed an item at the same number of visits shared, "
            + "within an arm, an addition to its linear predictor, with a uniform prior from 0 to "
            + List(fit.Model.Arms.SelectMany(arm => arm.Deltas).DistinctBy(delta => delta.Outcome.Name).Select(delta => Bound(delta, fit.Analysis)).DefaultIfEmpty("its bound"))
            + ". All else was assumed missing at random.",
        Shift shift =>
            "Values were imputed as missing at random, and the imputed follow-up values were then shifted, within their possible range, to depart from that assumption: "
            + string.Join("; ", Settings(fit, (outcome, arm) => Moved(shift, outcome, arm, fit.Analysis)).DefaultIfEmpty("here, by nothing")) + ".",
        Selection selection =>
            "Values were taken as missing not at random, by a selection model: a logistic regression of each value's being missing on the baseline covariates and on the value itself, "
            + "in its form as a predictor, whose coefficient was fixed: "
            + string.Join("; ", Settings(fit, (outcome, arm) => selection.Coefficient.For(outcome, arm) is { } value ? $"at {Plain(value)}" : null))
            + ". All else was assumed missing at random.",
        _ => "Values were assumed to be missing at random.",
    };

    private static string Bound(Delta delta, Analysis analysis) => delta.Outcome.Family.Law is Law.Normal
        ? $"{new Units(analysis.Economics.Currency).Money(delta.Upper * delta.Outcome.Coding.Scale)} for {delta.Outcome.Name}"
        : $"{Number(delta.Upper, 2)} for {delta.Outcome.Name} (a factor of up to {Number(Math.Exp(delta.Upper), delta.Upper < 3 ? 1 : 0)})";

    private static string? Moved(Shift shift, OutcomeSpec outcome, string arm, Analysis analysis)
    {
        var (factor, add) = (shift.Factor.For(outcome, arm) ?? 1, shift.Add.For(outcome, arm) ?? 0);
        string?[] steps =
        [
            factor == 1 ? null : $"{(factor > 1 ? "up" : "down")} by {Plain(100 * Math.Abs(factor - 1))}%",
            add == 0 ? null : $"{(add > 0 ? "up" : "down")} by {(outcome is CostSpec ? analysis.Economics.Currency : "")}{Plain(Math.Abs(add))}",
        ];
        return factor == 1 && add == 0 ? null : string.Join(" and then ", steps.OfType<string>());
    }

    // "up by 10% for gp and camhs in every arm", from what is said of each outcome in each arm.
    private static IEnumerable<string> Settings(Fit fit, Func<OutcomeSpec, string, string?> describe) =>
        from outcome in fit.Model.Outcomes
        from arms in fit.Trial.Arms.GroupBy(arm => describe(outcome.Spec, arm))
        where arms.Key is not null
        group outcome.Name by (What: arms.Key, Where: arms.Count() == fit.Trial.Arms.Count ? "every arm" : List(arms)) into same
        select $"{same.Key.What} for {List(same)} in {same.Key.Where}";

    private static string Estimands(Analysis analysis)
    {
        var economics = analysis.Economics;
        return $"Total cost was the sum of the items after baseline{(analysis.Costs.Any(cost => cost.Once) ? " and the one-off costs" : "")}, and QALYs the area under the utilities"
            + (economics.DiscountCosts > 0 || economics.DiscountQalys > 0
                ? $"; after the first year, costs were discounted at {Plain(100 * economics.DiscountCosts)}% and QALYs at {Plain(100 * economics.DiscountQalys)}% a year. "
                : ", neither discounted. ")
            + economics.Estimand switch
            {
                Estimand.Adjusted => "In each draw, the arms' means were taken from the completed data by the Bayesian bootstrap, and adjusted by regression for baseline cost and baseline utility respectively.",
                Estimand.Unadjusted => "In each draw, the arms' means were taken from the completed data by the Bayesian bootstrap, with no adjustment for baseline.",
                _ => "In each draw, the arms' means were the regressions' means averaged over the arm's people, with no adjustment for baseline.",
            }
            + $" Net benefit was assessed at {List(economics.Thresholds.Select(new Units(economics.Currency).Money))} per QALY.";
    }

    private static string Sampling(Fit fit)
    {
        var sampling = fit.Posterior.Sampling;
        return $"We ran {Count(sampling.Chains, "Metropolis-within-Gibbs chain")} in GpuCea {Product.Version}, each keeping {Count(sampling.Draws, "draw")}"
            + $"{(sampling.Thin > 1 ? $" (one iteration in {Number(sampling.Thin)})" : "")} after {Count(sampling.Warmup, "warm-up iteration")}. "
            + $"The chains {(sampling.Converged ? "converged" : "did not converge")}: over all parameters and estimands, {Wording.Diagnostics(fit.Posterior)}.";
    }
}
