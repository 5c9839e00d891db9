using GpuCea.Input.Expressions;
using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;
using static GpuCea.Input.Keys.Shapes;
using CodesByColumn = System.Collections.Generic.IReadOnlyDictionary<
    string,
    System.Collections.Generic.IReadOnlyList<string>
>;

namespace GpuCea.Input.Keys;

/// <summary>The keys of [data].</summary>
internal static class DataKeys
{
    private static readonly Shape<CodesByColumn> ByColumn = new(
        () => """ "type": "object" """,
        ReadByColumn,
        codes => codes.Count == 0 ? null : Table(codes.Select(column => (column.Key, Setting(column.Value))))
    );

    private static readonly Shape<IReadOnlyList<JoinSpec>> Joins = new(
        () => $$""" "type": "array", "items": { {{Schema.Of(FileKeys.Join)}} } """,
        (section, key) => [.. section.Tables(key, "data.join").Select(join => FileKeys.Join.Read(join))],
        joins => List(joins.Select(FileKeys.Join.Write))
    );

    private static readonly Shape<IReadOnlyList<DerivedColumn>> Expressions = new(
        () => $$""" "type": "object", "additionalProperties": { {{NameSchema}} } """,
        ReadExpressions,
        derived =>
            derived.Count == 0 ? null : Table(derived.Select(own => (own.Name, (Setting?)Setting(own.Expression))))
    );

    public static KeyTable<DataSpec> All { get; } =
        new KeyTable<DataSpec>("[data]", new DataSpec("", "", "", ""))
            .Add(
                "file",
                FileKeys.FilePath,
                Affects.Cells,
                data => data.File,
                (data, value) => data with { File = value },
                "The data file, relative to the analysis file. `\"data\\trial.csv\"` works as typed, on any "
                    + "system.",
                required: "under [data], the data file's name, such as file = \"trial.csv\""
            )
            .Add(
                "id",
                Columns,
                Affects.Cells,
                data => [.. data.IdColumns],
                (data, value) => data with { Id = value[^1], IdWithin = [.. value.SkipLast(1)] },
                "The column that tells people apart, or several: `[\"site\", \"id\"]`.",
                required: "the column that tells people apart"
            )
            .Add(
                "arm",
                Name,
                Affects.Cells,
                data => data.Arm,
                (data, value) => data with { Arm = value },
                "The column of arms.",
                required: "the column of each person's arm"
            )
            .Add(
                "control",
                Name,
                Affects.Cells,
                data => data.Control,
                (data, value) => data with { Control = value },
                "The arm that the others are compared with. In a Stata or SPSS file, its label or its code.",
                required: "the control arm, as the data file writes it"
            )
            .Add(
                "time",
                Name,
                Affects.Cells,
                data => data.Time,
                (data, value) => data with { Time = value },
                "The column of visits in a long file. Without it the file is wide."
            )
            .Add(
                "months",
                Numbers().Unless(MonthsFault),
                Affects.Cells,
                data => data.Months,
                (data, value) => data with { Months = value },
                "Each visit's time in months, increasing. Required unless `time` is called `month` or "
                    + "`months` and holds numbers."
            )
            .Add(
                "visits",
                Names,
                Affects.Cells,
                data => data.Visits,
                (data, value) => data with { Visits = value },
                "The values of `time` in order, where they are text: `[\"baseline\", \"3m\", \"6m\"]`.",
                usual: "sorted numbers"
            )
            .Add(
                "other_events",
                Names,
                Affects.Cells,
                data => data.OtherEvents,
                (data, value) => data with { OtherEvents = value },
                "Values of `time` that are no visit, such as a screening."
            )
            .Add(
                "repeating",
                Names,
                Affects.Cells,
                data => data.Repeating,
                (data, value) => data with { Repeating = value },
                "REDCap events or instruments whose repeats are each a visit."
            )
            .Add(
                "died",
                Names,
                Affects.Cells,
                data => data.Died,
                (data, value) => data with { Died = value },
                "The column of deaths: months after baseline, dates, or a 0/1 flag by visit."
            )
            .Add(
                "died_in",
                Choice(
                    ("months", TimeUnit.Months),
                    ("days", TimeUnit.Days),
                    ("weeks", TimeUnit.Weeks),
                    ("years", TimeUnit.Years)
                ),
                Affects.Cells,
                data => data.DiedIn,
                (data, value) => data with { DiedIn = value },
                "What the numbers of `died` count: `days`, `weeks`, `months` or `years`.",
                usual: "months"
            )
            .Add(
                "died_if",
                Name.Unless(Grammar.Fault),
                Affects.Cells,
                data => data.DiedIf,
                (data, value) => data with { DiedIf = value },
                "An expression that is true of those who died: `\"status = 2\"`. Only their times in `died` are deaths."
            )
            .Add(
                "dead_codes",
                MissingCodes,
                Affects.Cells,
                data => data.DeadCodes,
                (data, value) => data with { DeadCodes = value },
                "Values or labels that stand in an outcome's cell for a death: `[\"Dead\", -2]`."
            )
            .Add(
                "completed",
                Names,
                Affects.Cells,
                data => data.Completed,
                (data, value) => data with { Completed = value },
                "The column of each form's date, for forms that came just before a death."
            )
            .Add(
                "start",
                Name,
                Affects.Cells,
                data => data.Start,
                (data, value) => data with { Start = value },
                "The column of baseline dates, from which those dates and the logs' count."
            )
            .Add(
                "cluster",
                Name,
                Affects.Cells | Affects.Estimates,
                data => data.Cluster,
                (data, value) => data with { Cluster = value },
                "The column of clusters or centres."
            )
            .Add(
                "factors",
                Names,
                Affects.Cells,
                data => data.Factors,
                (data, value) => data with { Factors = value },
                "Covariates whose numbers stand for categories. Text always does."
            )
            .Add(
                "missing",
                MissingCodes,
                Affects.Cells,
                data => data.Missing,
                (data, value) => data with { Missing = value },
                "More codes for a missing value: `[-99, 999, \"refused\"]`. They do not apply to `id`, `arm` or "
                    + "`time`."
            )
            .Add(
                "missing_in",
                ByColumn,
                Affects.Cells,
                data => data.MissingIn,
                (data, value) => data with { MissingIn = value },
                "Such codes for single columns: `missing_in.age = [99]`."
            )
            .Add(
                "ranges",
                Choice(
                    ("middle", RangeRule.Middle),
                    ("low", RangeRule.Low),
                    ("high", RangeRule.High),
                    ("missing", RangeRule.Missing)
                ),
                Affects.Cells,
                data => data.Ranges,
                (data, value) => data with { Ranges = value },
                "What an amount such as `2-3` or `10+` counts as: its `middle`, its `low` or `high` end, or `missing`.",
                usual: "refused"
            )
            .Add(
                "yes",
                Names,
                Affects.Cells,
                data => data.Yes,
                (data, value) => data with { Yes = value },
                "More answers to gate questions that mean yes. They outrank the usual ones."
            )
            .Add(
                "no",
                Names,
                Affects.Cells,
                data => data.No,
                (data, value) => data with { No = value },
                "The same for no: `no = [2]`."
            )
            .WithFormat()
            .WithRows()
            .WithPivot()
            .Add(
                "join",
                Joins,
                Affects.Cells,
                data => data.Joins,
                (data, value) => data with { Joins = value },
                "More files or sheets, each a `[[data.join]]`."
            )
            .Add(
                "visit",
                Name,
                Affects.Cells,
                data => data.Visit,
                (data, value) => data with { Visit = value },
                "Where each visit has a file of its own: the visit of the first file's rows."
            )
            .Add(
                "derive",
                Expressions,
                Affects.Cells | Affects.Estimates,
                data => data.Derived,
                (data, value) => data with { Derived = value },
                "Columns to work out from others: `derive.over_75 = \"age >= 75\"`.",
                isFree: (data, _) => data.Derived.Count == 0
            )
            .Add(
                "unconfirmed",
                Names.Unless(GuessFault),
                Affects.Report,
                data => data.Unconfirmed,
                (data, value) => data with { Unconfirmed = value },
                "The guesses of `init` that you have yet to check."
            )
            .Add(
                "accepted",
                Names.Unless(AcceptanceFault),
                Affects.Report,
                data => data.Accepted,
                (data, value) => data with { Accepted = value },
                "The doubts that you have looked into, each as `\"code:column\"`."
            );

