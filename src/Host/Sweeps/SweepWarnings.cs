using GpuCea.Phrasing;

namespace GpuCea.Sweeps;

/// <summary>The warnings of all a sweep's fits and scenarios, each said once, with the scenarios that it is about.</summary>
internal static class SweepWarnings
{
    private const int Named = 3;

    /// <summary>Failures, then what holds for every scenario, then the rest, gravest first: a fit lists its gravest last.</summary>
    public static List<string> Of(Sweep sweep, bool withNotes = true)
    {
        var fitted = sweep.Scenarios.Count(result => result.Fit.Failure is null && !result.Scenario.IsAverage);
        return
        [
            .. from result in sweep.Scenarios
            where result.Fit.Failure is not null
            group result by result.Fit.Failure into same
            select $"No results for {Names([.. same])}: {same.Key}",
            .. from result in sweep.Scenarios
            from warning in result
                .Warnings.Concat(result.Fit.Warnings)
                .Except(withNotes ? [] : result.Fit.Notes)
                .Reverse()
                .Index()
            group (Result: result, FromEnd: warning.Index) by warning.Item into same
            let everywhere = same.Count() == fitted
            orderby everywhere descending, same.All(one => one.Result.Fit.Converged), same.Min(one => one.FromEnd)
            select everywhere ? same.Key : $"In {Names([.. same.Select(one => one.Result)])}: {same.Key}",
        ];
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
