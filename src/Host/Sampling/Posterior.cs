using GpuCea.Diagnostics;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;

namespace GpuCea.Sampling;

/// <summary>What sampling a model gives. Every array of draws holds the first chain's, then the second's, and so on.</summary>
/// <param name="Sampling">How the draws were made.</param>
/// <param name="Parameters">Each arm's <see cref="ArmGraph.Parameters"/> in turn.</param>
/// <param name="Estimands">By estimand, then arm, then quantity.</param>
/// <param name="Imputations">Completed data for some of the draws.</param>
/// <param name="ImputedTotals">By arm and node, the posterior mean of the sum of the node's imputed values.</param>
/// <param name="Warnings">Heavy tails, a back end passed over, a time limit met.</param>
internal sealed record Posterior(
    SamplingRecord Sampling,
    IReadOnlyList<Variable<ParameterName>> Parameters,
    IReadOnlyList<Variable<EstimandName>> Estimands,
    Imputations Imputations,
    IReadOnlyList<double[]> ImputedTotals,
    IReadOnlyList<string> Warnings)
{
    /// <summary>The imputations of every draw, in order, where the job asked for them.</summary>
    public Imputations? EveryImputation { get; init; }
}

internal sealed record Variable<TName>(TName Name, float[] Draws, DrawSummary Summary);

internal enum Quantity { Cost, Qaly, IncCost, IncQaly }

internal sealed record EstimandName(Estimand Estimand, string Arm, Quantity Quantity);

/// <summary>The settings that a fit ended with, and its times. <paramref name="Draws"/> is per chain; <paramref name="Ess"/> is the bulk ESS asked for.</summary>
internal sealed record SamplingRecord(
    string Backend, string Device, long Seed, int Chains, int Warmup, int Draws, int Thin, int? Ess, bool Converged,
    double WarmupSeconds, double SamplingSeconds, double DiagnosticsSeconds)
{
    public ChainLayout Layout => new(Chains, Draws);
}

/// <summary>The unknowns besides the parameters, for the draws whose indices are <paramref name="Draws"/>. No shift is applied to them.</summary>
internal sealed record Imputations(int[] Draws, IReadOnlyList<ArmImputations> Arms);

/// <summary>Each inner array runs over <see cref="Imputations.Draws"/>.</summary>
/// <param name="Cells">Money or utility, per <see cref="ArmGraph.MissingCells"/>.</param>
/// <param name="PersonIntercepts">Per <see cref="ArmGraph.MixedCells"/>.</param>
/// <param name="Weights">Each person's Bayesian-bootstrap weight; only in <see cref="Posterior.EveryImputation"/>, else empty.</param>
internal sealed record ArmImputations(float[][] Cells, float[][] PersonIntercepts, float[][] Weights);