    private static List<DerivedColumn> ReadExpressions(Section section, string key)
    {
        var columns =
            section[key] as TableSetting
            ?? throw section.Error(key, $"needs a name for the column, such as {key}.over_75 = \"age >= 75\".");
        return [.. columns.Leaves().Select(own => new DerivedColumn(Spelling.Tidy(own.Path), own.Value.ToString()))];
    }

    private static Dictionary<string, IReadOnlyList<string>> ReadByColumn(Section section, string key)
    {
        var columns =
            section[key] as TableSetting ?? throw section.Error(key, $"needs a column, such as {key}.age = [99].");
        var codes = new Dictionary<string, IReadOnlyList<string>>(StringComparer.OrdinalIgnoreCase);
        foreach (var (column, value) in columns.Leaves())
        {
            codes[column] = CodesIn(section, key, value);
        }

        return codes;
    }

    private static string? MonthsFault(IReadOnlyList<double> months) =>
        months.Count is >= 2 and <= Limits.Visits && Timing.AreInOrder(months)
            ? null
            : $"must list from 2 to {Limits.Visits} visits, each later than the one before.";

    private static string? GuessFault(IReadOnlyList<string> keys)
    {
        string[] guessable = ["arm", "control", "months", "died"];
        return keys.Except(guessable).FirstOrDefault() is { } other
            ? $"lists {other}, which init never guesses. Choose from: {string.Join(", ", guessable)}."
            : null;
    }

    private static string? AcceptanceFault(IReadOnlyList<string> doubts)
    {
        List<string> acceptable =
        [
            .. Codes.All.Where(kind => kind.CanBeAccepted || kind.MayBeListed).Select(kind => kind.Code),
        ];
        return doubts.Select(Acceptance.CodeOf).FirstOrDefault(code => !acceptable.Contains(code)) switch
        {
            null => null,
            var code when Codes.Named(code) is not null =>
                $"lists {code}, which is not a doubt about the data or the question, and cannot be accepted. "
                    + "Take it out.",
            var code => $"lists {Spelling.Shorten(code)}, which is not the code of a doubt. "
                + $"{Spelling.Suggest(code, acceptable)}",
        };
    }
}
