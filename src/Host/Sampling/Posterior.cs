using GpuCea.Completed;
using GpuCea.Diagnostics;
using GpuCea.Models.Graph;

namespace GpuCea.Sampling;

/// <summary>
/// What sampling a model gives. Every array of draws holds the first chain's, then the second's, and so on.
/// </summary>
/// <param name="Sampling">How the draws were made.</param>
/// <param name="Parameters">Each arm's <see cref="ArmGraph.Parameters"/> in turn.</param>
/// <param name="Imputations">Completed data for some of the draws.</param>
/// <param name="Findings">A back end passed over, a time limit met.</param>
internal sealed record Posterior(
    SamplingRecord Sampling,
    IReadOnlyList<Variable<ParameterName>> Parameters,
    Imputations Imputations,
    IReadOnlyList<Finding> Findings
)
{
    /// <summary>
    /// The imputations of every draw, in order, where the job asked for them and they were few enough.
    /// </summary>
    public Imputations? EveryImputation { get; init; }

    /// <summary>What the job's monitor made of the draws; null for a posterior that was read back.</summary>
    public Monitored? Monitored { get; init; }
}

internal sealed record Variable<TName>(TName Name, float[] Draws, DrawSummary Summary);

/// <summary>A monitor's quantities with their summaries, and by arm the sums that they came from.</summary>
internal sealed record Monitored(float[][] Quantities, DrawSummary[] Summaries, IReadOnlyList<float[][]> Sums);

/// <summary>
/// The settings that a fit ended with, and its times. <paramref name="Draws"/> is per chain.
/// </summary>
internal sealed record SamplingRecord(
    string Backend,
    string Device,
    long Seed,
    int Chains,
    int Warmup,
    int Draws,
    int Thin,
    StoppingRule Rule,
    bool Converged,
    double WarmupSeconds,
    double SamplingSeconds,
    double DiagnosticsSeconds
)
{
    /// <summary>False for a fit made before the bootstrap did so, whose every answer stays as it was.</summary>
    public bool CorrectsSmallSamples { get; init; } = true;

    public ChainLayout Layout => new(Chains, Draws);

    /// <summary>A draw's <see cref="CompletedDraws.Keys"/>, which does not depend on how long the chains run.</summary>
    public static int Key(int draw, int chain, int chains) => draw * chains + chain;

    /// <summary>The key of the draw at an index.</summary>
    public int KeyOf(int index) => Key(index % Draws, index / Draws, Chains);
}
