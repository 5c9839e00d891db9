using GpuCea.Input.Doubts;
using GpuCea.Input.Files;
using GpuCea.Input.Logs;
using GpuCea.Input.Prices;
using GpuCea.Input.Records;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using Questions = System.Collections.Generic.Dictionary<
    GpuCea.Models.Analyses.OutcomeSpec,
    System.Collections.Generic.IReadOnlyList<GpuCea.Input.Records.Replies>
>;

namespace GpuCea.Input;

/// <summary>
/// From an analysis's files to its checked and cleaned trial. Each stage reports all its errors: who was seen when,
/// each column by itself, and then what columns say together.
/// </summary>
internal sealed class TrialReader
{
    private readonly Errors errors = new();
    private readonly Analysis analysis;
    private readonly Values values;
    private readonly HashSet<string> lacking;
    private readonly Roster roster;
    private readonly Questionnaire questionnaire;
    private readonly Cleaning cleaning;
    private readonly List<Finding> findings;
    private readonly UserFiles files;
    private readonly RowAccount account = new();
    private readonly LoggedItems logs;
    private UtilityAnswers? answers;
    private DaysOfDeath? days;
    private SignsOfLife? signs;
    private bool[][] attended = [];

    private TrialReader(Analysis analysis, UserFiles files)
    {
        var data = analysis.Data;
        this.analysis = analysis;
        this.files = files;
        var table = WorkingTable.Of(analysis, files, account);

        values = NamedColumns.ValuesOf(analysis, table);
        lacking = NamedColumns.Lacking(analysis, table, errors);
        logs = new LoggedItems(account, errors);

        var design = data is { Time: null, Months: [] } ? data with { Months = [0] } : data;
        var asksBaseline = analysis.Outcomes.Any(outcome =>
            !outcome.Once && (data.Months.Count == 0 || outcome.Timing.MonthsIn(data.Months)[0] == data.Months[0])
        );
        roster = Try([.. data.IdColumns, data.Time], () => new Roster(values, design, errors, asksBaseline))
            ?? throw errors.Exception();
        findings = [.. table.Findings, .. roster.Findings];
        questionnaire = new Questionnaire(values, roster, data, findings);
        cleaning = new Cleaning(questionnaire, findings);
    }

    private DataSpec Data => analysis.Data;

    /// <param name="analysis">The analysis.</param>
    /// <param name="bytes">Its first file, if that has been read already.</param>
    public static TrialData Read(Analysis analysis, byte[]? bytes = null) =>
        new TrialReader(analysis, new UserFiles(analysis, firstBytes: bytes)).Read();

    /// <summary>The trial, with all the cells, the people and the logs that it was read from.</summary>
    public static (TrialData Data, Values Values, Roster Roster, LoggedItems Logs) ReadWhole(Analysis analysis)
    {
        var reader = new TrialReader(analysis, new UserFiles(analysis, everyColumn: true));
        return (reader.Read(), reader.values, reader.roster, reader.logs);
    }

    // Null where the step fails, or would for want of a column that has been reported.
    private T? Try<T>(IEnumerable<string?> columns, Func<T> step)
        where T : class? => columns.OfType<string>().Any(lacking.Contains) ? null : errors.Try(step);

    private TrialData Read()
    {
        var perVisit = 1 + analysis.Outcomes.Sum(outcome => outcome.Source.Questions.Count());
        Limits.Require(
            values.Table.File,
            (long)roster.Ids.Count * roster.Months.Count * perVisit,
            Limits.Cells,
            "cells"
        );

        var randomised = Try([Data.Arm], Randomised);
        var questions = ReadQuestions();
        var prices = ReadLogs();
        var designed = randomised is null ? null : WithDesign(randomised, questions);
        // What is found in the covariates is told after what is found in cleaning.
        List<Finding> ofTraits = [];
        var traits = ReadTraits(ofTraits);
        StopAtErrors(randomised, questions);

        var trial = Cleaned(WithTraits(designed!, traits), questions);
        findings.AddRange(ofTraits);
        trial = answers?.Into(trial, findings) ?? trial;
        var named = NamedColumns.Of(analysis);
        var blanked = Blanking.Account(
            values,
            values.Table.Columns.Where(column => named.Contains(column.Name) && !IsKey(column)),
            findings
        );
        var origins = CellRows.Of(analysis, values.Table, roster, questions, logs) with
        {
            Labels = new FileLabels(values, roster, analysis, trial).Read(),
            LoggedPrices = [.. prices?.InLogs ?? []],
        };
        trial = trial with { Origins = origins };
        var suspicions = Suspicions.OfReading(
            new(analysis, trial, new(values), roster, attended, SignsIn(trial, questions), days)
        );
        suspicions.AddRange(answers?.BlankedZeros() ?? []);
        findings.InsertRange(0, suspicions.Select(suspicion => suspicion.For(analysis)));
        findings.AddRange(Slips.Of(analysis, trial));

        findings.AddRange([.. account.Findings, .. analysis.Prices?.List!.Findings ?? [], .. prices?.Findings() ?? []]);

        var changes = blanked.Concat(cleaning.Changes).Concat(account.Cells);
        var read = new TrialData(trial, [.. findings.Distinct()], changes, files.Digests)
        {
            HasSeveralSources = NamedFiles.OfPeople(analysis).Skip(1).Any(),
            Prices = prices?.Used ?? [],
            Suspicions = suspicions,
        };
        return Checked(read, questions);
    }

