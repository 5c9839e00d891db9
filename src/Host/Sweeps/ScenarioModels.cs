using GpuCea.Assumptions;
using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Fitting;
using GpuCea.Input;
using GpuCea.Input.Keys;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;

namespace GpuCea.Sweeps;

/// <summary>
/// The model behind a scenario, with a fingerprint of all that its results under missing at random depend on.
/// </summary>
internal sealed record ScenarioModel(PreparedFit Prepared, IReadOnlyList<PlannedArm> Arms, string Fingerprint)
{
    /// <summary>The outcomes' ends, at which a shift stops whether or not the model knows them.</summary>
    public string Ends { get; } =
        string.Join(' ', Prepared.Model.Outcomes.Select(outcome => $"{outcome.Lowest} {outcome.Highest}"));

    /// <summary>Text that two models share exactly when one fit serves both.</summary>
    public string Identity => $"{Fingerprint} {Ends}";
}

/// <summary>
/// Builds scenarios' models, remembering the last few. A scenario is fitted with the file's own choice of whatever
/// needs no new fit, so a grid of shifts or horizons builds one model, and no scenario's depends on which others there
/// are.
/// </summary>
/// <param name="file">The file's own analysis; null where it is whole only with a scenario's keys.</param>
internal sealed class ScenarioModels(Analysis? file)
{
    private const int Remembered = 16;

    private readonly Dictionary<string, TrialData> trials = [];
    private readonly Dictionary<string, Dictionary<string, double>> spreads = [];
    private readonly Dictionary<string, ScenarioModel?> models = [];

    public ScenarioModel Of(Analysis analysis)
    {
        if (UncertainSelection.Belief(analysis) is { } belief)
        {
            throw Codes.BadSweep.Error(
                $"mnar.coefficient.{belief.Outcome} is uncertain, which a sweep cannot take. "
                    + "Use gpucea fit, or sweep the coefficient's values as scenarios with weights."
            );
        }

        QuestionFaults.Refuse(Read(analysis).Trial, analysis);
        var own = Refitting.UnderMissingAtRandom(analysis);

        // The file's question may not suit a scenario that has other data. A fault of the scenario's own is thrown by
        // the last try.
        return (file is null ? null : IfSound(AsInFile(own, file))) ?? IfSound(own) ?? Exactly(own);
    }

    /// <summary>The model of this very analysis. Several threads may ask at once.</summary>
    public ScenarioModel Exactly(Analysis analysis)
    {
        var data = Read(analysis);
        var prepared = PreparedFit.Of(analysis, data);
        List<PlannedArm> arms = [.. prepared.Model.Arms.Select(PlannedArm.Of)];
        return new ScenarioModel(
            prepared,
            arms,
            Fingerprint.Of([.. Design(analysis, data), .. arms.Select(arm => arm.Fingerprint)])
        );
    }

    /// <summary>The data as an analysis reads them. Their findings on the question may be another analysis's.</summary>
    public TrialData Read(Analysis analysis)
    {
        lock (trials)
        {
            var key = AnalysisKeys.Identity(analysis, Affects.Reading);
            var data = Recall(trials, key, () => TrialReader.Read(analysis));
            data.Check(analysis);
            return data;
        }
    }

    /// <summary>Text that two analyses share exactly when they have the same results.</summary>
    public static string Effect(Analysis analysis, ScenarioModel model)
    {
        var (trial, question) = (model.Prepared.Data.Trial, analysis.Economics);
        var counted = analysis with { Economics = Periods.WithoutIdleKeys(trial, question) };
        return string.Join(
            ' ',
            Assumption.MovesAny(analysis, model.Prepared.Model) ? model.Identity : model.Fingerprint,
            AnalysisKeys.Identity(analysis, Affects.Decisions),
            Answers.Describe(counted, model.Prepared.Model)
        );
    }

    // What the estimands read from a fit's trial and outcomes, beyond what the sampler sees.
    private static IEnumerable<string> Design(Analysis analysis, TrialData data) =>
        [
            data.Digest,
            AnalysisKeys.Identity(analysis, Affects.Model | Affects.Estimates),
            string.Join(' ', data.Trial.Months),
            string.Join(' ', data.Trial.Died ?? []),
            string.Join(' ', data.Trial.EarlyForms),
            string.Join(' ', data.Trial.Logs),
            string.Join(
                ' ',
                analysis.Economics.AdjustFor.SelectMany(name => data.Trial.Trait(name)!.Terms).Select(term => term.Term)
            ),
            string.Join(' ', analysis.Economics.Subgroups),
            .. analysis.Data.Derived.Select(column => column.ToString()),
            .. analysis.Economics.Only is { } only ? [only] : Array.Empty<string>(),
        ];

    // The columns that it adjusts for or splits by stay its own, since they are covariates of its model.
    private Analysis AsInFile(Analysis scenario, Analysis filed)
    {
        var hasSameOutcomes = scenario
            .Outcomes.Select(outcome => outcome.Name)
            .SequenceEqual(filed.Outcomes.Select(outcome => outcome.Name));
        var question = filed.Economics with
        {
            AdjustFor = scenario.Economics.AdjustFor,
            Subgroups = scenario.Economics.Subgroups,
        };

        // A column that picks people is read only where it is named, unless it is one that any trial keeps.
        if (
            scenario.Economics.Only is { } only
            && IfSound(scenario with { Economics = question })?.Prepared.Data.Trial.Trait(only) is null
        )
        {
            question = question with { Only = only };
        }

        return scenario with
        {
            Economics = hasSameOutcomes ? question : scenario.Economics,
            Costs = FittedPrices.Of(scenario, filed, SpreadsOfUse(scenario)),
            Utility = WithValueSetOf(filed, scenario),
        };
    }

    private Func<CostSpec, double> SpreadsOfUse(Analysis analysis)
    {
        double Spread(CostSpec cost) =>
            GraphBuilder.ObservedSd(cost with { UnitCost = null, PriceFactor = 1 }, Read(analysis).Trial)
                is > 0
                    and var sd
                ? sd
                : 0;

        var byName = Recall(spreads, AnalysisKeys.Identity(analysis, Affects.Reading), () =>
            analysis.Costs.ToDictionary(cost => cost.Name, Spread)
        );
        return cost => byName[cost.Name];
    }

    private UtilitySpec? WithValueSetOf(Analysis filed, Analysis scenario)
    {
        if (
            !Refitting.IsFreeOfValueSet(scenario)
            || filed.Utility is not { ValueSet: { } set } utility
            || set == scenario.Utility!.ValueSet
        )
        {
            return scenario.Utility;
        }

        IEnumerable<int> Levels(Analysis analysis) =>
            Read(analysis).Trial.Dimensions.Select(dimension => dimension.Levels);
        var rescored = scenario.Utility with { ValueSet = set, ValueSetPath = utility.ValueSetPath };
        try
        {
            return Levels(scenario with { Utility = rescored }).SequenceEqual(Levels(scenario))
                ? rescored
                : scenario.Utility;
        }
        catch (InputException)
        {
            return scenario.Utility;
        }
    }

    private ScenarioModel? IfSound(Analysis analysis) => Recall(models, AnalysisKeys.Identity(analysis), () =>
        {
            try
            {
                return Exactly(analysis);
            }
            catch (InputException)
            {
                return null;
            }
        });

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
