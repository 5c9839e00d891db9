using GpuCea.Sweeps;

namespace GpuCea;

/// <summary>The results of one scenario of a sweep.</summary>
public sealed class SavedScenario
{
    internal SavedScenario(ScenarioResult result, IReadOnlyList<string> keys)
    {
        var (scenario, fit, numbers) = result;
        Name = scenario.Name;
        Values = keys.Zip(scenario.Values)
            .Where(pair => pair.Second is not null)
            .ToDictionary(pair => pair.First, pair => pair.Second!);
        Converged = fit.Converged;
        Estimates = numbers is null
            ? []
            : [.. numbers.Estimands.Select(estimand => new ArmEstimate(estimand.Name, estimand.Summary))];
        Decisions = numbers is null
            ? []
            : [.. numbers.Thresholds.Select(at => new ThresholdDecision(at.Decision, numbers.Arms))];
    }

    /// <summary>Its name in scenarios.csv.</summary>
    public string Name { get; }

    /// <summary>Its value of each swept key that it has, by the key's dotted path.</summary>
    public IReadOnlyDictionary<string, string> Values { get; }

    /// <summary>Whether its fit converged. False too where the fit failed.</summary>
    public bool Converged { get; }

    /// <summary>Its rows of scenarios.csv; none where its fit failed.</summary>
    public IReadOnlyList<ArmEstimate> Estimates { get; }

    /// <summary>
    /// The decision at each of its thresholds, under its headline estimand; none where its fit failed.
    /// </summary>
    public IReadOnlyList<ThresholdDecision> Decisions { get; }
}
