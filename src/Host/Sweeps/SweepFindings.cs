using GpuCea.Input;
using GpuCea.Phrasing;

namespace GpuCea.Sweeps;

/// <summary>
/// The findings of all a sweep's fits and scenarios, each said once, with the scenarios that it is about.
/// </summary>
internal static class SweepFindings
{
    private const int Named = 3;

    /// <summary>
    /// Failures, then what holds for every scenario, then the rest, gravest first: a fit lists its gravest last.
    /// </summary>
    public static List<Finding> Of(Sweep sweep) => [.. Failures(sweep), .. OfResults(sweep)];

    private static IEnumerable<Finding> Failures(Sweep sweep) =>
        from result in sweep.Scenarios
        where result.Fit.Failure is not null
        group result by result.Fit.Failure into same
        select Codes.FailedScenario.Says($"No results for {Names([.. same])}: {same.Key}");

    private static IEnumerable<Finding> OfResults(Sweep sweep)
    {
        var fitted = sweep.Scenarios.Count(result => result.Fit.Failure is null && !result.Scenario.IsAverage);
        var found =
            from result in sweep.Scenarios
            from finding in result.Findings.Union(result.Fit.Findings.Under(result.Scenario.Analysis)).Reverse().Index()
            group (Result: result, FromEnd: finding.Index) by finding.Item into same
            let everywhere = same.Count() == fitted
            orderby everywhere descending, same.All(one => one.Result.Fit.Converged), same.Min(one => one.FromEnd)
            select everywhere
                ? same.Key
                : same.Key.Reworded($"In {Names([.. same.Select(one => one.Result)])}: {same.Key}");
        return found;
    }

    /// <summary>The first few in quotes, and how many more there are.</summary>
    public static string Names(IReadOnlyList<ScenarioResult> results) =>
        Units.List(
            results
                .Take(Named)
                .Select(result => $"\"{result.Scenario.Name}\"")
                .Concat(results.Count > Named ? [$"{Units.Number(results.Count - Named)} more"] : [])
        );
}
