using GpuCea.Input.Records;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Input;

/// <summary>From an analysis's data file to its checked and cleaned trial.</summary>
internal sealed class TrialReader
{
    // A larger file's unnamed columns are left unread, and a later question about one needs a new fit.
    private const int MostBytesReadWhole = 30_000_000;

    private readonly Analysis analysis;
    private readonly Values values;
    private readonly Roster roster;
    private readonly Questionnaire questionnaire;
    private readonly List<Finding> findings;

    private TrialReader(Analysis analysis, byte[] bytes, bool everyColumn)
    {
        var data = analysis.Data;
        var table = DataFile.Read(
            bytes,
            new TableRequest(data.File, ColumnsOf(analysis))
            {
                EveryColumn = everyColumn || bytes.Length <= MostBytesReadWhole,
                Sheet = data.Sheet,
                Encoding = data.Encoding,
            }
        );
        (this.analysis, values) = (analysis, new Values(table, data.Missing, data.Decimal, data.MissingIn));
        DeclareCodes();
        roster = new Roster(values, data is { Time: null, Months: [] } ? data with { Months = [0] } : data);
        findings = [.. table.Findings, .. roster.Findings];
        questionnaire = new Questionnaire(values, roster, data, findings);
    }

    public static TrialData Read(Analysis analysis) => Read(analysis, Paths.Read(analysis.Data.File, Limits.FileBytes));

    public static TrialData Read(Analysis analysis, byte[] bytes) =>
        new TrialReader(analysis, bytes, everyColumn: false).Read(Sha256.Hex(bytes));

    /// <summary>The trial, with all the cells and the people that it was read from.</summary>
    public static (TrialData Data, Values Values, Roster Roster) ReadWhole(Analysis analysis)
    {
        var bytes = Paths.Read(analysis.Data.File, Limits.FileBytes);
        var reader = new TrialReader(analysis, bytes, everyColumn: true);
        return (reader.Read(Sha256.Hex(bytes)), reader.values, reader.roster);
    }

    /// <summary>Every column that the analysis names.</summary>
    public static HashSet<string> ColumnsOf(Analysis analysis)
    {
        var data = analysis.Data;
        string?[] design =
        [
            .. data.IdColumns,
            data.Arm,
            data.Time,
            data.Start,
            data.Cluster,
            .. data.Died,
            .. data.Completed,
            .. data.Factors,
        ];
        return new(
            [
                .. design.OfType<string>(),
                .. analysis.Outcomes.SelectMany(ColumnsOf),
                .. NamedTraits(analysis).Select(trait => trait.Name),
            ],
            StringComparer.OrdinalIgnoreCase
        );
    }

    private static IEnumerable<string> ColumnsOf(OutcomeSpec outcome) =>
        outcome
            .Source.Questions.Concat((outcome as UtilitySpec)?.Dimensions ?? [])
            .SelectMany(question => question)
            .Concat(outcome.Source.GateColumns);

    private static IEnumerable<(string Name, string Key)> NamedTraits(Analysis analysis)
    {
        var set = analysis.Utility is { ValueSetPath: not null } utility
            ? UtilityAnswers.SetOf(utility, []).Covariates
            : [];
        IEnumerable<(string Name, string Key)> named =
        [
            .. analysis.Outcomes.SelectMany(outcome =>
                outcome.Covariates.Select(name => (name, $"the covariates list of {outcome.Name}"))
            ),
            .. analysis.Economics.AdjustFor.Select(name => (name, "economics.adjust_for")),
            .. analysis.Economics.Subgroups.Select(name => (name, "economics.subgroups")),
            .. set.Select(name => (name, "the value set")),
        ];
        return named
            .Where(trait => !analysis.Outcomes.Any(outcome => outcome.Name == trait.Name))
            .DistinctBy(trait => Spelling.Fold(trait.Name));
    }

    private void DeclareCodes()
    {
        void Declare(IReadOnlyList<string> codes, IEnumerable<string> columns)
        {
            foreach (
                var column in columns.SelectMany(name =>
                    values.Table.Columns.Where(column => codes.Count > 0 && Spelling.Same(column.Name, name))
                )
            )
            {
                codes.ToList().ForEach(code => values.Declare(column, code));
            }
        }

        foreach (var outcome in analysis.Outcomes)
        {
            Declare(outcome.Source.Missing, ColumnsOf(outcome));
            outcome
                .Source.Parts.ToList()
                .ForEach(part =>
                    Declare(
                        part.Source.Missing,
                        part.Source.Questions.SelectMany(question => question).Concat(part.Source.Gate)
                    )
                );
        }

        if (
            analysis.Data.MissingIn.Keys.FirstOrDefault(name =>
                !values.Table.Headers.Any(header => Spelling.Same(header, name))
            ) is
            { } unknown
        )
        {
            values.Table.Find(unknown, "data.missing_in");
        }
    }

