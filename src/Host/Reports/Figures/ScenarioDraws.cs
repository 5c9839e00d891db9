using GpuCea.Economics;
using GpuCea.Phrasing;

namespace GpuCea.Reports.Figures;

/// <summary>One of the few scenarios of a sweep that are drawn in full.</summary>
internal sealed record ScenarioDraws(string Label, CostEffectiveness Results, Units Units);
