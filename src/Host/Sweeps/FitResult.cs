using GpuCea.Checks;

namespace GpuCea.Sweeps;

/// <summary>How one of a sweep's fits ended.</summary>
/// <param name="Converged">False too where it failed.</param>
/// <param name="Deviances">By group of items; none where it failed.</param>
/// <param name="Findings">Those that all its scenarios share.</param>
/// <param name="Failure">Why it has no draws; null where it has them.</param>
internal sealed record FitResult(
    bool Converged,
    IReadOnlyList<GroupDeviance> Deviances,
    IReadOnlyList<Finding> Findings,
    string? Failure = null
);
