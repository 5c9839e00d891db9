using GpuCea.Documents;
using GpuCea.Economics;

namespace GpuCea.Phrasing;

/// <summary>Each kind of quantity as a table's entry. Its rounding is decided here, for every format.</summary>
internal static class Entries
{
    public static Entry Money(Interval interval, Units units) => Of(interval, units.NotationFor(interval));

    public static Entry Money(double amount, Units units) => Entry.Of(amount, units.NotationFor(amount));

    /// <summary>Of a benefit, on its own scale.</summary>
    public static Entry Benefit(Interval interval, Units units) => Of(units.OwnScale(interval), Notations.Benefit);

    public static Entry Count(int count) => Entry.Of(count, Notations.Whole);

    public static Entry Chance(double probability) => Entry.Of(100 * probability, Notations.Chance);

    /// <summary>Of people or cells, for which 0% and 100% mean none and all.</summary>
    public static Entry Proportion(double share) =>
        Entry.Of(100 * share, share is > 0 and < 1 ? Notations.Chance : Notations.Percent);

    /// <summary>Such as "14 (12%)".</summary>
    public static Entry OutOf(int count, int people) =>
        $"{Units.Number(count)} ({Proportion((double)count / Math.Max(people, 1)).Text})";

    /// <summary>A visit's month as the user gave it; null is an outcome that was recorded once.</summary>
    public static Entry Month(double? month) =>
        month is { } at
            ? Entry.Of(at, new Notation(Units.Plain(at).Split('.') is [_, var part] ? part.Length : 0))
            : "once";

    /// <summary>
    /// The ICER in words that say which quadrant it is from. Only a cost per unit gained is a number too, since any
    /// other ratio would be misread without them.
    /// </summary>
    public static Entry Icer(Verdict verdict, double meanCost, double meanBenefit, Units units)
    {
        var words = units.Icer(verdict, meanCost, meanBenefit);
        var ratio = Money(meanCost / meanBenefit, units);
        return verdict switch
        {
            Verdict.CostPerQalyGained => ratio with { Text = words, ShortText = ratio.Text },
            Verdict.SavingPerQalyLost => new(words) { ShortText = $"{ratio.Text} saved" },
            _ => new(words) { ShortText = Wording.Name(verdict, new()) },
        };
    }

    public static Entry Of(Interval interval, Notation notation) =>
        Entry.Of(
            new Number(interval.Mean, notation) { Interval = new(interval.Lower, interval.Median, interval.Upper) }
        );
}
