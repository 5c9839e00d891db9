using GpuCea.Models.Graph;
using GpuCea.Models.Tables;

namespace GpuCea.Sampling;

/// <summary>How to sample. A null is chosen by the sampler.</summary>
internal sealed record SamplerSettings
{
    /// <summary>The largest ESS, number of iterations or time limit that may be asked for.</summary>
    public const int Most = 100_000_000;

    public const int MostThreads = 4096;

    /// <summary>auto, simd, cpu, opencl or cuda.</summary>
    public string Backend { get; init; } = "auto";

    /// <summary>The bulk ESS that every variable must reach; see <see cref="SamplingPlan.Rule"/>.</summary>
    public int? Ess { get; init; }

    public int? Draws { get; init; }

    public int? Chains { get; init; }

    public int? Warmup { get; init; }

    public int? Thin { get; init; }

    public double MaxSeconds { get; init; } = 600;

    public long Seed { get; init; } = 1;

    public int? Threads { get; init; }

    /// <summary>A choice that several calls share, as a sweep's batches do.</summary>
    public BackendChoice? Choice { get; init; }
}

internal enum KeptImputations
{
    Sample,
    EveryIfFew,
    Every,
}

/// <summary>One model to sample.</summary>
/// <param name="Model">The model.</param>
/// <param name="Monitor">What must converge besides the parameters.</param>
/// <param name="Keeps">Which draws' completed data it keeps.</param>
internal sealed record SamplingJob(
    ModelGraph Model,
    IMonitor? Monitor = null,
    KeptImputations Keeps = KeptImputations.Sample
)
{
    /// <summary>
    /// How an arm becomes tables. Calibration studies damage the result, to show that they would notice.
    /// </summary>
    public Func<ArmGraph, ArmTables> Lower { get; init; } = Lowering.Lower;
}

/// <summary>What the sampler is doing, and roughly what share of its work is done.</summary>
internal readonly record struct SamplingProgress(string Stage, double Share);
