using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;

namespace GpuCea.Economics;

/// <summary>
/// What each cell counts towards its person's totals, given their death, the horizon and the discount rates.
/// Year k after baseline, from 0, is discounted by (1 + rate)^−k.
/// </summary>
internal sealed class Periods(Trial trial, EconomicsSpec question)
{
    private readonly double baseline = trial.Months[0];
    private readonly double horizon = trial.Months[0] + (question.Horizon ?? double.PositiveInfinity);

    /// <summary>The question without those of its keys that change no weight in this trial.</summary>
    public static EconomicsSpec WithoutIdleKeys(Trial trial, EconomicsSpec question)
    {
        var length = trial.Months[^1] - trial.Months[0];
        var discounts = Math.Min(length, question.Horizon ?? length) > 12;
        return question with
        {
            DiscountCosts = discounts ? question.DiscountCosts : 0,
            DiscountQalys = discounts ? question.DiscountQalys : 0,
            Horizon = question.Horizon < length ? question.Horizon : null,
            BeforeDeath = trial.Died is null ? default : question.BeforeDeath,
        };
    }

    /// <summary>A cost stands for the time since its visit before, over which, or the part of it that was lived, it is spread evenly.</summary>
    public double Cost(Node node, double death)
    {
        if (node.Month is not { } month || node.IsBaseline)
        {
            return node.IsBaseline ? 0 : 1;
        }

        var start = trial.PeriodStart(node.Outcome.Months, node.Visit);
        var end = death < month ? death : month;
        var perAnswer = (month - start) / ((CostSpec)node.Outcome.Spec).Recall ?? 1;
        return end > start ? perAnswer * Area(start, end, 1, 1, question.DiscountCosts) / (end - start) : 0;
    }

    /// <summary>The area, in years, under straight lines between utilities, and from the last one to the death.</summary>
    public double Utility(Node node, double death)
    {
        var (months, month) = (node.Outcome.Months, node.Month!.Value);
        var before = death < month ? 0 : Area(trial.PeriodStart(months, node.Visit), month, node.Visit == 0 ? 1 : 0, 1, question.DiscountQalys);
        var after = months.ElementAtOrDefault(node.Visit + 1) is not { } next ? 0
            : death <= next ? Area(month, death, 1, question.BeforeDeath is BeforeDeath.Carry && death < next ? 1 : 0, question.DiscountQalys)
            : Area(month, next, 1, 0, question.DiscountQalys);
        return (before + after) / 12;
    }

    /// <summary>A measure counts at its last visit within the horizon.</summary>
    public double Measure(Node node) => !node.IsBaseline && node.Month == node.Outcome.Months.LastOrDefault(month => !(month > horizon)) ? 1 : 0;

    public double LifeYears(double death) => Area(baseline, death < trial.Months[^1] ? death : trial.Months[^1], 1, 1, question.DiscountQalys) / 12;

    // The discounted integral, in months and up to the horizon, of the straight line between two heights.
    // A period that the horizon cuts counts in proportion, so at its mean height.
    private double Area(double from, double to, double first, double last, double rate)
    {
        var (area, end) = (0.0, Math.Min(to, horizon));
        for (var year = Math.Floor((from - baseline) / 12); baseline + 12 * year < end && from < end; year++)
        {
            var (left, right) = (Math.Max(from, baseline + 12 * year), Math.Min(end, baseline + 12 * (year + 1)));
            var along = to > horizon ? 0.5 : ((left + right) / 2 - from) / (to - from);
            var height = first + (last - first) * along;
            area += height * (right - left) * (rate == 0 ? 1 : Math.Pow(1 + rate, -year));
        }

        return area;
    }
}
