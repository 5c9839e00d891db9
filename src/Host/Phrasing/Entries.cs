using GpuCea.Documents;
using GpuCea.Economics;
using GpuCea.Models.Analyses;
using MathNet.Numerics.Statistics;

namespace GpuCea.Phrasing;

/// <summary>Each kind of quantity as a table's entry. Its rounding is decided here, for every format.</summary>
internal static class Entries
{
    public static Entry Money(double amount, Units units) => Entry.Of(amount, units.NotationFor(amount));

    public static Entry Count(int count) => Entry.Of(count, Notations.Whole);

    public static Entry Chance(double probability) => Entry.Of(100 * probability, Notations.Chance);

    /// <summary>Of people or cells, for which 0% and 100% mean none and all.</summary>
    public static Entry Proportion(double share) =>
        Entry.Of(100 * share, share is > 0 and < 1 ? Notations.Chance : Notations.Percent);

    /// <summary>Such as "14 (12%)".</summary>
    public static Entry OutOf(int count, int people) =>
        people == 0 ? Count(count) : Entry.Of(Count(count).Number!, Proportion((double)count / people).Number!);

    /// <summary>Such as "71.2 (9.8)": the mean of some values, and their standard deviation.</summary>
    public static Entry MeanAndSd(IReadOnlyList<double> values, Notation notation) =>
        values.Count == 0 ? "–"
        : values.Count == 1 ? Entry.Of(values[0], notation)
        : Entry.Of(new Number(values.Mean(), notation), new Number(values.StandardDeviation(), notation));

    /// <summary>A visit in words, which a spreadsheet has as its month.</summary>
    public static Entry Visit(double? month, double baseline, Labelling labels) =>
        Month(month) with
        {
            SheetText = Month(month).Text,
            Text = month is not { } at
                ? "One-off"
                : labels.OfVisit(at)
                    ?? (at == baseline ? "Baseline" : $"{Units.Plain(at)} month{(at == 1 ? "" : "s")}"),
        };

    /// <summary>An outcome or a column, to open a row.</summary>
    public static Entry Column(string name, Labelling labels)
    {
        var own = labels.OfColumn(name) ?? name;
        return new(labels.Of(name) == own ? own : Wording.Capitalised(labels.Of(name))) { SheetText = own };
    }

    /// <summary>An arm, which a spreadsheet has under its bare number if it has no other name.</summary>
    public static Entry Arm(string name, Labelling labels) =>
        new(labels.Arm(name)) { SheetText = labels.OfArm(name) ?? name };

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
        var ratio = Entry.Of(units.Ratio(meanCost, meanBenefit));
        return verdict switch
        {
            Verdict.CostPerQalyGained => ratio with { Text = words, ShortText = ratio.Text },
            Verdict.SavingPerQalyLost => new(words) { ShortText = $"{ratio.Text} saved" },
            _ => new(words) { ShortText = Wording.Name(verdict, new()) },
        };
    }

    public static Entry Of(Interval interval, Notation notation, double? shown = null) =>
        Entry.Of(
            new Number(interval.Mean, notation)
            {
                Interval = new(interval.Lower, interval.Median, interval.Upper),
                Shown = shown,
            }
        );
}
