using GpuCea.Fitting;
using GpuCea.Input;
using GpuCea.Models.Analyses;
using GpuCea.Shifts;
using GpuCea.Storage;

namespace GpuCea.Sweeps;

/// <summary>The model behind a scenario, with a fingerprint of the whole.</summary>
internal sealed record ScenarioModel(PreparedFit Prepared, IReadOnlyList<PlannedArm> Arms, string Fingerprint);

/// <summary>Builds scenarios' models, remembering the last few, so that a grid of shifts reads its data and builds its model once.</summary>
internal sealed class ScenarioModels
{
    private const int Remembered = 16;

    private readonly Dictionary<string, TrialData> trials = [];
    private readonly Dictionary<string, ScenarioModel> models = [];

    /// <summary>The model's analysis is this one without its shift.</summary>
    public ScenarioModel Of(Analysis analysis)
    {
        var unshifted = analysis.Mnar is Shift ? analysis with { Mnar = null } : analysis;
        var model = Recall(models, StoredJson.ToText(json => AnalysisJson.Write(json, unshifted)), () =>
        {
            var data = Recall(trials, TrialKey.Of(analysis), () => TrialReader.Read(analysis));
            data.Check(analysis);
            var prepared = PreparedFit.Of(unshifted, data);
            List<PlannedArm> arms = [.. prepared.Model.Arms.Select(PlannedArm.Of)];
            return new ScenarioModel(prepared, arms, Fingerprint.Of(arms.Select(arm => arm.Fingerprint)));
        });
        model.Prepared.Data.Check(analysis);
        return model;
    }

    /// <summary>Text that two analyses share exactly when they have the same results.</summary>
    public static string Effect(Analysis analysis, ScenarioModel model) => string.Join(
        ' ',
        [
            model.Fingerprint, analysis.Economics.Currency, StoredNames.Of(analysis.Economics.Estimand), string.Join(' ', analysis.Economics.Thresholds),
            .. ShiftRule.Of(analysis, model.Prepared.Model).Select(rule => rule.ToString()),
        ]);

    private static T Recall<T>(Dictionary<string, T> known, string key, Func<T> make)
    {
        if (!known.TryGetValue(key, out var value))
        {
            if (known.Count == Remembered)
            {
                known.Clear();
            }

            known[key] = value = make();
        }

        return value;
    }
}
