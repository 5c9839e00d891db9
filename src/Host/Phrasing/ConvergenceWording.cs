using GpuCea.Diagnostics;
using GpuCea.Estimation;

namespace GpuCea.Phrasing;

/// <summary>Words for what a fit had to reach, and what it did.</summary>
internal static class ConvergenceWording
{
    /// <summary>The worst R̂ and ESS of each kind of variable that has a target of its own.</summary>
    public static string Reached(Fit fit)
    {
        var sampling = fit.Posterior.Sampling;
        var parameters = Judged(fit.Posterior.Parameters.Select(each => each.Summary));
        var estimands = Judged(fit.Estimates.Estimands.Select(each => each.Summary));
        var rhat = sampling.Layout.IsNested ? "nested R-hat" : "R-hat";
        return parameters.Count + estimands.Count == 0 ? "too few distinct draws for R-hat or effective sample sizes"
            : sampling.Rule.IsForDecision && parameters.Count > 0 && estimands.Count > 0
                ? $"for the estimands, {Worst(estimands, rhat)}; for the parameters, {Worst(parameters, rhat)}"
            : Worst([.. parameters, .. estimands], rhat);
    }

    /// <summary>What "converged" needs, after those words.</summary>
    public static string Needed(StoppingRule rule) =>
        rule.IsForDecision
            ? $"for every estimand, {Needed(rule.Estimands)}; and for every parameter, {Needed(rule.Parameters)}"
            : $"for every parameter and estimand, {Needed(rule.Estimands)}";

    private static string Needed(Convergence target) =>
        $"R-hat of at most {Units.Plain(target.LargestRhat)}, a bulk ESS of {Units.Number(target.BulkEss)} "
        + $"and a tail ESS of {Units.Number(Convergence.SmallestEss)}";

    private static List<DrawSummary> Judged(IEnumerable<DrawSummary> summaries) =>
        [.. summaries.Where(summary => !double.IsNaN(summary.Rhat))];

    private static string Worst(List<DrawSummary> summaries, string rhat)
    {
        var bulk = Units.Number(Math.Floor(summaries.Min(summary => summary.EssBulk)));
        var tail = Units.Number(Math.Floor(summaries.Min(summary => summary.EssTail)));
        return $"largest {rhat} {Units.Number(summaries.Max(summary => summary.Rhat), 3)}, "
            + $"smallest ESS {bulk} (bulk) and {tail} (tail)";
    }
}
