using GpuCea.Estimation;
using GpuCea.Models.Analyses;
using GpuCea.Phrasing;
using static GpuCea.Phrasing.Units;

namespace GpuCea.Reports.Fits;

/// <summary>How use was counted from logs and priced, for the methods paragraph.</summary>
internal static class PriceWording
{
    public static string Of(Fit fit)
    {
        var costs = fit.Analysis.Costs;
        var scaled = costs
            .Where(cost => cost.PriceFactor != 1)
            .Select(cost => $"{Plain(cost.PriceFactor)} for {cost.Name}");
        return Wording.Sentences([
            .. costs.Where(cost => cost.Source.Log is not null).Select(Log),
            UnitCosts(fit),
            Year(fit.Analysis.Prices),
            List(scaled) is not "" and var factors ? $"Costs were then multiplied by {factors}." : "",
        ]);
    }

    private static string Log(CostSpec item)
    {
        var log = item.Source.Log!;
        string?[] clauses =
        [
            log.Date is null
                ? "each day of a spell counting in its own period"
                : "each row counting in the period of its date",
            log.Code is null ? null : "at the listed price of its code",
        ];
        var baseline = log.Lookback is { } months ? $"; baseline was the {Plain(months)} months before the start" : "";
        var until =
            log.Until.Count > 0 ? $"; a period was missing if the log stopped before its end ({List(log.Until)})" : "";
        return $"We took {item.Name} from a dated log, {string.Join(' ', clauses.OfType<string>())}{baseline}{until}.";
    }

    // A listed price has many digits once it is indexed.
    private static string UnitCosts(Fit fit)
    {
        static string Shown(CostSpec cost) =>
            cost is { PriceCode: not null, UnitCost: > 1 and var price } && price % 1 > 0
                ? Number(price, 2)
                : Plain(cost.UnitCost!.Value);
        var prices = fit
            .Analysis.Costs.Where(cost => cost.UnitCost is not null)
            .Select(cost => $"{fit.Analysis.Economics.Currency}{Shown(cost)} for {cost.Name}");
        return List(prices) is not "" and var list ? $"Unit costs were {list}." : "";
    }

    private static string Year(PricesSpec? prices) =>
        prices switch
        {
            { Year: { } year, Index: not null } => $"Listed prices were brought to {year} by a price index.",
            { Year: { } year } => $"Listed prices were those of {year}.",
            _ => "",
        };
}
