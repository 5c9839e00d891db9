using GpuCea.Assumptions;
using GpuCea.Models.Analyses;

namespace GpuCea.Estimation;

/// <summary>Tells what in an analysis needs sampling from what is only asked of the completed data.</summary>
internal static class FittedPart
{
    /// <summary>The analysis without any assumption that is applied after sampling.</summary>
    public static Analysis UnderMissingAtRandom(Analysis analysis) =>
        analysis.Mnar is Shift or ReferenceBased ? analysis with { Mnar = null } : analysis;

    /// <summary>The analysis with all that needs no new fit set to one arbitrary value. One fit answers any two that then agree.</summary>
    public static Analysis Of(Analysis analysis) =>
        UnderMissingAtRandom(analysis) with
        {
            Economics = new EconomicsSpec { Effect = analysis.Utility is null ? analysis.Economics.Effect : null },
            Costs =
            [
                .. analysis.Costs.Select(cost =>
                    cost with
                    {
                        UnitCost = Restatement.IsPriceFree(cost, analysis) ? 1 : cost.UnitCost,
                        Routine = false,
                    }
                ),
            ],
            Utility = Restatement.IsFreeOfValueSet(analysis)
                ? analysis.Utility! with
                {
                    ValueSet = "",
                }
                : analysis.Utility,
        };
}