    // A log shows when people were alive.
    private SignsOfLife SignsIn(Trial trial, Questions questions) =>
        signs ??= new(trial.Months, new(questions.ExceptBy(logs.Items, own => own.Key).Concat(logs.SignsOfLife())));

    // Returns the prices that the logs and the other items use; null where there is no list.
    private PriceUses? ReadLogs()
    {
        var prices = analysis.Prices is null ? null : new PriceUses(analysis);
        List<CostSpec> items = [.. analysis.Costs.Where(cost => cost.Source.Log is not null)];
        if (items.Count > 0)
        {
            logs.Read(items, new LogRows(Data, files, new KnownIds(values.Table.File, roster.Ids), prices, account));
        }

        errors.Try(() => prices?.Refuse());
        return prices;
    }

    // What has been read so far may not suit the analysis either, which the user should hear of at the same time.
    private void StopAtErrors(Trial? trial, Questions questions)
    {
        if (errors.Any && trial is not null)
        {
            errors.Try(() => Checked(new TrialData(trial, [], [], []), questions));
        }

        errors.ThrowIfAny();
    }

    private TrialData Checked(TrialData read, Questions questions)
    {
        var utilities = analysis.Utility is { ValueSet: null } utility ? questions.GetValueOrDefault(utility) : null;
        read = read with
        {
            LowestUtility = utilities is null ? null : Lowest(utilities[0]),
            Fractions = FirstOfEachItem(questions, value => value % 1 > 0, logs.Fraction),
            Refunds = FirstOfEachItem(questions, value => value < 0, logs.Refund),
        };
        read.Check(analysis);
        return read;
    }

    private Trial Randomised()
    {
        var (arms, armOf) = Arms.Read(values, roster, Data);
        return new Trial(
            values.Table.File,
            arms,
            roster.Months,
            roster.Ids,
            armOf,
            new Dictionary<string, IReadOnlyList<CovariateColumn>>(),
            new Dictionary<string, double[][]>()
        );
    }

    // Those of the outcomes that can be read.
    private Questions ReadQuestions()
    {
        var questions = new Questions();
        foreach (var outcome in analysis.Outcomes)
        {
            IReadOnlyList<Replies> Checked()
            {
                questionnaire.RefuseUnrepeated(outcome);
                return QuestionsOf(outcome);
            }

            if (Try(NamedColumns.Of(outcome), Checked) is { } replies)
            {
                questions[outcome] = replies;
            }

            if (outcome is CostSpec cost && !cost.Source.GateColumns.Any(lacking.Contains))
            {
                errors.Try(() => cleaning.CheckGates(cost));
            }
        }

        return questions;
    }

    private IReadOnlyList<Replies> QuestionsOf(OutcomeSpec outcome) =>
        outcome switch
        {
            MeasureSpec measure => [questionnaire.Measure(measure)],
            UtilitySpec { ValueSet: null } utility => [questionnaire.Utilities(utility)],
            UtilitySpec utility => (answers = new UtilityAnswers(values, questionnaire, utility)).ByDimension,
            _ => cleaning.Read((CostSpec)outcome),
        };

    private Trial WithDesign(Trial trial, Questions questions)
    {
        string?[] dated =
        [
            .. NamedColumns.OfDeaths(Data),
            .. Data.Completed,
            Data.Start,
            .. analysis.Costs.SelectMany(NamedColumns.Until),
        ];
        trial = Try(dated, () => WithDeathsAndLogs(trial, questions)) ?? trial;

        return Data.Cluster is not { } cluster
            ? trial
            : trial with
            {
                Clusters = Try([cluster], () => Clusters.Read(values, roster, cluster, trial, findings)),
            };
    }

    // A log's spells end at the deaths.
    private Trial WithDeathsAndLogs(Trial trial, Questions questions)
    {
        var calendar = Data.Start is null ? null : new Calendar(values, roster, Data, findings);
        var hasLogs = analysis.Costs.Any(cost => cost.Source.Log is not null);
        logs.Place(trial, calendar!, questionnaire);
        if (Data.HasDeaths)
        {
            var stated = new StatedDeaths(
                values,
                roster,
                Data,
                questions.Values.SelectMany(replies => replies),
                findings
            );
            var deaths = new Deaths(values, roster, Data, calendar, SignsIn(trial, questions), stated, findings);
            var died = deaths.Read(startHasOtherUses: hasLogs || Data.Completed.Count > 0);
            var earlyForms =
                Data.Completed.Count == 0
                    ? []
                    : new EarlyForms(values, roster, Data, calendar).Read(died, new(trial.Months, questions), findings);
            trial = trial with { Died = died, EarlyForms = earlyForms };
            days = deaths.Days;
        }

        logs.AddUp(trial, calendar!, days ?? new([.. trial.Ids.Select(_ => double.NaN)], AreExact: true));
        return trial;
    }

