using GpuCea.Fitting;
using GpuCea.Input;
using GpuCea.Input.Doubts;
using GpuCea.Input.Drafts;
using GpuCea.Input.Records;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;

namespace GpuCea.Inspection;

/// <summary>What is missing from a trial and what can be modelled, with no fit.</summary>
internal sealed record TrialInspection(
    Analysis Analysis,
    TrialData Data,
    IReadOnlyList<VisitCompleteness> Visits,
    IReadOnlyList<CompleteCases> CompleteCases,
    IReadOnlyList<ItemProfile> Items,
    IReadOnlyList<MissingnessModel> Models,
    IReadOnlyList<Suggestion> Suggestions
)
{
    private const int MostSpareTerms = 30;

    // People times regressions: about a minute's work.
    private const double SpareBudget = 2e8;

    public Trial Trial => Data.Trial;

    /// <summary>All that a fit would say before sampling.</summary>
    public IReadOnlyList<Finding> Findings { get; init; } = [];

    /// <summary>Null where the analysis could not be fitted as it stands.</summary>
    public ModelGraph? Model { get; init; }

    /// <summary>The user's own cells, for one person's account.</summary>
    public required RecordedCells Cells { get; init; }

    /// <summary>Why the analysis could not be fitted as it stands; null if it could.</summary>
    public string? Refusal =>
        Model is not null ? null : string.Join(' ', Findings.Where(finding => finding.Severity is Severity.Error));

    /// <summary>What a fit would say of how its model was built.</summary>
    public IReadOnlyList<string> Notes => Model?.Notes.Warnings() ?? [];

    public static TrialInspection Of(Analysis analysis, CancellationToken cancellation = default)
    {
        var (data, values, roster, logs) = TrialReader.ReadWhole(analysis);
        var trial = data.Trial;
        List<OutcomeSpec> outcomes = [.. analysis.Outcomes];

        var spare = SpareColumns(analysis, values, roster).ToList();
        var affordable = (int)(SpareBudget / trial.Ids.Count / outcomes.Count / trial.Months.Count);
        List<Predictor> predictors =
        [
            ArmAsPredictor(analysis, trial),
            .. NamedCovariates(trial),
            .. spare.Take(affordable),
        ];
        var models = MissingnessModels.Fit(trial, outcomes, predictors, cancellation);
        bool IsBaseline(Predictor predictor) =>
            WhenMeasured.Of(predictor.Name, predictor.Terms, analysis, trial) is Measured.Before;
        var (model, findings) = AsFitted(analysis, data);
        return new TrialInspection(
            analysis,
            data,
            Completeness.ByVisit(trial, analysis),
            Completeness.Cases(trial, analysis),
            outcomes.ConvertAll(outcome => ItemProfile.Of(outcome, trial)),
            models,
            MissingnessModels.WorthAdding(models, trial.Ids.Count, IsBaseline)
        )
        {
            Model = model,
            Cells = new(values, roster, logs),
            Findings = [.. findings, .. Untried([.. spare.Skip(affordable).Select(column => column.Name)])],
        };
    }

    private static (ModelGraph? Model, List<Finding> Findings) AsFitted(Analysis analysis, TrialData data)
    {
        try
        {
            var prepared = PreparedFit.Of(analysis, data);
            return (prepared.Model, [.. prepared.SettingFindings(), .. prepared.Findings()]);
        }
        catch (InputException refusal)
        {
            return (null, [.. refusal.Findings, .. data.Findings.Under(analysis)]);
        }
    }

    private static IEnumerable<Finding> Untried(List<string> columns)
    {
        if (columns.Count > 0)
        {
            yield return Codes.UntriedColumns.Says(
                "The trial is too large to try every spare column as a covariate. "
                    + $"List any of these as one to test it: {Spelling.List(columns)}."
            );
        }
    }

    private static Predictor ArmAsPredictor(Analysis analysis, Trial trial)
    {
        CovariateColumn Indicator(string name, int arm) =>
            new($"{analysis.Data.Arm}={name}", Array.ConvertAll(trial.ArmOf, own => own == arm ? 1.0 : 0));
        return new Predictor(analysis.Data.Arm, [.. trial.Arms.Select(Indicator).Skip(1)], InAnalysis: true);
    }

    private static IEnumerable<Predictor> NamedCovariates(Trial trial) =>
        trial
            .Covariates.DistinctBy(covariate => Spelling.Fold(covariate.Key))
            .Select(covariate => new Predictor(covariate.Key, covariate.Value, InAnalysis: true));

    // Columns that the analysis does not use, and that have one value for at least half of the people.
    private static IEnumerable<Predictor> SpareColumns(Analysis analysis, Values values, Roster roster)
    {
        var factors = analysis.Data.Factors.Select(Spelling.Fold).ToHashSet();
        var used = NamedColumns
            .Of(analysis with { Data = analysis.Data with { Factors = [], Derived = [] } })
            .Concat(analysis.Data.Derived.Select(derived => derived.Name))
            .Select(Spelling.Fold)
            .ToHashSet();
        foreach (var column in values.Table.Columns.Where(column => used.Add(Spelling.Fold(column.Name))))
        {
            var (numbers, words) = values.Kinds(column);
            var isFactor = factors.Contains(Spelling.Fold(column.Name));
            var mayBeAFollowUp = analysis.Data.Time is null && VisitNames.NamesAFollowUp(column.Name);
            if (
                mayBeAFollowUp
                || ((isFactor || words > 0) && numbers + words > MostSpareTerms)
                || 2 * roster.PeopleWith(column) < roster.Ids.Count
            )
            {
                continue;
            }

            List<CovariateColumn> terms;
            try
            {
                terms = Covariates.Read(values, roster, column, column.Name, isFactor, []);
            }
            catch (InputException)
            {
                // It changes between visits, or is not clean enough to be a covariate.
                continue;
            }

            if (terms.Exists(term => term.Values.Any(value => value != term.Values[0])))
            {
                yield return new Predictor(column.Name, terms, InAnalysis: false);
            }
        }
    }
}
