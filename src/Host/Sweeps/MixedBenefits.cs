using GpuCea.Economics;
using GpuCea.Models.Analyses;

namespace GpuCea.Sweeps;

/// <summary>
/// A sweep in which some scenarios count QALYs and others a measure. Its tables can hold both, and its figures cannot.
/// </summary>
internal static class MixedBenefits
{
    public static bool AreIn(IEnumerable<Scenario> scenarios) =>
        scenarios.DistinctBy(scenario => scenario.Analysis.Economics.Effect is null).Skip(1).Any();

    public static void RefuseReport(IEnumerable<Scenario> scenarios)
    {
        if (AreIn(scenarios))
        {
            const string Message =
                "Some scenarios count QALYs and others the measure in economics.effect, "
                + "which one report cannot put on one scale. "
                + "Run a sweep for each; or add --no-report to the sweep, for its tables alone.";
            throw new InputException(Codes.BadSweep.Says(Message).About("economics.effect"));
        }
    }

    /// <summary>
    /// A fit keeps one list of names for all its scenarios, and each has its own benefit in the same places.
    /// </summary>
    public static ScenarioNumbers? Named(ScenarioNumbers? numbers, EconomicsSpec question)
    {
        var isQalys = question.Effect is null;
        EstimandSummary Own(EstimandSummary estimand) =>
            estimand.Name.Quantity switch
            {
                Quantity.Qaly or Quantity.Effect => As(estimand, isQalys ? Quantity.Qaly : Quantity.Effect),
                Quantity.IncQaly or Quantity.IncEffect => As(estimand, isQalys ? Quantity.IncQaly : Quantity.IncEffect),
                _ => estimand,
            };
        return numbers is null ? null : numbers with { Estimands = [.. numbers.Estimands.Select(Own)] };
    }

    private static EstimandSummary As(EstimandSummary estimand, Quantity quantity) =>
        estimand.Name.Quantity == quantity
            ? estimand
            : estimand with
            {
                Name = estimand.Name with { Quantity = quantity },
            };
}
