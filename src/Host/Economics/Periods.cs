using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Economics;

/// <summary>
/// What each cell counts towards its person's totals, given their follow-up, the horizon and the discount rates.
/// Year k after baseline, from 0, is discounted by (1 + rate)^−k.
/// </summary>
internal sealed class Periods(Trial trial, EconomicsSpec question)
{
    private readonly double baseline = trial.Months[0];
    private readonly double horizon = trial.Months[0] + (question.Horizon ?? double.PositiveInfinity);

    /// <summary>The months after baseline that the totals cover.</summary>
    public static double MonthsCounted(Trial trial, EconomicsSpec question) =>
        Math.Min(trial.Length, question.Horizon ?? trial.Length);

    /// <summary>The question without those of its keys that change no weight in this trial.</summary>
    public static EconomicsSpec WithoutIdleKeys(Trial trial, EconomicsSpec question)
    {
        var discounts = MonthsCounted(trial, question) > 12;
        return question with
        {
            DiscountCosts = discounts ? question.DiscountCosts : 0,
            DiscountQalys = discounts ? question.DiscountQalys : 0,
            Horizon = question.Horizon < trial.Length ? question.Horizon : null,
            BeforeDeath = trial.Died is null ? default : question.BeforeDeath,
        };
    }

    /// <summary>
    /// An answer is scaled to the time lived in its period, and spread evenly over that time. A
    /// one-off falls at baseline.
    /// </summary>
    public double Cost(FollowUp item, int visit, int person) =>
        item.Months[visit] is null ? 1 : Accrued(item, visit, person, question.DiscountCosts);

    /// <summary>
    /// One utility's part, in years, of the area under the straight lines between the person's
    /// utilities and on to their death.
    /// </summary>
    public double Utility(FollowUp utility, int visit, int person)
    {
        var points = utility.Points(person);
        var at = points.FindIndex(point => point.Visit == visit);
        if (at < 0)
        {
            return 0;
        }

        var month = points[at].Month;
        var death = trial.DeathOf(person);
        var rate = question.DiscountQalys;
        var before = at > 0 ? Area(points[at - 1].Month, month, 0, 1, rate) : 0;
        var after =
            at + 1 < points.Count ? Area(month, points[at + 1].Month, 1, 0, rate)
            : death <= utility.Months[^1]
                ? Area(month, death, 1, question.BeforeDeath is BeforeDeath.Carry ? 1 : 0, rate)
            : 0;
        return (before + after) / 12;
    }

    /// <summary>The effect counts at its last visit within the horizon, as a utility does, or as a cost does.</summary>
    public double Measure(FollowUp measure, int visit, int person) =>
        question.Summary switch
        {
            MeasureSummary.Last => IsLast(measure, visit) ? 1 : 0,
            MeasureSummary.Area => Utility(measure, visit, person),
            MeasureSummary.Sum => Accrued(measure, visit, person, question.DiscountQalys),
        };

    public double LifeYears(int person)
    {
        var end = trial.DeathOf(person) < trial.Months[^1] ? trial.DeathOf(person) : trial.Months[^1];
        return Area(baseline, end, 1, 1, question.DiscountQalys) / 12;
    }

    private bool IsLast(FollowUp measure, int visit) =>
        measure.Months[visit] != baseline
        && measure.Months[visit] == measure.Months.LastOrDefault(month => !(month > horizon));

    private double Accrued(FollowUp outcome, int visit, int person, double rate)
    {
        if (!outcome.IsAfterBaseline(visit) || outcome.IsDead(visit, person))
        {
            return 0;
        }

        var period = outcome.PeriodOf(visit, person);
        var counted = Area(period.Start, period.Start + period.Lived, 1, 1, rate);
        return period.Lived > 0 ? period.Multiplier * counted / period.Lived : 0;
    }

    // The discounted integral, in months and up to the horizon, of the straight line between two heights.
    private double Area(double from, double to, double first, double last, double rate)
    {
        var (area, end) = (0.0, Math.Min(to, horizon));
        for (var year = Math.Floor((from - baseline) / 12); baseline + 12 * year < end && from < end; year++)
        {
            var (left, right) = (Math.Max(from, baseline + 12 * year), Math.Min(end, baseline + 12 * (year + 1)));
            var along = ((left + right) / 2 - from) / (to - from);
            var height = first + (last - first) * along;
            area += height * (right - left) * (rate == 0 ? 1 : Math.Pow(1 + rate, -year));
        }

        return area;
    }
}
