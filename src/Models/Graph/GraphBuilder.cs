using GpuCea.Models.Analyses;
using GpuCea.Models.Graph.Variants;
using GpuCea.Models.Trials;
using MathNet.Numerics.Statistics;

namespace GpuCea.Models.Graph;

/// <summary>As <see cref="IModel.Order"/>.</summary>
internal delegate IEnumerable<(Outcome Outcome, int Visit)> NodeOrder(IReadOnlyList<Outcome> outcomes, double baseline);

/// <summary>
/// Applies a variant to a trial, which gives the model's graph, or refuses with an <see cref="InputException"/>.
/// </summary>
internal sealed record GraphBuilder(Trial Trial, Analysis Analysis, Variant Variant)
{
    public NodeOrder Order { get; init; } = Variant.Model.Order;

    public IDeathPeriods DeathPeriods { get; init; } = IDeathPeriods.Apart;

    /// <summary>Under the variant that the analysis names.</summary>
    public static ModelGraph Build(Trial trial, Analysis analysis) =>
        new GraphBuilder(trial, analysis, Variant.Of(analysis.Model)).Build();

    /// <summary>What <see cref="Outcome.ObservedSd"/> would be.</summary>
    public static double ObservedSd(OutcomeSpec spec, Trial trial) =>
        OutcomeCoder.Observed(spec, trial, IDeathPeriods.Apart).StandardDeviation();

    public ModelGraph Build()
    {
        var notes = new List<Finding>();
        var coder = new OutcomeCoder(Trial, Analysis, Variant, DeathPeriods);
        List<Outcome> outcomes = [.. Trial.OutcomesOf(Analysis).Select(coder.Code)];
        var bounds = PatternBounds.Of(Trial, Analysis, outcomes, notes);
        ArmGraph Arm(int arm) => new ArmBuilder(this, outcomes, arm, notes).Build(bounds);
        var arms = CommonPriors.Apply(Errors.Each(Enumerable.Range(0, Trial.Arms.Count), Arm), Variant.Model.Borrows);
        return new ModelGraph(outcomes, EndOfLife.WithDonors(arms, outcomes, notes), notes)
        {
            Attendance = new Attendance(Trial),
            Account = Variant.Model.Account(outcomes, Analysis, Trial.Months.Count),
        };
    }
}
