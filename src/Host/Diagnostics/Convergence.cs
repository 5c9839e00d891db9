namespace GpuCea.Diagnostics;

/// <summary>What "converged" means for one variable.</summary>
/// <param name="LargestRhat">The bound on R̂.</param>
/// <param name="BulkEss">The bulk ESS to reach. The tails' is always <see cref="SmallestEss"/>.</param>
internal sealed record Convergence(double LargestRhat, int BulkEss)
{
    public const int SmallestEss = 400;

    // The margin on R̂, which is noisier than the ESS.
    private const double RhatMargin = 1.2;

    /// <summary>That of Ling, Gabrio and Baio, which is enough for a parameter that no decision rests on.</summary>
    public static Convergence Loose { get; } = new(1.05, SmallestEss);

    /// <summary>That of Vehtari et al. (2021), with any larger bulk ESS that was asked for.</summary>
    public static Convergence Strict(int? ess) => new(1.01, Math.Max(SmallestEss, ess ?? 0));

    /// <summary>A constant has nothing to converge.</summary>
    public bool IsMet(DrawSummary summary) =>
        summary.Sd == 0
        || (summary.Rhat <= LargestRhat && summary.EssTail >= SmallestEss && summary.EssBulk >= BulkEss);

    /// <summary>About how many times as many draws a variable needs; NaN where that cannot be told.</summary>
    public double ShortBy(DrawSummary summary)
    {
        // R̂ − 1 falls as the inverse of the draws.
        var byRhat = RhatMargin * (summary.Rhat - 1) / (LargestRhat - 1);
        return IsMet(summary)
            ? 1
            : Math.Max(Math.Max(BulkEss / summary.EssBulk, SmallestEss / summary.EssTail), byRhat);
    }
}

/// <summary>What a fit's estimands and its parameters must each reach.</summary>
/// <param name="Ess">The bulk ESS that it aims at; null where the number of draws was fixed instead.</param>
/// <param name="IsForDecision">Whether that holds for the estimands alone.</param>
internal sealed record StoppingRule(int? Ess, bool IsForDecision)
{
    public const string DecisionName = "decision";

    public static StoppingRule Default { get; } = new(2000, IsForDecision: true);

    /// <summary>As run.json has it.</summary>
    public string Name => IsForDecision ? DecisionName : "all";

    public Convergence Estimands => Convergence.Strict(Ess);

    public Convergence Parameters => IsForDecision ? Convergence.Loose : Estimands;
}
