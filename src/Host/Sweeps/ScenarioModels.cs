using GpuCea.Economics;
using GpuCea.Fitting;
using GpuCea.Input;
using GpuCea.Input.Records;
using GpuCea.Models.Analyses;
using GpuCea.Storage;

namespace GpuCea.Sweeps;

/// <summary>The model behind a scenario, with a fingerprint of the whole.</summary>
internal sealed record ScenarioModel(PreparedFit Prepared, IReadOnlyList<PlannedArm> Arms, string Fingerprint);

/// <summary>
/// Builds scenarios' models, remembering the last few. Analyses that differ only in what needs no new fit get the model of the first
/// of them, so a grid of shifts or prices reads its data and builds its model once.
/// </summary>
/// <param name="analyses">Every scenario's analysis.</param>
internal sealed class ScenarioModels(IReadOnlyList<Analysis> analyses)
{
    private const int Remembered = 16;

    // Every model must know the columns that any scenario adjusts for or splits by, and every trial hold the value sets that any names.
    private readonly List<string> asked = [.. analyses.SelectMany(analysis => analysis.Economics.AdjustFor.Concat(analysis.Economics.Subgroups)).Distinct()];
    private readonly List<UtilitySpec> valued = [.. analyses.Select(analysis => analysis.Utility).OfType<UtilitySpec>().Where(utility => utility.ValueSetPath is not null).DistinctBy(utility => utility.ValueSet)];

    private readonly Dictionary<string, Analysis> firsts = [];
    private readonly Dictionary<string, TrialData> trials = [];
    private readonly Dictionary<string, ScenarioModel> models = [];

    public ScenarioModel Of(Analysis analysis)
    {
        if (UncertainSelection.Belief(analysis) is { } belief)
        {
            throw new InputException($"mnar.coefficient.{belief.Outcome} is uncertain, which a sweep cannot take. Use gpucea fit, or sweep the coefficient's values as scenarios with weights.");
        }

        var read = Read(analysis).Trial;
        var key = $"{analysis.Data.File} {string.Join(' ', read.Dimensions.Select(dimension => dimension.Levels))} {StoredJson.ToText(json => AnalysisJson.Write(json, FittedPart.Of(analysis)))}";
        var fitted = firsts[key] = firsts.GetValueOrDefault(key) ?? Knowing(FittedPart.UnderMissingAtRandom(analysis));
        var model = Recall(models, key, () => Exactly(fitted));
        QuestionFaults.Refuse(read, analysis);
        return model;
    }

    /// <summary>The model of this very analysis.</summary>
    public ScenarioModel Exactly(Analysis analysis)
    {
        var prepared = PreparedFit.Of(analysis, Read(analysis));
        List<PlannedArm> arms = [.. prepared.Model.Arms.Select(PlannedArm.Of)];
        var design = string.Join(' ', [.. analysis.Costs.Select(cost => $"{cost.Recall}"), analysis.Data.Cluster, prepared.Data.Sha256]);
        return new ScenarioModel(prepared, arms, Fingerprint.Of([design, .. arms.Select(arm => arm.Fingerprint)]));
    }

    /// <summary>The data as an analysis reads them.</summary>
    public TrialData Read(Analysis analysis)
    {
        var data = Recall(trials, TrialKey.Of(analysis), () => WithValueSets(TrialReader.Read(analysis), analysis));
        data.Check(analysis);
        return data;
    }

    /// <summary>Text that two analyses share exactly when they have the same results.</summary>
    public static string Effect(Analysis analysis, ScenarioModel model)
    {
        var (trial, question) = (model.Prepared.Data.Trial, analysis.Economics);
        var counted = analysis with { Economics = Periods.WithoutIdleKeys(trial, question) };
        return string.Join(
            ' ', model.Fingerprint, question.Currency, StoredNames.Of(question.Estimand), string.Join(' ', question.Thresholds), question.LowerIsBetter,
            Answers.Describe(counted, model.Prepared.Model));
    }

    private TrialData WithValueSets(TrialData data, Analysis analysis) => analysis.Utility is not { IsByAnswer: true } ? data
        : data with { Trial = valued.Aggregate(data.Trial, UtilityAnswers.WithValueSet) };

    private Analysis Knowing(Analysis analysis)
    {
        T Told<T>(T outcome)
            where T : OutcomeSpec =>
            (T)((OutcomeSpec)outcome with { Covariates = [.. outcome.Covariates, .. asked.Except(analysis.CovariatesOf(outcome), StringComparer.OrdinalIgnoreCase)] });

        return analysis with
        {
            Utility = analysis.Utility is null ? null : Told(analysis.Utility),
            Costs = [.. analysis.Costs.Select(Told)],
            Measures = [.. analysis.Measures.Select(Told)],
        };
    }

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
