using GpuCea.Estimation;

namespace GpuCea.Sweeps;

/// <summary>The one analysis of a sweep that a paper gives in full.</summary>
/// <param name="Fit">Its answers.</param>
/// <param name="StandIn">
/// The name of the scenario that it is, where the sweep lacks the base case; null where it is the base case.
/// </param>
internal sealed record Headline(Fit Fit, string? StandIn)
{
    /// <summary>What to tell a reader who would take a stand-in for the base case.</summary>
    public IEnumerable<Finding> Findings =>
        StandIn is null
            ? []
            :
            [
                Codes.StandInScenario.Says(
                    "The sweep does not hold the analysis file's own results, "
                        + $"so these are of its scenario \"{StandIn}\". "
                        + "To lead with the file's own, fit it, and export that fit with --sweep."
                ),
            ];
}

/// <summary>A sweep's results, with the folder that holds its fits.</summary>
internal sealed record OpenSweep(Sweep Sweep, SweepFolder Folder);
