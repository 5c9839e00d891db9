using GpuCea.Diagnostics;
using GpuCea.Estimation;
using GpuCea.Phrasing;
using GpuCea.Sampling;
using GpuCea.Storage;

namespace GpuCea.Fitting;

/// <summary>Names the variables that keep a fit from having converged.</summary>
internal static class Unconverged
{
    private const int Named = 5;

    /// <summary>One warning, or none for a fit that converged.</summary>
    public static IEnumerable<Finding> Findings(Posterior posterior, Estimates estimates)
    {
        if (posterior.Sampling.Converged)
        {
            return [];
        }

        var rule = posterior.Sampling.Rule;
        var parameters = posterior.Parameters.Where(each => !rule.Parameters.IsMet(each.Summary));
        var estimands = estimates.Estimands.Where(each => !rule.Estimands.IsMet(each.Summary));
        List<string> failing =
        [
            .. parameters
                .Select(parameter => (Name: StoredNames.Of(parameter.Name), parameter.Summary))
                .Concat(estimands.Select(estimand => (Name: StoredNames.Of(estimand.Name), estimand.Summary)))
                .OrderBy(variable => Math.Min(variable.Summary.EssBulk, variable.Summary.EssTail))
                .Select(variable => $"{variable.Name} ({Diagnostics(variable.Summary)})"),
        ];
        var rest =
            failing.Count > Named
                ? $"; parameters.csv and summary.csv show the other {Units.Number(failing.Count - Named)}"
                : "";
        var message =
            "Not converged, so do not rely on these results. "
            + $"That needs, {ConvergenceWording.Needed(rule)}. "
            + $"{Units.Count(failing.Count, "variable misses", "variables miss")} this: "
            + $"{string.Join(", ", failing.Take(Named))}{rest}. "
            + "Sample for longer (--max-seconds, or no --draws), or simplify the nodes named.";
        return [Codes.NotConverged.Says(message)];
    }

    private static string Diagnostics(DrawSummary summary) =>
        double.IsNaN(summary.Rhat) || double.IsNaN(summary.EssBulk)
            ? "too few draws to tell"
            : $"R-hat {Units.Number(summary.Rhat, 3)}, bulk ESS {Units.Number(summary.EssBulk)}, "
                + $"tail ESS {Units.Number(summary.EssTail)}";
}
