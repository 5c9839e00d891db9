using GpuCea.Models.Analyses;
using GpuCea.Models.Families;
using GpuCea.Models.Trials;
using MathNet.Numerics.Statistics;

namespace GpuCea.Models.Graph;

/// <summary>Turns a trial and its analysis into the model's graph, or refuses with an <see cref="InputException"/>.</summary>
internal static class GraphBuilder
{
    public static ModelGraph Build(Trial trial, Analysis analysis)
    {
        var notes = new List<string>();
        var outcomes = analysis.Outcomes.Select(spec => Code(spec, trial, analysis)).ToList();
        var bounds = PatternBounds.Of(trial, analysis, outcomes, notes);
        var arms = trial.Arms.Select((_, arm) => new ArmBuilder(trial, analysis, outcomes, arm, notes).Build(bounds)).ToList();
        return new ModelGraph(outcomes, arms, notes);
    }

    /// <summary>What one recorded unit is worth: the unit cost of a count, else 1.</summary>
    public static double Price(OutcomeSpec spec) => (spec as CostSpec)?.UnitCost ?? 1;

    /// <summary>The sample standard deviation, in money, of all an item's observed cells.</summary>
    public static double ObservedSd(OutcomeSpec spec, Trial trial) =>
        Price(spec) * trial.Outcomes[spec.Name].SelectMany(visit => visit).Where(v => !double.IsNaN(v)).StandardDeviation();

    private static Outcome Code(OutcomeSpec spec, Trial trial, Analysis analysis)
    {
        var family = Variant.FamilyOf(spec, analysis.Model);
        var sd = ObservedSd(spec, trial) is > 0 and var observed ? observed : 1;
        var scale = spec is UtilitySpec ? 1 : analysis.Model.CostScale ?? sd;
        return new Outcome(spec, family, family.Code(new OutcomeScales(scale, sd, Price(spec), analysis.Utility!.Lower, analysis.Model.Theta)));
    }
}
