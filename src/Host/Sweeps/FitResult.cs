using GpuCea.Checks;

namespace GpuCea.Sweeps;

/// <summary>How one of a sweep's fits ended.</summary>
/// <param name="Converged">False too where it failed.</param>
/// <param name="Deviances">By group of items; none where it failed.</param>
/// <param name="Warnings">The warnings that all its scenarios share, and which variables did not converge.</param>
/// <param name="Failure">Why it has no draws; null where it has them.</param>
internal sealed record FitResult(
    bool Converged,
    IReadOnlyList<GroupDeviance> Deviances,
    IReadOnlyList<string> Warnings,
    string? Failure = null
)
{
    /// <summary>Those of its warnings that only say how the model was built.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}
