using System.Text.RegularExpressions;
using GpuCea.Economics;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using GpuCea.Phrasing;
using GpuCea.Storage;
using static System.FormattableString;

namespace GpuCea.Exports.Scripts;

/// <summary>
/// The cleaned data as the R script reads them, a row a person. Times are months after baseline. Users' own text is only
/// ever in the data files, and the script has names that R takes as they are.
/// </summary>
internal sealed class ScriptData
{
    private const int FewestRecorded = 3;

    private static readonly string[] Totals = ["cost", "qaly", "effect"];

    // The script's own columns, the variables that it uses among the columns, R's reserved words, and the argument of c().
    private static readonly string[] Taken =
    [
        .. "person arm arm_name cluster died included form months_lived mates_cost mates_effect".Split(' '),
        .. "baseline_cost baseline_utility baseline_effect set cost_items score_items summed_items".Split(' '),
        .. "if else repeat while function for in next break TRUE FALSE NULL Inf NaN NA".Split(' '),
        .. "NA_integer_ NA_real_ NA_character_ NA_complex_ recursive".Split(' '),
    ];

    private readonly List<double> formMonths;

    public ScriptData(Trial trial, Analysis analysis)
    {
        Trial = trial;
        Question = analysis.Economics;
        HasDeaths = trial.Length > 0 && trial.Died?.Any(month => month <= trial.Months[^1]) == true;
        formMonths = HasDeaths ? [.. trial.EarlyForms.Keys.Select(form => form.Visit).Distinct().Order()] : [];

        var asked = Question
            .AdjustFor.SelectMany(name => trial.Trait(name)!.Terms)
            .DistinctBy(term => term.Term)
            .ToList();
        var terms = asked.Concat(trial.Covariates.Values.SelectMany(own => own)).DistinctBy(term => term.Term).ToList();
        var outcomes = analysis.Outcomes.ToList();
        var names = Names(outcomes, terms);
        Items = [.. outcomes.Zip(names, Item)];
        Covariates = [.. names.Skip(outcomes.Count).Zip(terms, (name, term) => term with { Term = name })];
        AdjustFor = IsAdjusted ? [.. Covariates.Take(asked.Count).Select(term => term.Term)] : [];
    }

    public Trial Trial { get; }

    public EconomicsSpec Question { get; }

    public IReadOnlyList<ScriptItem> Items { get; }

    /// <summary>Under their names in the script.</summary>
    public IReadOnlyList<CovariateColumn> Covariates { get; }

    public IReadOnlyList<string> AdjustFor { get; }

    public bool HasDeaths { get; }

    public bool HasForms => formMonths.Count > 0;

    public bool IsAdjusted => Question.Estimand is Estimand.Adjusted;

    public IEnumerable<ScriptItem> Costs =>
        Items.Where(item => item.Outcome is CostSpec && Question.Counts(item.Outcome));

    public ScriptItem Effect => Items.Single(item => item.Outcome is not CostSpec && Question.Counts(item.Outcome));

    /// <summary>The columns that say who a person is and when things happened, which mice is not given.</summary>
    public IEnumerable<string> Labels => ["person", "arm", "arm_name", .. Circumstances.Select(column => column.Term)];

    private IEnumerable<CovariateColumn> Circumstances
    {
        get
        {
            if (Trial.Clusters is { } clusters)
            {
                yield return ByPerson("cluster", person => clusters.LevelOf[person] + 1);
            }

            if (HasDeaths)
            {
                yield return ByPerson("died", person => Trial.DeathOf(person) - Trial.Months[0]);
            }

            foreach (var month in formMonths)
            {
                double Completed(int person) => Trial.EarlyForms.GetValueOrDefault((month, person), double.NaN);
                yield return ByPerson($"form_{Suffix(month)}", person => Completed(person) - Trial.Months[0]);
            }
        }
    }

    public double[] ValuesOf(ScriptColumn column) => Trial.ValuesOf(column.At.Outcome)[column.At.Visit];

