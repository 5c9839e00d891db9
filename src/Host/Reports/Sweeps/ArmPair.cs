using GpuCea.Models.Analyses;
using GpuCea.Phrasing;
using GpuCea.Sweeps;

namespace GpuCea.Reports.Sweeps;

/// <summary>An arm and its control, by name, since a sweep's scenarios need not all have the same arms.</summary>
internal sealed record ArmPair(string Arm, string Control, Labelling Labels)
{
    public string Name => Wording.Minus(Labels.Arm(Arm), Labels.Arm(Control));

    /// <summary>Those that any of these scenarios compares.</summary>
    public static List<ArmPair> Among(IEnumerable<ScenarioResult> results, Labelling labels) =>
        [
            .. results
                .Select(result => result.Numbers?.Arms ?? [])
                .SelectMany(arms => arms.Skip(1).Select(arm => new ArmPair(arm, arms[0], labels)))
                .Distinct(),
        ];

    /// <summary>Null where the scenario failed, or does not compare these two.</summary>
    public Contrast? In(ScenarioResult result)
    {
        var results = AnalysisResults.Of(result, Labels);
        var place = results?.Arms[0] == Control ? results.Arms.ToList().IndexOf(Arm) : -1;
        return place > 0 ? new(results!, place) : null;
    }
}
