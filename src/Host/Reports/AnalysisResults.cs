using GpuCea.Documents;
using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Models.Analyses;
using GpuCea.Phrasing;
using GpuCea.Sweeps;

namespace GpuCea.Reports;

/// <summary>
/// The results of one analysis, be it a fit, its complete cases or a scenario. Every table takes its entries from here
/// and from <see cref="Contrast"/>, so a quantity has one value and one rounding wherever it is shown.
/// </summary>
internal sealed class AnalysisResults(ScenarioNumbers numbers, EconomicsSpec question)
{
    public ScenarioNumbers Numbers => numbers;

    public EconomicsSpec Question => question;

    public Units Units { get; } = new(question);

    /// <summary>Their names, control first.</summary>
    public IReadOnlyList<string> Arms => numbers.Arms;

    public IReadOnlyList<Decision> Decisions => [.. numbers.Thresholds.Select(at => at.Decision)];

    public IReadOnlyList<Contrast> Contrasts => [.. Arms.Skip(1).Select((_, other) => new Contrast(this, other + 1))];

    public static AnalysisResults Of(Estimates estimates, EconomicsSpec question) =>
        new(ScenarioNumbers.Of(estimates, question), question);

    public static AnalysisResults Of(Fit fit) => Of(fit.Estimates, fit.Analysis.Economics);

    /// <summary>Null where the scenario failed.</summary>
    public static AnalysisResults? Of(ScenarioResult result) =>
        result.Numbers is { } numbers ? new(numbers, result.Scenario.Analysis.Economics) : null;

    public Entry Cost(int arm) => Entries.Money(IntervalOf(Quantity.Cost, arm), Units);

    public Entry Benefit(int arm) =>
        Entries.Of(IntervalOf(question.Effect is null ? Quantity.Qaly : Quantity.Effect, arm), Notations.Benefit);

    /// <summary>Null where deaths are not recorded.</summary>
    public Entry? LifeYears(int arm) => Years(Quantity.LifeYears, arm);

    /// <summary>The probability that the arm is cost-effective; null where the analysis lacks that threshold.</summary>
    public Entry? Chance(int arm, double threshold) =>
        At(threshold) is { } at ? Entries.Chance(at.Decision.Probabilities[arm]) : null;

    public ThresholdNumbers? At(double threshold) =>
        numbers.Thresholds.FirstOrDefault(at => at.Decision.Threshold == threshold);

    /// <summary>As summary.csv has it.</summary>
    public Interval IntervalOf(Quantity quantity, int arm) => IntervalOf(new(question.Estimand, Arms[arm], quantity));

    /// <summary>Life-years are not modelled, so under the model's estimand they are the unadjusted ones.</summary>
    public Entry? Years(Quantity quantity, int arm)
    {
        var name = new EstimandName(Subgroup.Headline(question).Estimand, Arms[arm], quantity);
        var isKnown = numbers.Estimands.Any(estimand => estimand.Name == name);
        return isKnown ? Entries.Of(IntervalOf(name), Notations.Benefit) : null;
    }

    private Interval IntervalOf(EstimandName name)
    {
        var summary = numbers[name];
        return new(summary.Mean, summary.Median, summary.Lower, summary.Upper);
    }
}
