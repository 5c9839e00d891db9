using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Input;
using GpuCea.Input.Expressions;
using GpuCea.Input.Keys;
using GpuCea.Input.Records;
using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Fitting;

/// <summary>Changes to a saved analysis that its completed data can answer, with no sampling.</summary>
internal sealed class NewQuestion(IReadOnlyList<Override> overrides)
{
    private readonly List<Finding> unforeseen = [];

    public bool IsEmpty => overrides.Count == 0;

    /// <summary>
    /// Whether any analysis that it has been put to now has other estimands than those that were saved.
    /// </summary>
    public bool ChangesEstimates { get; private set; }

    /// <summary>What it asks about that the fits did not foresee.</summary>
    public IEnumerable<Finding> Unforeseen => unforeseen.Distinct();

    /// <summary>Whether it changes no number of an analysis, as labels do not.</summary>
    public bool OnlyRewords(Analysis saved)
    {
        var (before, after) = (Resolve(saved, []), Resolve(saved, overrides));
        return Enum.GetValues<Affects>()
            .Where(aspect => aspect is not Affects.Report)
            .All(aspect => AnalysisKeys.Identity(before, aspect) == AnalysisKeys.Identity(after, aspect));
    }

    /// <summary>These changes and then some more, not yet put to anything.</summary>
    public NewQuestion And(IEnumerable<Override> more) => new([.. overrides, .. more]);

    public Fit PutTo(Fit fit)
    {
        if (IsEmpty)
        {
            return fit;
        }

        if (Resolve(fit.Analysis, overrides).Utility is { } utility)
        {
            fit = fit with { Trial = UtilityAnswers.WithValueSet(fit.Trial, utility) };
        }

        var answer = new Answers(fit).To(Checked(fit.Analysis, fit));
        var standing = fit.Findings.NotOn(
            answer.Estimates == fit.Estimates ? [Topic.Question] : [Topic.Question, Topic.StoredEstimates]
        );
        var own = QuestionFindings.Of(answer.Trial, fit.Model, answer.Analysis);
        return answer with { Findings = own.Concat(Unforeseen).Concat(standing).Under(answer.Analysis) };
    }

    /// <summary>A sweep's scenarios keep the values that they are named after.</summary>
    public void RefuseKeys(IReadOnlyList<string> swept)
    {
        bool IsVaried(Override given) =>
            swept.Contains(given.Key)
            && given.Key is not ("economics.thresholds" or "economics.currency" or "economics.estimand");
        if (overrides.FirstOrDefault(IsVaried) is { } key)
        {
            throw key.Value.Error(
                Codes.BadSweep,
                $"the sweep varies {key.Key}, so one value cannot stand for it. To try others, run the sweep again."
            );
        }
    }

    /// <summary>The analysis with the changes, if the fit that served it can serve that too.</summary>
    public Analysis Checked(Analysis saved, Fit fit)
    {
        var asked = Resolve(saved, overrides);
        static string Fitted(Analysis analysis) => AnalysisKeys.Identity(analysis, Affects.Model);

        // A log's blanks were filled in by who attended, which routine items do not show.
        var readsOtherwise =
            fit.Trial.Logs.Count > 0
            && !asked.Costs.Select(cost => cost.Routine).SequenceEqual(saved.Costs.Select(cost => cost.Routine));
        if (readsOtherwise || Fitted(asked) != Fitted(Resolve(saved, [])))
        {
            var key =
                overrides.Count == 1 ? overrides[0].Key : Spelling.List([.. overrides.Select(given => given.Key)]);
            throw new InputException(
                Codes
                    .NeedsNewFit.Says(
                        $"--set {key}: the model depends on this, so it needs a new fit. "
                            + "A saved run answers the keys of [economics], shifts, "
                            + "reference-based methods, price factors, new derived columns, "
                            + "and those unit costs and value sets that its model does not use."
                    )
                    .About(overrides[0].Key)
            );
        }

        RefuseRedefined(fit, asked);
        fit = fit with { Trial = LaterColumns.Into(fit.Trial, fit.Analysis, asked, unforeseen) };
        RefuseValueSet(fit.Trial, asked.Utility);
        new TrialData(fit.Trial, [], [], []).Check(asked);

        // A question that an earlier release answered still opens, even if it would now be refused.
        if (
            Answers.Describe(asked, fit.Model) != Answers.Describe(saved, fit.Model)
            || !asked.Economics.Subgroups.SequenceEqual(saved.Economics.Subgroups)
        )
        {
            QuestionFaults.Refuse(fit.Trial, asked);
            ChangesEstimates = true;
        }

        unforeseen.AddRange(Unknown(asked, fit));
        return asked;
    }

    private static Analysis Resolve(Analysis saved, IReadOnlyList<Override> changes) =>
        AnalysisFile.Of(saved).Resolve(changes);

    // The columns that a fit adjusted for or split by are in its model too.
    private static void RefuseRedefined(Fit fit, Analysis asked)
    {
        var covariates = fit.Model.Outcomes.SelectMany(outcome => outcome.CovariatesUnder(fit.Analysis));
        var standing = asked.Data.Derived.Except(LaterColumns.Changed(fit.Analysis.Data, asked.Data));
        var inModel = NamedColumns.WithSources(fit.Analysis.Data, covariates);
        if (
            fit.Analysis.Data.Derived.Except(standing).FirstOrDefault(column => inModel.Contains(column.Name)) is
            (var name, _)
        )
        {
            var fault =
                $"--set data.derive.{name}: the model was fitted with this column, so another meaning needs a new fit. "
                + "A saved run can take a column of a new name.";
            throw new InputException(Codes.NeedsNewFit.Says(fault).About($"data.derive.{name}"));
        }
    }

    private static void RefuseValueSet(Trial trial, UtilitySpec? utility)
    {
        if (utility?.ValueSet is not { } name)
        {
            return;
        }

        var set = trial.ValueSetOf(utility)
            ?? throw Codes.NeedsNewFit.Error(
                $"--set utility.value_set: a saved sweep cannot take a new file, {name}. "
                    + "Sweep that key, or ask one of its fits."
            );
        List<int> levels = [.. trial.Dimensions.Select(dimension => dimension.Levels)];
        if (!set.Levels.SequenceEqual(levels))
        {
            throw Codes.CannotAnswer.Error(
                $"--set utility.value_set: {set.Name} is for the {set.Instrument}, and this run imputed answers of "
                    + $"{string.Join(", ", levels.Distinct())} levels. Choose a set for the same instrument."
            );
        }
    }

    private static IEnumerable<Finding> Unknown(Analysis asked, Fit fit)
    {
        foreach (var name in asked.Economics.AdjustFor.Union(asked.Economics.Subgroups))
        {
            if (
                !fit.Model.Outcomes.All(outcome =>
                    outcome.CovariatesUnder(fit.Analysis).Contains(name, StringComparer.OrdinalIgnoreCase)
                )
            )
            {
                yield return Codes
                    .UnknownToModel.Says(
                        $"The imputations did not know {name}, so its bearing on the missing cells is lost, "
                            + "and differences by it are understated. For final results, fit again with it."
                    )
                    .Of(name);
            }

            if (fit.Trial.Trait(name)!.Blank.Length is > 0 and var blank)
            {
                yield return Codes
                    .BlankTrait.Says(
                        $"{name} is missing for {Spelling.Count(blank, "person", "people")}: "
                            + "they take the trial's mean as a covariate, and are in none of its subgroups."
                    )
                    .Of(name);
            }
        }
    }
}
