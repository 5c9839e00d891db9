using System.Globalization;
using GpuCea.Economics;
using GpuCea.Models.Analyses;

namespace GpuCea.Phrasing;

/// <summary>
/// Numbers as a reader expects them: money in one currency, QALYs or another benefit, chances and shares. A benefit is QALYs, or the
/// measure that stands in their place, negated where less of it is better; tables show it on its own scale.
/// </summary>
internal sealed class Units(EconomicsSpec question)
{
    private const double LongestWrittenOut = 1e10;

    // A code such as EUR stands apart from its amount; a sign such as € does not.
    private readonly string prefix =
        question.Currency is [.., var last] && char.IsLetter(last) ? question.Currency + '\u00A0' : question.Currency;

    /// <summary>For an axis title, such as " (£)".</summary>
    public string InBrackets => question.Currency.Length > 0 ? $" ({question.Currency})" : "";

    /// <summary>What a threshold is the price of.</summary>
    public string Benefit => question.Effect is null ? "QALY" : question.Unit ?? $"unit of {question.Effect}";

    /// <summary>The heading of benefits on their own scale.</summary>
    public string Benefits => question.Effect ?? "QALYs";

    /// <summary>The title of an axis of incremental benefits, on which more is always better.</summary>
    public string Gain =>
        question.Effect is null
            ? "Incremental QALYs"
            : $"{(question.LowerIsBetter ? "Fall" : "Rise")} in {question.Effect}";

    /// <summary>The same of arms' own benefits.</summary>
    public string MeanBenefit => $"Mean {Benefits}{(question.LowerIsBetter ? ", negated" : "")}";

    /// <summary>With thousands separated and a true minus sign, which a value that rounds to nothing loses.</summary>
    public static string Number(double value, int decimals = 0)
    {
        if (!double.IsFinite(value))
        {
            return double.IsNaN(value) ? "–"
                : value > 0 ? "∞"
                : "−∞";
        }

        var size = Math.Abs(value);
        var digits = size.ToString(size < LongestWrittenOut ? $"N{decimals}" : "0.0e0", CultureInfo.InvariantCulture);
        return value < 0 && digits.AsSpan().ContainsAnyInRange('1', '9') ? "−" + digits : digits;
    }

    /// <summary>A setting as the user would have typed it.</summary>
    public static string Plain(double value) =>
        value.ToString("#,0.######", CultureInfo.InvariantCulture).Replace('-', '−');

    public static string Count(long count, string one, string? many = null) =>
        $"{Number(count)} {(count == 1 ? one : many ?? one + "s")}";

    public static string Qalys(double value) => Number(value, 4);

    /// <summary>A probability estimated from draws, which never claims certainty.</summary>
    public static string Chance(double probability) =>
        probability < 0.005 ? "<1%"
        : probability >= 0.995 ? ">99%"
        : Share(probability);

    public static string Share(double share) => double.IsNaN(share) ? "–" : Number(100 * share) + "%";

    public static string Range(Interval interval, Func<double, string> format) =>
        $"{format(interval.Lower)} to {format(interval.Upper)}";

    /// <summary>"a", "a and b", "a, b and c".</summary>
    public static string List(IEnumerable<string> items)
    {
        List<string> all = [.. items];
        return all.Count < 2 ? string.Concat(all) : $"{string.Join(", ", all.SkipLast(1))} and {all[^1]}";
    }

    public double OwnScale(double benefit) => question.LowerIsBetter ? -benefit : benefit;

    /// <summary>It is its own inverse.</summary>
    public Interval OwnScale(Interval benefit) =>
        question.LowerIsBetter ? new(-benefit.Mean, -benefit.Median, -benefit.Upper, -benefit.Lower) : benefit;

    /// <summary>A benefit on its own scale.</summary>
    public string Measured(double benefit) => Qalys(OwnScale(benefit));

    /// <summary>Which way an incremental benefit goes on its own scale.</summary>
    public string MoreOrLess(double benefit) =>
        OwnScale(benefit) > 0 ? "more"
        : question.Effect is null ? "fewer"
        : "less";

    /// <summary>An axis title for an outcome's values.</summary>
    public string Axis(Models.Graph.Outcome outcome) =>
        outcome.IsCost ? $"Cost{InBrackets}"
        : outcome.IsUtility ? "Utility"
        : outcome.IsAnswer ? "Level"
        : "Value";

    /// <summary>Whole units, but pence where a fractional amount is below 10.</summary>
    public string Money(double value) => value == Math.Round(value) ? Amount(value, 0) : MoneyNear(value)(value);

    public string MoneyWithPence(double value) => Amount(value, 2);

    /// <summary>One precision for all of an interval's numbers.</summary>
    public Func<double, string> MoneyIn(Interval interval) => MoneyNear(Math.Max(-interval.Lower, interval.Upper));

    /// <summary>The ICER in words that say which quadrant it is from.</summary>
    public string Icer(Verdict verdict, double meanCost, double meanQalys) =>
        verdict switch
        {
            Verdict.CostPerQalyGained =>
                $"{Money(meanCost / meanQalys)} per {Benefit} {(question.LowerIsBetter ? "avoided" : "gained")}",
            Verdict.SavingPerQalyLost =>
                $"{Money(meanCost / meanQalys)} saved per {Benefit} {(question.LowerIsBetter ? "more" : "lost")}",
            Verdict.Dominant => $"dominant: {Trade(meanCost, meanQalys)}",
            Verdict.Dominated => $"dominated: {Trade(meanCost, meanQalys)}",
            _ => $"none: the same cost and {Benefits}",
        };

    public string Icer(Increment increment) => Icer(increment.Verdict, increment.MeanCost, increment.MeanQalys);

    private string Trade(double cost, double qalys) =>
        $"{(cost < 0 ? "cheaper" : cost > 0 ? "dearer" : "same cost")}, {(qalys == 0 ? "same" : MoreOrLess(qalys))} {Benefits}";

    private Func<double, string> MoneyNear(double size) => value => Amount(value, Math.Abs(size) < 10 ? 2 : 0);

    private string Amount(double value, int decimals)
    {
        var number = Number(value, decimals);
        return number[0] == '−' ? $"−{prefix}{number[1..]}" : prefix + number;
    }
}
