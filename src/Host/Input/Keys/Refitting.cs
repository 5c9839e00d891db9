using GpuCea.Models.Analyses;
using GpuCea.Models.Graph.Variants;
using GpuCea.Models.Laws;

namespace GpuCea.Input.Keys;

/// <summary>When a key that is part of some models leaves this one alone, so that a saved run can answer it.</summary>
internal static class Refitting
{
    /// <summary>
    /// Whether a count's unit cost leaves its imputations as they are. The paper's Gamma adds a fixed amount, a fixed
    /// cost scale moves its priors, and a pattern mixture's bound is in money. Under the pooled variant a price weighs
    /// the item in summaries too, but those only choose predictors, and the imputations are valid whichever they are.
    /// </summary>
    public static bool IsPriceFree(CostSpec cost, Analysis analysis)
    {
        var family = Variant.FamilyOf(cost, analysis.Model);
        var isInPattern = analysis.Mnar is PatternMixture pattern && pattern.Items.Contains(cost.Name);
        var scalesWithPrice = analysis.Model.CostScale is null && family.Law.Code is not LawCode.GammaBySd;
        var isInUnits = family.IsBinned || family.Law.Support is Support.Count;
        return cost.UnitCost is not null && !isInPattern && (isInUnits || scalesWithPrice);
    }

    /// <summary>Whether the price list goes into the cells themselves, as it does for codes and priced sums.</summary>
    public static bool PricesCells(Analysis analysis) =>
        analysis.Costs.Any(cost =>
            cost.Source.Log?.Code is not null || cost.Source.Parts.Any(part => part.PriceCode is not null)
        );

    /// <summary>
    /// Whether the answers are imputed with no regard to their value set. A selection coefficient is per unit of
    /// utility.
    /// </summary>
    public static bool IsFreeOfValueSet(Analysis analysis) =>
        analysis.Utility is { IsByAnswer: true } utility
        && (analysis.Mnar as Selection)?.Coefficient.Entries.Any(entry => entry.Outcome == utility.Name) != true;

    /// <summary>Whether an assumption is applied after sampling.</summary>
    public static bool IsAfterFit(Mnar? mnar) => mnar is null or Shift or ReferenceBased;

    /// <summary>The analysis without any such assumption.</summary>
    public static Analysis UnderMissingAtRandom(Analysis analysis) =>
        IsAfterFit(analysis.Mnar) ? analysis with { Mnar = null } : analysis;
}
