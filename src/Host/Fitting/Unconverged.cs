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

        var ess = posterior.Sampling.Ess;
        List<string> failing =
        [
            .. posterior
                .Parameters.Select(parameter => (Name: StoredNames.Of(parameter.Name), parameter.Summary))
                .Concat(estimates.Estimands.Select(estimand => (Name: StoredNames.Of(estimand.Name), estimand.Summary)))
                .Where(variable => !Convergence.IsMet(variable.Summary, ess))
                .OrderBy(variable => Math.Min(variable.Summary.EssBulk, variable.Summary.EssTail))
                .Select(variable => $"{variable.Name} ({Diagnostics(variable.Summary)})"),
        ];
        var rest =
            failing.Count > Named
                ? $"; parameters.csv and summary.csv show the other {Units.Number(failing.Count - Named)}"
                : "";
        var bulk = Units.Number(Math.Max(Convergence.SmallestEss, ess ?? 0));
        var tail = Units.Number(Convergence.SmallestEss);
        var targets =
            $"R-hat of {Units.Plain(Convergence.LargestRhat)} or less, bulk ESS of {bulk} or tail ESS of {tail}";
        var message =
            "Not converged, so do not rely on these results. "
            + $"{Units.Count(failing.Count, "variable misses", "variables miss")} {targets}: "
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
