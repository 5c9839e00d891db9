using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;
using GpuCea.Sampling;

namespace GpuCea.Economics;

/// <summary>A fitted analysis: what a run's folder stores, and all that the reports and exports read.</summary>
/// <param name="Analysis">The resolved analysis.</param>
/// <param name="Trial">The cleaned data.</param>
/// <param name="Model">The graph that the two give.</param>
/// <param name="Posterior">The draws. No shift is applied to its imputations.</param>
/// <param name="Estimates">The answer to the analysis's question, under its assumption.</param>
/// <param name="Warnings">Everything to tell the user: from reading, building and sampling.</param>
internal sealed record Fit(Analysis Analysis, Trial Trial, ModelGraph Model, Posterior Posterior, Estimates Estimates, IReadOnlyList<string> Warnings)
{
    /// <summary>The stored completed data under the analysis's assumption.</summary>
    public Imputations Assumed() => new Assumptions.Assumption(Analysis, Model, Posterior).Apply(Posterior.Imputations);
}
