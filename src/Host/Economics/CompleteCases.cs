using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;
using GpuCea.Sampling;

namespace GpuCea.Economics;

/// <summary>The analysis of only those people who have every outcome at every visit that they lived to.</summary>
/// <param name="People">By arm, how many they are.</param>
/// <param name="Estimates">Null where an arm has too few. With nothing to impute, the model estimand is the unadjusted one.</param>
/// <param name="Question">What was asked of them.</param>
internal sealed record CompleteCases(int[] People, Estimates? Estimates, EconomicsSpec Question)
{
    public const int FewestPeople = 3;

    public CostEffectiveness? Results => Estimates is null ? null : field ??= CostEffectiveness.Of(Estimates.Estimands, Question);

    public static CompleteCases Of(Trial trial, ModelGraph model, EconomicsSpec question)
    {
        var complete = model.Arms.SelectMany(arm => arm.People.Where((_, person) => !arm.Nodes.Any(node => node.IsMissing(person)))).ToHashSet();
        int[] counts = [.. model.Arms.Select(arm => arm.People.Count(complete.Contains))];
        if (counts.Min() < FewestPeople)
        {
            return new CompleteCases(counts, null, question);
        }

        var (estimator, replay) = (new Estimator(trial, model, question, seed: 1, counts: complete.Contains), Replay.OfCompleteData);
        var estimates = Estimates.Of(estimator, [.. model.Arms.Select((_, arm) => estimator.Reduce(arm, new ArmImputations([], [], []), replay))], replay.Layout, null);
        Variable<EstimandName> Standing(Variable<EstimandName> estimand) => estimand.Name.Estimand is not Estimand.Model ? estimand
            : estimates.Estimands.First(other => other.Name == estimand.Name with { Estimand = Estimand.Unadjusted }) with { Name = estimand.Name };
        return new CompleteCases(counts, estimates with { Estimands = [.. estimates.Estimands.Select(Standing)] }, question);
    }
}
