using GpuCea.Input.Keys;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;

namespace GpuCea.Fitting;

/// <summary>
/// Finds the keys of [model] and [priors] that were set, and left the model as it is without them. Unchanged results
/// would pass for robustness.
/// </summary>
internal static class IdleSettings
{
    public static IEnumerable<Finding> Findings(Trial trial, Analysis analysis, ModelGraph model)
    {
        var own = new Lazy<List<string>>(() => [.. model.Arms.Select(Fingerprint.Of)]);
        bool IsSameModel(Analysis other)
        {
            try
            {
                return GraphBuilder.Build(trial, other).Arms.Select(Fingerprint.Of).SequenceEqual(own.Value);
            }
            catch (InputException)
            {
                return false;
            }
        }

        return WithoutEach(analysis)
            .Where(setting => IsSameModel(setting.Without))
            .Select(setting =>
                Codes
                    .IdleSetting.Says($"{setting.Key} changed nothing: this trial's model is the same without it.")
                    .SettledAt(setting.Key, "=")
            );
    }

    // Whatever variant is named, the results say which it was.
    private static IEnumerable<(string Key, Analysis Without)> WithoutEach(Analysis analysis) =>
        [
            .. ModelKeys
                .Model.WithoutEach(analysis.Model)
                .Where(each => each.Without.Variant == analysis.Model.Variant)
                .Select(each => ($"model.{each.Key.Name}", analysis with { Model = each.Without })),
            .. ModelKeys
                .Priors.WithoutEach(analysis.Priors)
                .Select(each => ($"priors.{each.Key.Name}", analysis with { Priors = each.Without })),
        ];
}