    private (List<Trait> Named, Traits? Reader) ReadTraits(List<Finding> found)
    {
        var reader = Try(Data.Factors, () => new Traits(values, roster, Data));

        // What is said of a covariate's blanks is not true of the column that picks people.
        List<Finding> FoundIn(NamedColumn column) => column.Key is NamedColumns.Only ? [] : found;
        Trait? Read(NamedColumn column) =>
            reader is null ? null : Try([column.Name], () => reader.Named(column.Name, column.Where, FoundIn(column)));
        return ([.. NamedColumns.Traits(analysis).Select(Read).OfType<Trait>()], reader);
    }

    private Trial WithTraits(Trial trial, (List<Trait> Named, Traits? Reader) traits)
    {
        var named = traits.Named;
        string?[] taken =
        [
            Data.Id,
            Data.Arm,
            Data.Time,
            Data.Start,
            .. NamedColumns.OfDeaths(Data),
            .. Data.Completed,
            .. analysis.Outcomes.SelectMany(NamedColumns.Of),
            .. analysis.Costs.SelectMany(NamedColumns.Until),
            .. named.Select(trait => trait.Name),
        ];
        var skipped = taken.OfType<string>().Select(Spelling.Fold).ToHashSet();
        var spare = values.Table.Columns.Where(column => !skipped.Contains(Spelling.Fold(column.Name)));

        var ofOneOffs = analysis.Outcomes.Where(outcome => outcome.Once).SelectMany(NamedColumns.Of);

        Trait? Called(string name) => named.Find(trait => Spelling.Same(trait.Name, name));
        var covariates = analysis
            .Outcomes.SelectMany(outcome => outcome.Covariates)
            .Distinct()
            .Where(name => Called(name) is not null);
        return trial with
        {
            Traits = [.. named, .. traits.Reader!.Unnamed(spare)],
            OneOffColumns = [.. traits.Reader.Readable(ofOneOffs.SelectMany(values.Table.Called))],
            Covariates = covariates.ToDictionary(name => name, name => Called(name)!.Terms),
        };
    }

    private Trial Cleaned(Trial trial, Questions questions)
    {
        trial = trial with { Logs = [.. analysis.Costs.Where(cleaning.IsLog).Select(cost => cost.Name)] };
        bool[][] Unprompted() =>
            Replied.Of(trial, new(questions.Where(own => own.Key is not CostSpec { IsPrefilled: true })));
        errors.Try(() => cleaning.Prepare(analysis.Costs, trial, Unprompted));
        attended = Replied.Of(trial, questions);
        var afterDeath = new AfterDeath(questionnaire, trial);
        foreach (var (outcome, replies) in questions)
        {
            errors.Try(() => afterDeath.Apply(outcome, replies));
        }

        var countFromZero = answers?.SeemToCountFromZero == true;
        foreach (var dimension in answers?.ByDimension ?? [])
        {
            if (
                !errors.Try(() => afterDeath.RefuseLivingZeros(analysis.Utility!, dimension, countFromZero))
                && countFromZero
            )
            {
                break;
            }
        }

        errors.Try(() => cleaning.Apply(analysis.Costs, trial, attended));
        StopAtErrors(trial, questions);
        double[][] ValuesOf(OutcomeSpec outcome) =>
            logs.Sums.GetValueOrDefault(outcome.Name)
            ?? (outcome is CostSpec cost ? cleaning.Total(cost.Source) : questions[outcome][0].Values);
        return trial with { Outcomes = questions.Keys.ToDictionary(outcome => outcome.Name, ValuesOf) };
    }

    // Codes for missing never apply to these.
    private bool IsKey(Column column) =>
        ((string?[])[.. Data.IdColumns, Data.Arm, Data.Time, Data.Cluster]).Contains(
            column.Name,
            StringComparer.OrdinalIgnoreCase
        );

    private PlacedValue? Lowest(Replies utilities)
    {
        var lowest = utilities.Values.Min(visit => visit.Min(value => double.IsNaN(value) ? 1 : value));
        return lowest == 0 && Data.HasDeaths ? null : questionnaire.First(utilities, value => value == lowest);
    }

    private Dictionary<string, PlacedValue?> FirstOfEachItem(
        Questions questions,
        Predicate<double> test,
        Func<CostSpec, PlacedValue?> ofLog
    )
    {
        PlacedValue? First(CostSpec cost) =>
            cost.Source.Log is not null
                ? ofLog(cost)
                : questions[cost]
                    .Select(replies => questionnaire.First(replies, test))
                    .FirstOrDefault(found => found is not null);
        return analysis.Costs.Where(questions.ContainsKey).ToDictionary(cost => cost.Name, First);
    }
}