    private TrialData Read(string sha256)
    {
        var (table, utility) = (values.Table, analysis.Utility);
        var (arms, armOf) = Arms.Read(values, roster, analysis.Data);
        Limits.Require(
            table.File,
            (long)roster.Ids.Count
                * roster.Months.Count
                * (1 + analysis.Outcomes.Sum(outcome => outcome.Source.Questions.Count())),
            Limits.Cells,
            "cells"
        );

        var answers = utility?.ValueSet is null ? null : new UtilityAnswers(values, questionnaire, utility);
        var cleaning = new Cleaning(questionnaire, findings);
        var questions = analysis.Outcomes.ToDictionary(
            outcome => outcome,
            IReadOnlyList<Replies> (outcome) =>
                outcome switch
                {
                    MeasureSpec measure => [questionnaire.Measure(measure)],
                    UtilitySpec own => answers?.ByDimension ?? [questionnaire.Utilities(own)],
                    _ => cleaning.Read((CostSpec)outcome),
                }
        );
        var trial = WithDesign(
            new Trial(
                table.File,
                arms,
                roster.Months,
                roster.Ids,
                armOf,
                new Dictionary<string, IReadOnlyList<CovariateColumn>>(),
                new Dictionary<string, double[][]>()
            ),
            questions
        );
        trial = trial with { Logs = [.. analysis.Costs.Where(cleaning.IsLog).Select(cost => cost.Name)] };
        var attended = Replied.Of(trial, questions);
        var afterDeath = new AfterDeath(questionnaire, trial);
        questions.ToList().ForEach(each => afterDeath.Apply(each.Key, each.Value));
        answers?.ByDimension.ToList().ForEach(dimension => afterDeath.RefuseLivingZeros(utility!, dimension));
        cleaning.Apply(analysis.Costs, trial, attended);

        trial = WithTraits(trial) with
        {
            Outcomes = questions.ToDictionary(
                each => each.Key.Name,
                each => each.Key is CostSpec cost ? cleaning.Total(cost.Source) : each.Value[0].Values
            ),
        };
        trial = answers?.Into(trial, findings) ?? trial;
        var named = ColumnsOf(analysis);
        var blanked = Blanking.Account(
            values,
            table.Columns.Where(column => named.Contains(column.Name) && !IsKey(column)),
            findings
        );
        findings.AddRange(Slips.Of(analysis, trial));

        Dictionary<string, PlacedValue?> FirstOfEachItem(Predicate<double> test) =>
            analysis.Costs.ToDictionary(
                cost => cost.Name,
                cost =>
                    questions[cost]
                        .Select(each => questionnaire.First(each, test))
                        .FirstOrDefault(found => found is not null)
            );
        var read = new TrialData(trial, [.. findings.Distinct()], [.. blanked, .. cleaning.Changes], sha256)
        {
            LowestUtility = utility is null || answers is not null ? null : Lowest(questions[utility][0]),
            Fractions = FirstOfEachItem(value => value % 1 > 0),
            Refunds = FirstOfEachItem(value => value < 0),
        };
        read.Check(analysis);
        return read;
    }

    // Codes for missing never apply to these.
    private bool IsKey(Column column) =>
        (
            (string?[])[.. analysis.Data.IdColumns, analysis.Data.Arm, analysis.Data.Time, analysis.Data.Cluster]
        ).Contains(column.Name, StringComparer.OrdinalIgnoreCase);

    private PlacedValue? Lowest(Replies utilities)
    {
        var lowest = utilities.Values.Min(visit => visit.Min(value => double.IsNaN(value) ? 1 : value));
        return lowest == 0 && analysis.Data.Died.Count > 0
            ? null
            : questionnaire.First(utilities, value => value == lowest);
    }

    private Trial WithDesign(Trial trial, Dictionary<OutcomeSpec, IReadOnlyList<Replies>> questions)
    {
        var data = analysis.Data;
        if (
            data.Died.Count == 0
            && trial.Months.Count > 1
            && values.Table.Columns.FirstOrDefault(column => DeathRecords.Shows(values, column)) is { } unused
        )
        {
            findings.Add(DeathRecords.Unused(values.Table, unused));
        }

        var (calendar, signs) = (
            data.Start is null ? null : new Calendar(values, roster, data),
            new SignsOfLife(trial.Months, questions)
        );
        var died = data.Died.Count == 0 ? null : new Deaths(values, roster, data, calendar, signs, findings).Read();
        return trial with
        {
            Died = died,
            EarlyForms =
                data.Completed.Count == 0
                    ? []
                    : new EarlyForms(values, roster, data, calendar).Read(died!, signs, findings),
            Clusters = data.Cluster is null ? null : Clusters.Read(values, roster, data.Cluster, trial, findings),
        };
    }

    private Trial WithTraits(Trial trial)
    {
        var (traits, data) = (new Traits(values, roster, analysis.Data), analysis.Data);
        List<Trait> named = [.. NamedTraits(analysis).Select(trait => traits.Named(trait.Name, trait.Key, findings))];
        string?[] taken =
        [
            data.Id,
            data.Arm,
            data.Time,
            data.Start,
            .. data.Died,
            .. data.Completed,
            .. analysis.Outcomes.SelectMany(ColumnsOf),
            .. named.Select(trait => trait.Name),
        ];
        var skipped = taken.OfType<string>().Select(Spelling.Fold).ToHashSet();
        trial = trial with
        {
            Traits =
            [
                .. named,
                .. traits.Unnamed(values.Table.Columns.Where(column => !skipped.Contains(Spelling.Fold(column.Name)))),
            ],
        };
        var covariates = analysis
            .Outcomes.SelectMany(outcome => outcome.Covariates)
            .Distinct()
            .Where(name => named.Exists(trait => Spelling.Same(trait.Name, name)));
        return trial with
        {
            Covariates = covariates.ToDictionary(
                name => name,
                name => named.Find(trait => Spelling.Same(trait.Name, name))!.Terms
            ),
        };
    }
}
