using GpuCea.Economics;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using GpuCea.Phrasing;
using GpuCea.Storage;
using static System.FormattableString;

namespace GpuCea.Exports.Scripts;

/// <summary>
/// The cleaned data as the R script reads them: a row a person, and a table of what each column holds. Times are months
/// after baseline. Users' own text is only ever in these files, and the script has names that R takes as they are.
/// </summary>
internal sealed class ScriptData
{
    private const int FewestRecorded = 3;

    private static readonly string[] Leading = ["person", "arm", "arm_name", "cluster", "died", "included"];

    // The script's own columns, and R's reserved words.
    private static readonly string[] Taken =
    [
        .. Leading,
        .. "cost effect baseline_cost baseline_effect months_lived peers_cost peers_effect".Split(' '),
        .. "if else repeat while function for in next break TRUE FALSE NULL Inf NaN NA".Split(' '),
        .. "NA_integer_ NA_real_ NA_character_ NA_complex_".Split(' '),
    ];

    private readonly Trial trial;
    private readonly EconomicsSpec question;
    private readonly List<OutcomeVisit> visits;
    private readonly List<CovariateColumn> covariates;
    private readonly List<double> formMonths;

    // Of the visits, the covariates and then the forms.
    private readonly List<string> names;

    public ScriptData(Trial trial, Analysis analysis)
    {
        this.trial = trial;
        question = analysis.Economics;
        IEnumerable<OutcomeVisit> Visits(OutcomeSpec outcome) =>
            trial
                .MonthsOf(outcome)
                .Select((month, visit) => new OutcomeVisit(outcome, visit, month, month == trial.Months[0]));
        visits = [.. analysis.Outcomes.SelectMany(Visits)];
        var asked = question.AdjustFor.SelectMany(name => trial.Trait(name)!.Terms);
        covariates =
        [
            .. asked.Concat(trial.Covariates.Values.SelectMany(terms => terms)).DistinctBy(term => term.Term),
        ];
        formMonths = [.. trial.EarlyForms.Keys.Select(form => form.Visit).Distinct().Order()];
        List<string> wanted =
        [
            .. Taken,
            .. visits.Select(at => at.Month is null ? at.Outcome.Name : Invariant($"{at.Outcome.Name}_{at.Month}")),
            .. covariates.Select(term => term.Term),
            .. formMonths.Select(month => Invariant($"form_{month}")),
        ];
        names = ImputationsExport.VariableNames(wanted)[Taken.Length..];
        Covariates = names.GetRange(visits.Count, covariates.Count);
        AdjustFor = [.. Covariates.Take(asked.DistinctBy(term => term.Term).Count())];
    }

    public IReadOnlyList<string> Covariates { get; }

    public IReadOnlyList<string> AdjustFor { get; }

    /// <exception cref="InputException">A column that counts has gaps, and next to nobody in their arm to match.</exception>
    public void RefuseWhatCannotBeMatched()
    {
        Total[] totals = [Total.Cost(trial, question), Total.Benefit(trial, question)];
        var isAdjusted = question.Estimand is Estimand.Adjusted;
        foreach (var (arm, name) in trial.Arms.Index())
        {
            var people = trial.PeopleOf(arm);
            foreach (var at in visits)
            {
                var (values, followUp) = (trial.ValuesOf(at.Outcome)[at.Visit], trial.FollowUpOf(at.Outcome));
                bool IsNeeded(int person) =>
                    double.IsNaN(values[person])
                    && totals.Any(total => total.Weight(at, person) != 0 || (isAdjusted && total.IsBaseline(at)));
                var recorded = people.Count(person =>
                    !double.IsNaN(values[person]) && followUp.IsOwed(at.Visit, person)
                );
                if (recorded < FewestRecorded && people.Any(IsNeeded))
                {
                    throw Codes.CannotExport.Error(
                        $"The R script cannot impute {Wording.Name(at.Outcome.Name, at.Month)} in the arm \"{name}\": matching needs "
                            + $"at least {FewestRecorded} recorded values, and it has {recorded}. "
                            + "Leave it out with --set economics.exclude or economics.horizon."
                    );
                }
            }
        }
    }

    public void WritePeople(string path)
    {
        var cohort = new Cohort(trial, question);
        using var table = new CsvTable(path, [.. Leading, .. names]);
        void Add(double number) => table.Add(double.IsNaN(number) ? null : number);
        foreach (var (person, arm) in trial.ArmOf.Index())
        {
            table.Add(trial.Ids[person]).Add(arm).Add(trial.Arms[arm]).Add(trial.Clusters?.LevelOf[person] + 1);
            Add(trial.DeathOf(person) - trial.Months[0]);
            table.Add(cohort.Has(person) ? 1 : 0);
            visits.ForEach(at => Add(trial.ValuesOf(at.Outcome)[at.Visit][person]));
            covariates.ForEach(term => Add(term.Values[person]));
            formMonths.ForEach(month =>
                Add(trial.EarlyForms.GetValueOrDefault((month, person), double.NaN) - trial.Months[0])
            );
            table.EndRow();
        }
    }

    /// <summary>What is recorded once falls at month 0.</summary>
    public void WriteColumns(string path)
    {
        using var table = new CsvTable(
            path,
            "column,outcome,kind,counted,baseline,start,month,recall,unit_cost,form".Split(',')
        );
        static string Logical(bool value) => value ? "TRUE" : "FALSE";
        foreach (var (at, name) in visits.Zip(names))
        {
            var (followUp, baseline) = (trial.FollowUpOf(at.Outcome), trial.Months[0]);
            var start = followUp.IsAfterBaseline(at.Visit) ? followUp.PeriodOfSurvivors(at.Visit).Start : baseline;
            var form = formMonths.FindIndex(month => month == at.Month);
            table
                .Add(name)
                .Add(at.Outcome.Name)
                .Add(Kind(at.Outcome))
                .Add(Logical(question.Counts(at.Outcome)))
                .Add(Logical(at.IsBaseline))
                .Add(start - baseline)
                .Add((at.Month ?? baseline) - baseline)
                .Add((at.Outcome as CostSpec)?.Recall)
                .Add(at.Outcome.Price)
                .Add(form < 0 ? null : names[visits.Count + covariates.Count + form])
                .EndRow();
        }
    }

    private static string Kind(OutcomeSpec outcome) =>
        outcome switch
        {
            CostSpec => outcome.Once ? "one-off" : "cost",
            MeasureSpec { Summary: MeasureSummary.Last } => "last",
            MeasureSpec { Summary: MeasureSummary.Sum } => "sum",
            _ => "curve",
        };
}
