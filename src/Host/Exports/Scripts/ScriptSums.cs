using GpuCea.Economics;
using GpuCea.Models.Analyses;
using static GpuCea.Exports.Scripts.RCode;

namespace GpuCea.Exports.Scripts;

/// <summary>
/// Writes each person's totals as R, from the design alone: months, recall, prices and rates. Where nobody dies they
/// are plain arithmetic, and otherwise calls of the functions in deaths.R.
/// </summary>
internal sealed class ScriptSums(ScriptData data)
{
    private readonly EconomicsSpec question = Periods.WithoutIdleKeys(data.Trial, data.Question);

    public string EffectName => question.Effect is null ? "qaly" : "effect";

    public bool IsDiscounted => question.DiscountCosts != 0 || question.DiscountQalys != 0;

    public bool HasHorizon => question.Horizon is not null;

    public bool IsCurve =>
        data.Effect.Outcome is UtilitySpec or MeasureSpec { Once: false, Summary: MeasureSummary.Area };

    /// <summary>Whether a line of the curve crosses the horizon or a change of discount, so that no trapezium will do.</summary>
    public bool CutsCurve => IsCurve && Lines.Any(line => !IsWhole(line.To, question.DiscountQalys));

    /// <summary>What the functions for areas take, besides their heights and months.</summary>
    public string Parameters => (IsDiscounted ? ", rate" : "") + (HasHorizon ? ", horizon" : "");

    /// <summary>Null where the cost is not adjusted for one.</summary>
    public string? BaselineCost =>
        data.IsAdjusted && data.Costs.Any(item => item.Baseline is not null) ? "baseline_cost" : null;

    public string? BaselineEffect =>
        !data.IsAdjusted || data.Effect.Baseline is null ? null
        : question.Effect is null ? "baseline_utility"
        : "baseline_effect";

    private double Horizon => question.Horizon ?? double.PositiveInfinity;

    private IEnumerable<(ScriptColumn From, ScriptColumn To)> Lines =>
        data.Effect.Columns.Zip(data.Effect.Columns.Skip(1)).Where(line => line.First.Month < Horizon);

    public IEnumerable<string> Statements()
    {
        var costs = data.Costs.Select(item => (item.Outcome.Price, Terms: Amounts(item, question.DiscountCosts)));
        yield return $"cost <- {TallSum(costs.Where(item => item.Terms.Count > 0).Select(item => Priced(item.Price, item.Terms)))}";
        yield return $"{EffectName} <- {Effect()}";
        if (BaselineCost is not null)
        {
            var asked = data.Costs.Where(item => item.Baseline is not null);
            yield return $"{BaselineCost} <- {Sum(asked.Select(item => Priced(item.Outcome.Price, [item.Baseline!.Name])))}";
        }

        if (BaselineEffect is not null)
        {
            yield return $"{BaselineEffect} <- {data.Effect.Baseline!.Name}";
        }
    }

    /// <summary>The comments that say how to read the statements.</summary>
    public IEnumerable<string> Rules()
    {
        var effect =
            question.Effect is null ? "QALYs are the area under the utilities, in years."
            : IsCurve ? "The effect is the area under the scores, in years."
            : data.Effect.Outcome.Once ? "The effect is as recorded."
            : data.Effect.Outcome.Accrues ? "The effect is the sum over the periods."
            : "The effect is the last score.";
        var isPriced = data.Costs.Any(item => item.Outcome.Price != 1);
        yield return $"# The cost is the sum of the items{(isPriced ? ", each times any unit cost" : "")}. {effect}";
        if (!data.HasDeaths && data.Costs.Any(item => item.FollowUps.Any(column => IsRescaled(item, column))))
        {
            yield return "# An answer that recalls part of its period, or more, is scaled by the period's months / the months recalled.";
        }

        if (IsDiscounted)
        {
            yield return "# What falls in year k after baseline, counted from 0, is divided by (1 + the discount rate)^k.";
        }

        if (HasHorizon)
        {
            yield return $"# Nothing counts after month {Number(Horizon)}, so a period that crosses it counts in part.";
        }
    }

    private static bool IsRescaled(ScriptItem item, ScriptColumn column) =>
        item.Recall is { } recall && Number(recall) != Number(column.Month - column.Start);

    private static string Discount(double rate, int year) =>
        rate == 0 || year == 0 ? ""
        : year == 1 ? $" / {Number(1 + rate)}"
        : $" / {Number(1 + rate)}^{Number(year)}";

    private string Effect()
    {
        var (item, rate) = (data.Effect, question.DiscountQalys);
        return item.Outcome.Once || item.Outcome.Accrues ? Sum(Amounts(item, rate))
            : !IsCurve ? item.FollowUps.LastOrDefault(column => column.Month <= Horizon)?.Name ?? "0"
            : data.HasDeaths ? $"under_curve(set, {ScriptSchedules.Of(item)}{Arguments(rate)})"
            : $"({Sum(Lines.Select(line => Area(line.From, line.To, rate)))}) / 12";
    }

    private List<string> Amounts(ScriptItem item, double rate)
    {
        var counted = item.FollowUps.Where(column => column.Start < Horizon).ToList();
        return item.Outcome.Once ? [item.Name]
            : data.HasDeaths && counted.Count > 0 ? [$"over_periods(set, {ScriptSchedules.Of(item)}{Arguments(rate)})"]
            : counted.ConvertAll(column => Amount(item, column, rate));
    }

    // As in 6 / 3 * gp_18 / 1.035, or gp_18 * (6 + 6 / 1.035) / 12 for a period that is half in each year.
    private string Amount(ScriptItem item, ScriptColumn column, double rate)
    {
        var length = Number(column.Month - column.Start);
        var answer = IsRescaled(item, column)
            ? $"{length} / {Number(item.Recall!.Value)} * {column.Name}"
            : column.Name;
        var parts = Parts(column, rate);
        var months = parts.ConvertAll(part => Number(part.Months) + Discount(rate, part.Year));
        return IsWhole(column, rate) ? answer + Discount(rate, parts[0].Year)
            : months is [var one] ? $"{answer} * {one} / {length}"
            : $"{answer} * ({Sum(months)}) / {length}";
    }

    private string Area(ScriptColumn from, ScriptColumn to, double rate) =>
        IsWhole(to, rate)
            ? $"({from.Name} + {to.Name}) / 2 * {Number(to.Month - from.Month)}{Discount(rate, Parts(to, rate)[0].Year)}"
            : $"area({from.Name}, {to.Name}, from = {Number(from.Month)}, to = {Number(to.Month)}{Arguments(rate)})";

    private bool IsWhole(ScriptColumn period, double rate) => period.Month <= Horizon && Parts(period, rate).Count == 1;

    // A period's months within the horizon, split by year if it is discounted.
    private List<(int Year, double Months)> Parts(ScriptColumn period, double rate)
    {
        var end = Math.Min(period.Month, Horizon);
        var byYear =
            from year in Enumerable.Range(0, (int)(end / 12) + 1)
            let months = Math.Min(end, 12 * (year + 1)) - Math.Max(period.Start, 12 * year)
            where months > 0
            select (year, months);
        return rate == 0 ? [(0, end - period.Start)] : [.. byYear];
    }

    private string Arguments(double rate) =>
        (IsDiscounted ? $", rate = {Number(rate)}" : "") + (HasHorizon ? $", horizon = {Number(Horizon)}" : "");
}
