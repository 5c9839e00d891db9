using GpuCea.Economics;
using GpuCea.Fitting;
using GpuCea.Input;

namespace GpuCea.Sweeps;

/// <summary>The warnings that depend on a scenario's question, prices or assumption, and so differ between those that share a fit.</summary>
internal static class ScenarioWarnings
{
    /// <param name="answered">The fit under the scenario's analysis.</param>
    public static List<string> Of(Fit answered) =>
        [
            .. Doubts
                .Of(answered.Analysis, answered.Trial)
                .Union(QuestionWarnings.Of(answered.Trial, answered.Model, answered.Analysis)),
        ];

    /// <summary>The rest of a fit's warnings, which hold for every scenario that it serves.</summary>
    public static List<string> Shared(Fit fit)
    {
        var own = Of(fit);
        return [.. fit.Warnings.Where(warning => !own.Contains(warning))];
    }
}
