using GpuCea.Input.Keys;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph.Variants;

namespace GpuCea.Sweeps;

/// <summary>
/// The prices at which a scenario is fitted, before its imputations are priced at its own. They follow from the
/// scenario and the file alone. Under the pooled variant, prices weigh the items in the summaries that predict, and
/// choose the leading items, so the file's serve only while they give much the same model.
/// </summary>
internal static class FittedPrices
{
    // A price is rounded to the file's times a power of one of these, so that a fine grid of prices needs only a few
    // fits.
    private static readonly double[] Steps = [4, 2, Math.Sqrt(2)];

    /// <param name="scenario">The scenario.</param>
    /// <param name="file">The file's own analysis.</param>
    /// <param name="spreadOfUse">An item's observed standard deviation before it is priced.</param>
    public static IReadOnlyList<CostSpec> Of(Analysis scenario, Analysis file, Func<CostSpec, double> spreadOfUse)
    {
        var leadingItems = Variant.Of(scenario.Model).Model.LeadingItems;
        List<CostSpec> Priced(Func<double, double, double> fromOwnAndFile) =>
            [
                .. scenario.Costs.Select(cost =>
                    Refitting.IsPriceFree(cost, scenario) && PriceIn(file, cost) is { } filed
                        ? cost with
                        {
                            UnitCost = fromOwnAndFile(cost.Price, filed),
                        }
                        : cost
                ),
            ];

        IEnumerable<string> Leading(IEnumerable<CostSpec> costs) =>
            costs
                .Where(cost => !cost.Once)
                .OrderByDescending(cost => cost.Price * spreadOfUse(cost))
                .Take(leadingItems.Value)
                .Select(cost => cost.Name);

        if (leadingItems is null)
        {
            return Priced((_, filed) => filed);
        }

        var rounded = Steps.Select(step =>
            Priced((own, filed) => filed * Math.Pow(step, Math.Round(Math.Log(own / filed, step))))
        );
        return rounded.FirstOrDefault(costs => Leading(costs).SequenceEqual(Leading(scenario.Costs))) ?? scenario.Costs;
    }

    private static double? PriceIn(Analysis file, CostSpec cost) =>
        file.Costs.FirstOrDefault(filed => filed.Name == cost.Name)?.UnitCost;
}
