using GpuCea.Models.Graph;
using GpuCea.Sampling;

namespace GpuCea.Sweeps;

/// <summary>One arm of a fit, known by its fingerprint, with the sizes that decide its memory.</summary>
internal sealed record PlannedArm(string Fingerprint, int Parameters, int Unknowns)
{
    public static PlannedArm Of(ArmGraph arm) =>
        new(
            Fitting.Fingerprint.Of(arm),
            arm.Parameters.Count,
            arm.MissingCells.Count() + arm.MixedCells.Count() + arm.Nodes.Count
        );
}

/// <summary>
/// Groups fits into batches of bounded memory. An arm that several fits of a batch share is sampled once, so each batch
/// grows by whichever arms complete the most fits: a grid over one arm by another is cut into squares, and not rows.
/// </summary>
internal static class Batches
{
    private const long MostBytes = 320 << 20;
    private const int MostFits = 64;
    private const int LookAhead = 4096;

    public static IEnumerable<List<PlannedFit>> Of(IReadOnlyList<PlannedFit> fits, SamplerSettings settings)
    {
        List<PlannedFit> waiting = [.. fits];
        while (waiting.Count > 0)
        {
            var batch = new List<PlannedFit>();
            var held = new HashSet<PlannedArm>();
            var bytes = 0L;
            while (waiting.Count > 0 && batch.Count < MostFits)
            {
                List<PlannedArm> Lacking(PlannedFit fit) => [.. fit.Arms.Where(arm => !held.Contains(arm))];

                var next = waiting
                    .Take(LookAhead)
                    .GroupBy(fit => string.Concat(Lacking(fit).Select(arm => arm.Fingerprint)))
                    .MaxBy(alike => alike.Count() / (double)Lacking(alike.First()).Count)!
                    .Take(MostFits - batch.Count)
                    .ToList();
                bytes += Lacking(next[0]).Sum(arm => Bytes(arm, settings, next.Exists(fit => fit.IsReused)));
                if (bytes > MostBytes && batch.Count > 0)
                {
                    break;
                }

                held.UnionWith(next[0].Arms);
                batch.AddRange(next);
                waiting.RemoveAll(next.Contains);
            }

            yield return batch;
        }
    }

    // Roughly: the worst-mixing parameter takes about eight kept draws for each effective one, and each is held as kept
    // and as a column.
    private static long Bytes(PlannedArm arm, SamplerSettings settings, bool everyImputation)
    {
        var draws = settings.Draws is { } each
            ? (long)each * (settings.Chains ?? 32)
            : 8L * Math.Max(settings.Ess ?? 0, 2000);
        return 2
            * sizeof(float)
            * (draws * arm.Parameters + (everyImputation ? draws : Math.Min(draws, 1000)) * arm.Unknowns);
    }
}
