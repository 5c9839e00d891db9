namespace GpuCea.Diagnostics;

/// <summary>What "converged" means for one variable.</summary>
internal static class Convergence
{
    public const double LargestRhat = 1.01;
    public const int SmallestEss = 400;

    /// <summary>
    /// Whether R̂ and both ESSs pass, and the bulk ESS reaches any <paramref name="ess"/> asked for. A constant
    /// has nothing to converge.
    /// </summary>
    public static bool IsMet(DrawSummary summary, int? ess) =>
        summary.Sd == 0
        || (
            summary.Rhat <= LargestRhat
            && summary.EssTail >= SmallestEss
            && summary.EssBulk >= Math.Max(SmallestEss, ess ?? 0)
        );
}
