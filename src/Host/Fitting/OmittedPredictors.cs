using GpuCea.Input;
using GpuCea.Input.Doubts;
using GpuCea.Models.Algebra;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Graph.Variants;
using GpuCea.Models.Trials;
using MathNet.Numerics.Statistics;

namespace GpuCea.Fitting;

/// <summary>
/// Finds baseline values that predict both an outcome and whether it is missing, and that its model lacks. Each would
/// bias the imputations.
/// </summary>
internal static class OmittedPredictors
{
    // Two tests at this z, about 1 in 100 each, pass together by chance once in 10,000 pairs.
    private const double Clear = 2.6;
    private const int FewestPeople = 10;

    public static IEnumerable<Finding> Findings(Trial trial, Analysis analysis, ModelGraph model) =>
        from outcome in analysis.Outcomes
        from name in Omitted(trial, analysis, model, outcome)
        group outcome by name into lacking
        let measured = trial.Trait(lacking.Key) is { } trait
            ? WhenMeasured.Of(trait.Name, trait.Terms, analysis, trial)
            : Measured.Before
        where measured is not Measured.After
        select measured is Measured.Before ? Doubt(lacking.Key, [.. lacking]) : Note(lacking.Key, [.. lacking]);

    private static Finding Note(string predictor, List<OutcomeSpec> outcomes) =>
        Codes
            .PossiblePredictor.Says(
                $"{predictor} goes with both {Spelling.List(outcomes.ConvertAll(outcome => outcome.Name))} and who has "
                    + $"{(outcomes.Count == 1 ? "it" : "them")} missing, and is not in the model. "
                    + "That would bias the imputations if it was "
                    + "settled before randomisation, which the file does not show."
            )
            .Of(predictor);

    private static Finding Doubt(string predictor, List<OutcomeSpec> outcomes)
    {
        var names = Spelling.List(outcomes.ConvertAll(outcome => outcome.Name));
        var (them, whose) = outcomes is [var only] ? ("it", only.Name) : ("them", "each");
        var message =
            $"{predictor} at baseline predicts both {names} and who has {them} missing, and is not in the model, "
            + $"so the imputations are likely to be biased. Add {TomlText.Quoted(predictor)} to the covariates of {whose}.";
        var remedy = outcomes.ConvertAll(outcome =>
            $"{TomlText.KeyPath(outcome.Section)}.covariates+={TomlText.Quoted(predictor)}"
        );
        return Codes.OmittedPredictor.Says(message).Of(predictor).SettledBy(remedy);
    }

    private static IEnumerable<string> Omitted(Trial trial, Analysis analysis, ModelGraph model, OutcomeSpec outcome)
    {
        var (values, followUp) = (trial.Outcomes[outcome.Name], trial.FollowUpOf(outcome));
        var later = Enumerable
            .Range(0, values.Length)
            .Where(visit => followUp.Months[visit] != trial.Months[0])
            .ToList();
        double MeanOf(int person, Func<double, double> score) =>
            later
                .Where(visit => followUp.IsOwed(visit, person))
                .Select(visit => score(values[visit][person]))
                .Where(double.IsFinite)
                .DefaultIfEmpty(double.NaN)
                .Average();
        double[] Mean(Func<double, double> score) => [.. trial.ArmOf.Select((_, person) => MeanOf(person, score))];
        if (!later.Exists(visit => Array.Exists(values[visit], double.IsNaN)))
        {
            return [];
        }

        var known = model
            .Outcomes.First(each => each.Name == outcome.Name)
            .CovariatesUnder(analysis)
            .Concat(outcome.Covariates)
            .Append(analysis.Data.Cluster)
            .Append(analysis.Economics.Only)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        var candidates = trial
            .Traits.Where(trait => !analysis.Data.Derived.Any(derived => Spelling.Same(derived.Name, trait.Name)))
            .SelectMany(trait => trait.Terms.Select(term => (trait.Name, term.Values)))
            .Concat(Baselines(trial, analysis, model, outcome))
            .Where(candidate => !known.Contains(candidate.Name))
            .ToList();
        if (candidates.Count == 0)
        {
            return [];
        }

        var level = Mean(value => value);
        var missing = Mean(value => double.IsNaN(value) ? 1 : 0);
        bool Predicts(double[] own) => Goes(own, missing, trial) && Goes(own, level, trial);

        // A score that only repeats the utility at baseline tells the model nothing new.
        var lacked = Baselines(trial, analysis, model, outcome).Select(baseline => baseline.Name).Except(known);
        var inModel = new Lazy<LinearSpan>(() => SpanOf(trial, analysis, known, lacked));
        return candidates
            .Where(candidate =>
                Predicts(candidate.Values)
                && inModel.Value.Remainder(Filled(candidate.Values)) is { } news
                && Predicts(news)
            )
            .Select(candidate => candidate.Name)
            .Distinct();
    }

    // Repeated outcomes predict one another anyway, and a model may give them to what is recorded once.
    private static IEnumerable<(string Name, double[] Values)> Baselines(
        Trial trial,
        Analysis analysis,
        ModelGraph model,
        OutcomeSpec outcome
    ) =>
        !outcome.Once || Variant.Of(analysis.Model).Model.OneOffsSeeBaseline
            ? []
            : model
                .Outcomes.Where(other => !other.IsAnswer && other.Months[0] == trial.Months[0])
                .Select(other => (other.Name, trial.Outcomes[other.Name][0]));

    private static LinearSpan SpanOf(
        Trial trial,
        Analysis analysis,
        IEnumerable<string?> covariates,
        IEnumerable<string?> lacked
    )
    {
        var baselines = analysis.Outcomes.Where(outcome =>
            trial.HasBaseline(outcome) && !lacked.Contains(outcome.Name)
        );
        IEnumerable<double[]> columns =
        [
            .. trial.Arms.Select((_, arm) => Array.ConvertAll(trial.ArmOf, own => own == arm ? 1.0 : 0)),
            .. covariates.OfType<string>().SelectMany(trial.TermsOf).Select(term => term.Values),
            .. baselines.Select(outcome => Filled(trial.ValuesOf(outcome)[0])),
        ];
        var span = new LinearSpan();
        foreach (var column in columns)
        {
            span.Add(column);
        }

        return span;
    }

    private static double[] Filled(double[] values)
    {
        var mean = values.Where(double.IsFinite).DefaultIfEmpty().Average();
        return Array.ConvertAll(values, value => double.IsNaN(value) ? mean : value);
    }

    // By their correlation within arms.
    private static bool Goes(double[] x, double[] y, Trial trial)
    {
        var arms = Enumerable
            .Range(0, x.Length)
            .Where(person => double.IsFinite(x[person] + y[person]))
            .GroupBy(person => trial.ArmOf[person])
            .ToList();
        double[] Centred(double[] values) =>
            [
                .. arms.SelectMany(arm =>
                    arm.Average(person => values[person]) is var mean ? arm.Select(person => values[person] - mean) : []
                ),
            ];
        var count = arms.Sum(arm => arm.Count());
        return count >= FewestPeople
            && Math.Abs(Math.Atanh(Correlation.Pearson(Centred(x), Centred(y)))) * Math.Sqrt(count - arms.Count - 2)
                > Clear;
    }
}
