using GpuCea.Diagnostics;
using GpuCea.Documents;
using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Models.Analyses;
using GpuCea.Phrasing;
using GpuCea.Sweeps;

namespace GpuCea.Reports;

/// <summary>
/// The results of one analysis, be it a fit, its complete cases, a subgroup or a scenario. Every table and sentence takes
/// its entries from here and from <see cref="Contrast"/>, so a quantity has one value and one rounding wherever it is shown.
/// </summary>
internal sealed class AnalysisResults(ScenarioNumbers numbers, EconomicsSpec question, Labelling labels)
{
    public ScenarioNumbers Numbers => numbers;

    public EconomicsSpec Question => question;

    /// <summary>They round as these results' draws allow.</summary>
    public Units Units =>
        field ??= new(question, labels)
        {
            OfCost = Precision.Of(Summaries(Quantity.Cost, Quantity.IncCost)),
            OfBenefit = Precision.Of(Summaries(BenefitName, GainName)),
        };

    /// <summary>Their names in the data, control first.</summary>
    public IReadOnlyList<string> Arms => numbers.Arms;

    public IReadOnlyList<Decision> Decisions => [.. numbers.Thresholds.Select(at => at.Decision)];

    public IReadOnlyList<Contrast> Contrasts => [.. Arms.Skip(1).Select((_, other) => new Contrast(this, other + 1))];

    /// <summary>Each arm's, and then each difference.</summary>
    public IReadOnlyList<Entry> Costs => field ??= Of(Quantity.Cost, Quantity.IncCost).Written(CostNotation);

    /// <summary>The same, on the benefit's own scale.</summary>
    public IReadOnlyList<Entry> Benefits => field ??= Of(BenefitName, GainName).Written(Units.BenefitNotation);

    /// <summary>The same; none where deaths are not recorded. They are not modelled, so the model's are unadjusted.</summary>
    public IReadOnlyList<Entry> LifeYears => field ??= WriteLifeYears();

    /// <summary>The least effective sample size of an increment; NaN where none varies.</summary>
    public double Ess =>
        Summaries(Quantity.IncCost, GainName)
            .Select(each => each.EssBulk)
            .Where(ess => ess > 0)
            .DefaultIfEmpty(double.NaN)
            .Min();

    public Notation CostNotation => Units.CostNotation(Of(Quantity.Cost, Quantity.IncCost).Differences);

    public Notation NetBenefitNotation => field ??= Precision.Of(NetBenefits, Ess).Of(Units.NotationFor(NetBenefits));

    public Quantity GainName => question.Effect is null ? Quantity.IncQaly : Quantity.IncEffect;

    private IEnumerable<Interval> NetBenefits => numbers.Thresholds.SelectMany(at => at.NetBenefits);

    private Quantity BenefitName => question.Effect is null ? Quantity.Qaly : Quantity.Effect;

    public static AnalysisResults Of(Estimates estimates, EconomicsSpec question, Labelling labels) =>
        new(ScenarioNumbers.Of(estimates, question), question, labels);

    public static AnalysisResults Of(Fit fit) => Of(fit.Estimates, fit.Analysis.Economics, fit.Labels);

    /// <summary>Null where the scenario failed.</summary>
    public static AnalysisResults? Of(ScenarioResult result, Labelling labels) =>
        result.Numbers is { } numbers ? new(numbers, result.Scenario.Analysis.Economics, labels) : null;

    /// <summary>What a reader knows an arm as.</summary>
    public string Label(int arm) => labels.Arm(Arms[arm]);

    /// <summary>The probability that the arm is cost-effective; null where the analysis lacks that threshold.</summary>
    public Entry? Chance(int arm, double threshold) =>
        At(threshold) is { } at ? Entries.Chance(at.Decision.Probabilities[arm]) : null;

    public ThresholdNumbers? At(double threshold) =>
        numbers.Thresholds.FirstOrDefault(at => at.Decision.Threshold == threshold);

    /// <summary>As summary.csv has it.</summary>
    public Interval IntervalOf(Quantity quantity, int arm) =>
        IntervalOf(numbers[new(question.Estimand, Arms[arm], quantity)]);

    private static Interval IntervalOf(DrawSummary summary) =>
        new(summary.Mean, summary.Median, summary.Lower, summary.Upper);

    private IEnumerable<DrawSummary> Summaries(params Quantity[] quantities) =>
        numbers
            .Estimands.Where(each => each.Name.Estimand == question.Estimand && quantities.Contains(each.Name.Quantity))
            .Select(each => each.Summary);

    private ByArm Of(Quantity mean, Quantity increment) =>
        new([.. Summaries(mean).Select(IntervalOf)], [.. Summaries(increment).Select(IntervalOf)]);

    private List<Entry> WriteLifeYears()
    {
        var own = new AnalysisResults(numbers, Subgroup.Headline(question), labels);
        var precision = Precision.Of(own.Summaries(Quantity.LifeYears, Quantity.IncLifeYears));
        return own.Of(Quantity.LifeYears, Quantity.IncLifeYears) is { Means.Count: > 0 } years
            ? years.Written(precision.Of(Notations.Benefit))
            : [];
    }
}
