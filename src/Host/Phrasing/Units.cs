using System.Globalization;
using GpuCea.Documents;
using GpuCea.Economics;
using GpuCea.Models.Analyses;

namespace GpuCea.Phrasing;

/// <summary>
/// Numbers as a reader expects them: money in one currency, QALYs or another benefit, chances and shares. A benefit is
/// QALYs, or the measure that stands in their place, negated where less of it is better; tables show it on its own
/// scale.
/// </summary>
internal sealed class Units(EconomicsSpec question, Labelling? labels = null)
{
    // Smaller amounts have their pence.
    private const double LeastWhole = 10;

    // A code such as EUR stands apart from its amount; a sign such as € does not.
    private readonly string prefix =
        question.Currency is [.., var last] && char.IsLetter(last) ? question.Currency + '\u00A0' : question.Currency;

    public EconomicsSpec Question => question;

    public Labelling Labels { get; } = labels ?? Labelling.None;

    /// <summary>Of the estimates of cost that they write.</summary>
    public Precision OfCost { get; init; } = Precision.Exact;

    public Precision OfBenefit { get; init; } = Precision.Exact;

    public Notation BenefitNotation => OfBenefit.Of(Notations.Benefit);

    /// <summary>For an axis title, such as " (£)".</summary>
    public string InBrackets => question.Currency.Length > 0 ? $" ({question.Currency})" : "";

    /// <summary>What a threshold is the price of.</summary>
    public string Benefit =>
        question.Unit
        ?? (AreQalys ? "QALY" : $"{(question.Summary is MeasureSummary.Area ? "unit-year" : "unit")} of {Benefits}");

    /// <summary>The heading of benefits on their own scale.</summary>
    public string Benefits => question.Effect is { } effect ? Labels.Of(effect) : "QALYs";

    /// <summary>Whether the benefit is QALYs, be they worked out here or given as a measure.</summary>
    public bool AreQalys => Benefits == "QALYs" && !question.LowerIsBetter;

    /// <summary>The title of an axis of incremental benefits, on which more is always better.</summary>
    public string Gain =>
        AreQalys ? "Incremental QALYs" : $"{(question.LowerIsBetter ? "Fall" : "Rise")} in {Benefits}";

    public string IncrementalCost => $"Incremental cost{InBrackets}";

    public string IncrementalNetBenefit => $"Incremental net benefit{InBrackets}";

    public string Threshold => $"Threshold per {Benefit}{InBrackets}";

    public Notation WithPence => Whole with { Decimals = 2 };

    /// <summary>The title of an axis of arms' own benefits.</summary>
    public string MeanBenefit => $"Mean {Benefits}{(question.LowerIsBetter ? ", negated" : "")}";

    private Notation Whole => new() { Prefix = prefix, IsMoney = true };

    private string Fewer => AreQalys ? "fewer" : "less";

    public static string Number(double value, int decimals = 0) => new Notation(decimals).Write(value);

    /// <summary>A setting as the user would have typed it.</summary>
    public static string Plain(double value) =>
        value.ToString("#,0.######", CultureInfo.InvariantCulture).Replace('-', '−');

    public static string Count(long count, string one, string? many = null) =>
        $"{Number(count)} {(count == 1 ? one : many ?? one + "s")}";

    /// <summary>A probability estimated from draws, which never claims certainty.</summary>
    public static string Chance(double probability) => Notations.Chance.Write(100 * probability);

    public static string Share(double share) => Notations.Percent.Write(100 * share);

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

    /// <summary>Which way an incremental benefit goes on its own scale.</summary>
    public string MoreOrLess(double benefit) => OwnScale(benefit) > 0 ? "more" : Fewer;

    /// <summary>An axis title for an outcome's values.</summary>
    public string Axis(Models.Graph.Outcome outcome) =>
        outcome switch
        {
            { IsCost: true } => $"Cost{InBrackets}",
            { IsUtility: true } => "Utility",
            { IsAnswer: true } => "Level",
            _ => "Value",
        };

    public string Money(double amount) => NotationFor(amount).Write(amount);

    /// <summary>For an amount that has no interval: whole units, but pence where a small amount has any.</summary>
    public Notation NotationFor(double amount) => amount == Math.Round(amount) ? Whole : Near(amount);

    /// <summary>The finest for some estimates: pence only if all their intervals are small.</summary>
    public Notation NotationFor(IEnumerable<Interval> intervals) =>
        Near(intervals.Max(interval => Math.Max(-interval.Lower, interval.Upper)));

    /// <summary>For an analysis's mean costs, and these differences between them.</summary>
    public Notation CostNotation(IEnumerable<Interval> differences) => OfCost.Of(NotationFor(differences));

    /// <summary>The ratio of mean cost to mean benefit.</summary>
    public Number Ratio(double meanCost, double meanBenefit) =>
        new(
            meanCost / meanBenefit,
            Precision.OfRatio(meanCost, OfCost, meanBenefit, OfBenefit).Of(NotationFor(meanCost / meanBenefit))
        );

    public string Name(Increment increment) => Wording.Minus(Name(increment.Arm), Name(increment.Comparator));

    public string Name(ArmDraws arm) => Labels.Arm(arm.Name);

    /// <summary>The ICER in words that say which quadrant it is from.</summary>
    public string Icer(Verdict verdict, double meanCost, double meanQalys) =>
        verdict switch
        {
            Verdict.CostPerQalyGained =>
                $"{Ratio(meanCost, meanQalys).Text} per {Benefit} {(question.LowerIsBetter ? "avoided" : "gained")}",
            Verdict.SavingPerQalyLost =>
                $"{Ratio(meanCost, meanQalys).Text} saved per {Benefit} {(question.LowerIsBetter ? "more" : "lost")}",
            Verdict.Dominant => $"dominant: {Trade(meanCost, meanQalys)}",
            Verdict.Dominated => $"dominated: {Trade(meanCost, meanQalys)}",
            _ => $"none: the same cost and {Benefits}",
        };

    public string Icer(Increment increment) => Icer(increment.Verdict, increment.MeanCost, increment.MeanQalys);

    private string Trade(double cost, double qalys)
    {
        var price = cost switch
        {
            < 0 => "cheaper",
            > 0 => "dearer",
            _ => "same cost",
        };
        return $"{price}, {(qalys == 0 ? "same" : MoreOrLess(qalys))} {Benefits}";
    }

    private Notation Near(double size) => Math.Abs(size) < LeastWhole ? WithPence : Whole;
}
