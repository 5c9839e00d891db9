using System.Globalization;
using GpuCea.Economics;

namespace GpuCea.Phrasing;

/// <summary>Numbers as a reader expects them: money in one currency, QALYs, chances and shares.</summary>
internal sealed class Units(string currency)
{
    private const double LongestWrittenOut = 1e10;

    // A code such as EUR stands apart from its amount; a sign such as € does not.
    private readonly string prefix = currency.Length > 0 && char.IsLetter(currency[^1]) ? currency + '\u00A0' : currency;

    /// <summary>For an axis title, such as " (£)".</summary>
    public string InBrackets => currency.Length > 0 ? $" ({currency})" : "";

    /// <summary>With thousands separated and a true minus sign, which a value that rounds to nothing loses.</summary>
    public static string Number(double value, int decimals = 0)
    {
        if (!double.IsFinite(value))
        {
            return double.IsNaN(value) ? "–" : value > 0 ? "∞" : "−∞";
        }

        var size = Math.Abs(value);
        var digits = size.ToString(size < LongestWrittenOut ? $"N{decimals}" : "0.0e0", CultureInfo.InvariantCulture);
        return value < 0 && digits.AsSpan().ContainsAnyInRange('1', '9') ? "−" + digits : digits;
    }

    /// <summary>A setting as the user would have typed it.</summary>
    public static string Plain(double value) => value.ToString("#,0.######", CultureInfo.InvariantCulture).Replace('-', '−');

    public static string Count(long count, string one, string? many = null) => $"{Number(count)} {(count == 1 ? one : many ?? one + "s")}";

    public static string Qalys(double value) => Number(value, 4);

    /// <summary>A probability estimated from draws, which never claims certainty.</summary>
    public static string Chance(double probability) => probability < 0.005 ? "<1%" : probability >= 0.995 ? ">99%" : Share(probability);

    public static string Share(double share) => double.IsNaN(share) ? "–" : Number(100 * share) + "%";

    public static string Range(Interval interval, Func<double, string> format) => $"{format(interval.Lower)} to {format(interval.Upper)}";

    /// <summary>"a", "a and b", "a, b and c".</summary>
    public static string List(IEnumerable<string> items)
    {
        List<string> all = [.. items];
        return all.Count < 2 ? string.Concat(all) : $"{string.Join(", ", all.SkipLast(1))} and {all[^1]}";
    }

    /// <summary>Whole units, but pence where a fractional amount is below 10.</summary>
    public string Money(double value) => value == Math.Round(value) ? Amount(value, 0) : MoneyNear(value)(value);

    public string MoneyWithPence(double value) => Amount(value, 2);

    /// <summary>One precision for all of an interval's numbers.</summary>
    public Func<double, string> MoneyIn(Interval interval) => MoneyNear(Math.Max(-interval.Lower, interval.Upper));

    /// <summary>The ICER in words that say which quadrant it is from.</summary>
    public string Icer(Verdict verdict, double meanCost, double meanQalys) => verdict switch
    {
        Verdict.CostPerQalyGained => $"{Money(meanCost / meanQalys)} per QALY gained",
        Verdict.SavingPerQalyLost => $"{Money(meanCost / meanQalys)} saved per QALY lost",
        Verdict.Dominant => $"dominant: {Trade(meanCost, meanQalys)}",
        Verdict.Dominated => $"dominated: {Trade(meanCost, meanQalys)}",
        _ => "none: the same cost and QALYs",
    };

    public string Icer(Increment increment) => Icer(increment.Verdict, increment.MeanCost, increment.MeanQalys);

    private static string Trade(double cost, double qalys) =>
        $"{(cost < 0 ? "cheaper" : cost > 0 ? "dearer" : "same cost")}, {(qalys > 0 ? "more" : qalys < 0 ? "fewer" : "same")} QALYs";

    private Func<double, string> MoneyNear(double size) => value => Amount(value, Math.Abs(size) < 10 ? 2 : 0);

    private string Amount(double value, int decimals)
    {
        var number = Number(value, decimals);
        return number[0] == '−' ? $"−{prefix}{number[1..]}" : prefix + number;
    }
}