    /// <summary>An arm's values from which others may be imputed: those of the living.</summary>
    public List<double> Donors(ScriptColumn column, int arm)
    {
        var (values, followUp) = (ValuesOf(column), Trial.FollowUpOf(column.At.Outcome));
        var living = Trial.PeopleOf(arm).Where(person => followUp.IsOwed(column.At.Visit, person));
        return [.. living.Select(person => values[person]).Where(value => !double.IsNaN(value))];
    }

    /// <exception cref="InputException">A column that counts has gaps, and next to nobody in their arm to match.</exception>
    public void RefuseWhatCannotBeMatched()
    {
        Total[] totals = [Total.Cost(Trial, Question), Total.Benefit(Trial, Question)];
        foreach (var (arm, name) in Trial.Arms.Index())
        {
            foreach (var column in Items.SelectMany(item => item.Columns))
            {
                var (at, values) = (column.At, ValuesOf(column));
                bool IsNeeded(int person) =>
                    double.IsNaN(values[person])
                    && totals.Any(total => total.Weight(at, person) != 0 || (IsAdjusted && total.IsBaseline(at)));
                var recorded = Donors(column, arm).Count;
                if (recorded < FewestRecorded && Trial.PeopleOf(arm).Any(IsNeeded))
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

    public void Write(string path)
    {
        var cohort = new Cohort(Trial, Question);
        List<CovariateColumn> columns = [.. Circumstances];
        if (Question.Only is not null)
        {
            columns.Add(ByPerson("included", person => cohort.Has(person) ? 1 : 0));
        }

        columns.AddRange(
            Items.SelectMany(item => item.Columns).Select(each => new CovariateColumn(each.Name, ValuesOf(each)))
        );
        columns.AddRange(Covariates);
        using var table = new CsvTable(path, ["person", "arm", "arm_name", .. columns.Select(column => column.Term)]);
        foreach (var (person, arm) in Trial.ArmOf.Index())
        {
            table.Add(Trial.Ids[person]).Add(arm).Add(Trial.Arms[arm]);
            columns.ForEach(column => table.Add(double.IsNaN(column.Values[person]) ? null : column.Values[person]));
            table.EndRow();
        }
    }

    // Only a visit's column ends in an underscore and a number, which is how the script finds an item's visits.
    private List<string> Names(List<OutcomeSpec> outcomes, List<CovariateColumn> terms)
    {
        static string Unnumbered(string name) => Regex.Replace(name, "[_0-9]+$", end => end.Value.Replace("_", ""));
        static string Apart(string name, string suffix) => Totals.Contains(name) ? name + suffix : name;
        static string Plain(string name) => Unnumbered(ImputationsExport.VariableNames([name])[0]);
        List<string> taken = [.. Taken, .. Trial.Arms.Select((_, arm) => Invariant($"arm{arm}"))];
        List<string> wanted =
        [
            .. taken,
            .. outcomes.Select(outcome => Apart(Plain(outcome.Name), outcome.Once ? "_once" : "")),
            .. terms.Select(term => Apart(Plain(term.Term), "_covariate")),
        ];
        return ImputationsExport.VariableNames(wanted)[taken.Count..];
    }

    private ScriptItem Item(OutcomeSpec outcome, string name)
    {
        var (followUp, baseline) = (Trial.FollowUpOf(outcome), Trial.Months[0]);
        ScriptColumn Column(double? month, int visit) =>
            new(
                month is null ? name : $"{name}_{Suffix(month.Value)}",
                new(outcome, visit, month, month == baseline),
                followUp.IsAfterBaseline(visit) ? followUp.PeriodOfSurvivors(visit).Start - baseline : 0,
                (month ?? baseline) - baseline
            );
        return new(outcome, name, [.. followUp.Months.Select(Column)]);
    }

    // The month after baseline, to two decimal places or as many as tell the visits apart.
    private string Suffix(double month)
    {
        string Rounded(double each, int places) =>
            Invariant($"{Math.Round((decimal)(each - Trial.Months[0]), places):0.###############}");
        var enough = Enumerable
            .Range(2, 14)
            .First(places => Trial.Months.DistinctBy(each => Rounded(each, places)).Count() == Trial.Months.Count);
        return Rounded(month, enough);
    }

    private CovariateColumn ByPerson(string name, Func<int, double> value) =>
        new(name, [.. Enumerable.Range(0, Trial.Ids.Count).Select(value)]);
}
