using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;
using GpuCea.Sampling;

namespace GpuCea;

/// <summary>A fitted analysis: what a run's folder stores, and all that the economics, reports and exports read.</summary>
/// <param name="Analysis">The resolved analysis.</param>
/// <param name="Trial">The cleaned data.</param>
/// <param name="Model">The graph that the two give.</param>
/// <param name="Posterior">The draws. Its estimands include any shift.</param>
/// <param name="Warnings">Everything to tell the user: from reading, building and sampling.</param>
internal sealed record Fit(Analysis Analysis, Trial Trial, ModelGraph Model, Posterior Posterior, IReadOnlyList<string> Warnings);
