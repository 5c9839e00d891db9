using GpuCea.Backends;

namespace GpuCea.Sampling;

/// <summary>Refuses, before it starts, a run that would not fit in the host's or the device's memory.</summary>
internal static class MemoryBudget
{
    // The rest is for the data, the tables, writing the results and other programs.
    private const double Share = 0.6;

    private static double Host => Share * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public static bool HoldsDraws(double floats) => floats * sizeof(float) <= Host;

    /// <summary>The bytes that chains' states may take on a back end.</summary>
    public static double On(IBackend backend) => Math.Min(Share * backend.Memory, backend.LargestBuffer);

    /// <summary>Why these fits cannot be sampled together, or null if they can.</summary>
    public static string? Objection(IReadOnlyList<FitInProgress> fits, SamplingPlan plan, IBackend backend)
    {
        var arms = fits.SelectMany(fit => fit.Arms).Distinct().ToList();
        var states = (double)sizeof(float) * plan.Chains * arms.Sum(arm => (double)arm.Tables.Slots.Count);

        // A device fills one draw while the host digests another.
        var inFlight = backend.Capacity is null ? 0 : 2;
        var imputations =
            (double)plan.Chains
            * arms.Sum(arm =>
                (double)(Math.Min(arm.Store.DetailedDraws, plan.FirstDraws) + inFlight) * arm.Store.Width
            );
        var host =
            sizeof(float) * (imputations + fits.Sum(fit => (double)plan.FirstDraws * fit.FloatsPerDraw))
            + (backend.Capacity is null ? states : 0);
        return host > Host
                ? Needs(host, Host, "this computer", "Ask for fewer --chains or --draws, or a smaller --ess.")
            : states > On(backend)
                ? Needs(states, On(backend), backend.Device, "Ask for fewer --chains, or use --backend simd.")
            : (long)plan.Chains * plan.FirstDraws > Array.MaxLength
                ? "That is more draws than one run can hold. Ask for fewer --chains or --draws."
            : null;
    }

    private static string Needs(double bytes, double limit, string where, string remedy) =>
        FormattableString.Invariant(
            $"This run needs {bytes / 1e9:#,0.00} GB of memory, and {where} can spare {limit / 1e9:#,0.00} GB. {remedy}"
        );
}
