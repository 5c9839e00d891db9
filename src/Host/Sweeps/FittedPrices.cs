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

    // A factor this near the file's is never worth a fit, whose Monte Carlo error would hide what it does.
    private const double SmallChange = 0.25;

    /// <param name="scenario">The scenario.</param>
    /// <param name="file">The file's own analysis.</param>
    /// <param name="spreadOfUse">An item's observed standard deviation before it is priced.</param>
    public static IReadOnlyList<CostSpec> Of(Analysis scenario, Analysis file, Func<CostSpec, double> spreadOfUse)
    {
        scenario = scenario with { Costs = [.. scenario.Costs.Select(cost => WithoutSmallFactor(cost, file))] };
        var leadingItems = Variant.Of(scenario.Model).Model.LeadingItems;
        List<CostSpec> Priced(Func<double, double, double> fromOwnAndFile) =>
            [.. scenario.Costs.Select(cost => At(cost, fromOwnAndFile))];

        // A factor needs no new fit under any family, since it multiplies what has been imputed.
        CostSpec At(CostSpec cost, Func<double, double, double> fromOwnAndFile)
        {
            if (file.Costs.FirstOrDefault(other => other.Name == cost.Name) is not { } filed)
            {
                return cost;
            }

            if (filed.UnitCost is null || !Refitting.IsPriceFree(cost, scenario))
            {
                return cost with { PriceFactor = filed.PriceFactor };
            }

            var price = fromOwnAndFile(cost.Price, filed.Price);
            return price == filed.Price
                ? cost with
                {
                    UnitCost = filed.UnitCost,
                    PriceCode = filed.UnitCost == cost.UnitCost ? cost.PriceCode : null,
                    PriceFactor = filed.PriceFactor,
                }
                : cost with
                {
                    UnitCost = price,
                    PriceCode = null,
                    PriceFactor = 1,
                };
        }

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

    private static CostSpec WithoutSmallFactor(CostSpec cost, Analysis file) =>
        file.Costs.FirstOrDefault(other => other.Name == cost.Name) is { } filed
        && cost.UnitCost == filed.UnitCost
        && Math.Abs(cost.PriceFactor / filed.PriceFactor - 1) <= SmallChange
            ? cost with
            {
                PriceFactor = filed.PriceFactor,
            }
            : cost;
}
