using GpuCea.Input.Doubts;
using GpuCea.Input.Drafts.Folders;
using GpuCea.Input.Records;
using GpuCea.Input.Rules;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Drafts;

/// <summary>Guesses an analysis from a data file's column names and values.</summary>
internal sealed class Guesser
{
    private static readonly string Variant = Models.Graph.Variants.Variant.Recommended.Name;
    private const int MostCodedLevels = 8;

    private readonly Contents contents;
    private readonly Layout layout;
    private readonly CodeGuess codes;
    private readonly List<string> repeating = [];
    private readonly List<string> leftOut = [];

    private readonly FolderGuess? folder;

    private Guesser(Table table, FolderGuess? folder = null)
    {
        this.folder = folder;
        codes = new(table);
        contents = codes.Contents(table);
        var keys = folder?.Data;
        var time = table
            .Columns.Select(column => column.Name)
            .Where(name => Redcap.IsEvent(name) || Redcap.IsInstrument(name))
            .MaxBy(Redcap.IsEvent);
        if (folder is null && RepeatedVisits.Of(table, time) is { } repeats)
        {
            var ids = Layout.IdsOf(contents);
            var id = People.IdColumn(table, ids);
            bool IsScore(Column column) =>
                Vocabulary.DimensionOf(column.Name) == 0
                || (Vocabulary.Utility.IsMatch(column.Name) && contents.AreUtilities(column));
            repeating = repeats.Holding([.. table.Columns.Where(IsScore)], id);
            if (repeating.Count > 0)
            {
                contents = codes.Contents(repeats.AsVisits(repeating, id));
                keys = new("", ids[^1].Name, "", "")
                {
                    IdWithin = [.. ids.SkipLast(1).Select(part => part.Name)],
                    Time = time,
                };
            }
        }

        layout = Layout.Guess(contents, keys);
        if (repeating.Count > 0)
        {
            layout = layout with { Months = RepeatedVisits.MonthsOf(layout.Visits, VisitNames.StatedMonths) };
        }
    }

    /// <summary>From a file, a folder of them, or a workbook's sheets.</summary>
    public static Draft Guess(string path, string? sheet, string? arm = null, GivenTable? given = null)
    {
        if (given is null && Directory.Exists(path))
        {
            var folder = sheet is not null
                ? throw Codes.BadOption.Error(
                    $"{path} is a folder, which has no sheets. Leave out --sheet, or name a workbook."
                )
                : FolderGuess.Of(Path.GetFullPath(path), arm) ?? throw NoRoster(path, arm);
            return new Guesser(folder.Table, folder).Draft(folder.Data.File, arm, given);
        }

        var table = DataFile.Read(new TableRequest(path, []) { Sheet = sheet, Given = given });
        Draft Alone() => new Guesser(table).Draft(Path.GetFullPath(path), arm, given);
        var mayHaveParts =
            table.Sheet is not null
            || (table.Headers.Any(FileWords.Names.IsMatch) && table.Headers.Any(FileWords.Values.IsMatch));
        if (!mayHaveParts || sheet is not null || given is not null)
        {
            return Alone();
        }

        // A workbook's other sheets may be copies, sums or notes, which need not keep its fullest from being drafted.
        var errors = new Errors();
        var parts = errors.Try(() => FolderGuess.Of(Path.GetFullPath(path), arm));
        var whole = parts is { HasParts: true }
            ? errors.Try(() => new Guesser(parts.Table, parts).Draft(parts.Data.File, arm, given))
            : null;
        if (!errors.Any)
        {
            return whole
                ?? Alone() with
                {
                    FilesLeftOut = parts?.Data.Sheet == table.Sheet ? parts?.LeftOut ?? [] : [],
                };
        }

        var refusal = errors.Exception();
        var alone = new Errors().Try(Alone) ?? throw refusal;
        return alone with { FilesLeftOut = [$"The other sheets could not be joined. {refusal.Findings[0].Message}"] };
    }

    private static InputException NoRoster(string folder, string? arm) =>
        Codes.BadFile.Error(
            arm is null
                ? $"No file in {folder} seems to give each person's id and arm. Name the column of arms with --arm COLUMN."
                : $"No file in {folder} has both a column of ids and one called {arm}. Check --arm."
        );

    private Draft Draft(string path, string? namedArm, GivenTable? given)
    {
        var arms = Arms(namedArm);
        var arm = arms is [var only] ? only : null;
        layout.Baseline.Remove(arm?.Column!);
        var ofFolder = folder is null ? null : new FolderDraft(folder, contents, layout);
        var (died, start) = DesignGuess.Deaths(contents, layout, leftOut);
        var cluster = arm is null ? null : DesignGuess.Cluster(contents, layout, arm);

        var answers = UtilityGuess.Answers(contents, layout);
        var utility = UtilityGuess.Scores(contents, layout) ?? answers;
        var qalys = utility is null ? UtilityGuess.Qalys(contents, layout) : null;
        if (utility is null && qalys is null)
        {
            throw Codes.BadFile.Error(
                contents.Table.File,
                UtilityGuess.WhyNone(contents, layout) is not "" and var cause
                    ? $"the utility cannot be drafted. {cause}"
                    : "no column seems to hold utilities (at most 1, at baseline and later), "
                        + "the EQ-5D's answers or total QALYs. "
                        + "In a wide file, name them alike, such as eq5d_0, eq5d_6 and eq5d_12. "
                        + "For another outcome, write a [[measure]] and economics.effect by hand."
            );
        }

        var costs = Costs(arm, utility?.Name ?? qalys!.Name);

        // Totals are adjusted for their baseline values, and imputed from them.
        List<string> baselines =
        [
            .. layout
                .Baseline.Where(column => qalys is not null && IsBaselineOutcome(column))
                .Select(column => column.Name),
        ];
        var hasCostsByVisit = costs.Exists(cost => !cost.Once) || folder?.Logs.Count > 0;
        var hasVisits = utility is not null || hasCostsByVisit;
        var data = Data(path, arm, hasVisits, namedArm is null) with
        {
            Given = given,
            Died = hasVisits ? died : [],
            Start = start,
            Cluster = cluster?.Name,
            Ranges = contents.HasRanges(costs.SelectMany(NamedColumns.OfValues).SelectMany(contents.Table.Called))
                ? RangeRule.Middle
                : null,
            DeadCodes = hasVisits ? codes.Dead : [],
        };
        var analysis = new Analysis(data, utility, WithBaselines(costs, utility))
        {
            Measures = qalys is null ? [] : [qalys],
            Model = new ModelSpec { Variant = Variant },
            Economics = new EconomicsSpec
            {
                Currency = Currency(),
                Effect = qalys?.Name,
                Unit = qalys is null ? null : "QALY",
                AdjustFor = baselines,
            },
        };
        var covariates = layout.Baseline.ConvertAll(column => column.Name);
        covariates.RemoveAll(name => WhenMeasured.Of(name, isWide: layout.Time is null) is Measured.After);
        var draft = new Draft(analysis, arm?.Names ?? [], hasVisits ? layout.Visits : [], covariates, leftOut)
        {
            PossibleArms = arm is null ? arms.ConvertAll(guess => guess.Column.Name) : [],
            Answers = answers == utility ? null : answers,
        };
        return Trying.Of(ofFolder?.Into(draft) ?? draft, contents.Table.Findings, layout.Months);
    }

    private List<ArmGuess> Arms(string? named)
    {
        var file = contents.Table.File;
        if (named is null)
        {
            return ArmGuess.Candidates(contents, layout) is [_, ..] candidates
                ? candidates
                : throw Codes.BadFile.Error(
                    file,
                    "no column seems to hold the arms, with one of a few values for each person. "
                        + "Name it with --arm COLUMN."
                );
        }

        var column = contents.Table.Find(named, "--arm");
        var arms = column == layout.Time ? Redcap.Arms(column, contents.Table.RowCount) : column;
        return ArmGuess.Of(arms, contents, layout, allowsSlips: true) is { Names.Count: > 1 } arm
            ? [arm]
            : throw Codes.BadFile.Error(
                $"{file}, column {column.Name}: it does not give each person one of two or more arms. Check --arm."
            );
    }

    private List<CostSpec> Costs(ArmGuess? arm, string effect) =>
        new CostGuess(contents, layout, arm, leftOut).Costs([effect]) is var costs
        && costs.Count + (folder?.Logs.Count ?? 0) > 0
            ? costs
            : throw Codes.BadFile.Error(
                contents.Table.File,
                $"no column seems to hold costs or counts of use, as numbers from 0 up. "
                    + $"Put \"cost\" in the name of any that does. {string.Join(" ", leftOut.Take(3))}".TrimEnd()
            );

    // Nothing else tells a one-off cost's missing cells how ill the person was.
    private static List<CostSpec> WithBaselines(List<CostSpec> costs, UtilitySpec? utility) =>
        costs.ConvertAll(cost => cost.Once && utility is not null ? cost with { Covariates = [utility.Name] } : cost);

    private DataSpec Data(string path, ArmGuess? arm, bool hasVisits, bool armIsGuessed)
    {
        var labelled =
            layout.Time is { } time
            && (
                contents.Values.Kinds(time).Words > 0
                || time.Entries.Any(entry => entry.IsLabelled || entry.TextLabel is not null)
            );
        var months = !hasVisits || (!labelled && DataRules.NamesMonths(layout.Time?.Name)) ? [] : layout.Months;
        (string Key, bool IsGuessed)[] guesses =
        [
            ("arm", arm is not null && armIsGuessed),
            ("control", arm is not null),
            ("months", months.Count > 0),
        ];
        return new DataSpec(path, layout.IdParts[^1].Name, arm?.Column.Name ?? "", arm?.Control ?? "")
        {
            IdWithin = [.. layout.IdParts.SkipLast(1).Select(part => part.Name)],
            Sheet = contents.Table.Sheet,
            Time = layout.Time?.Name,
            Visits = labelled ? layout.Visits : [],
            OtherEvents = layout.OtherEvents,
            Months = months,
            Factors = [.. layout.Baseline.Where(IsCoded).Select(column => column.Name)],
            Repeating = repeating,
            Missing = codes.Missing,
            MissingIn = codes.MissingIn,
            Unconfirmed = [.. guesses.Where(guess => guess.IsGuessed).Select(guess => guess.Key)],
        };
    }

    private string Currency() =>
        contents
            .Table.Columns.Where(column => contents.Numbers(column) is not null)
            .SelectMany(column => column.Entries)
            .Where(entry => !entry.IsMissing && !entry.IsStoredNumber)
            .Select(entry =>
                NumberText.Currency(entry.Text!) is { } sign && NumberText.IsNumber(entry.Text!) ? sign : null
            )
            .FirstOrDefault(sign => sign is not null)
        ?? new EconomicsSpec().Currency;

    private bool IsBaselineOutcome(Column column) =>
        Baselines.IsUtility(contents, column) || Baselines.IsCost(contents, column);

    private bool IsCoded(Column column) =>
        contents.Values.Kinds(column).Words == 0
        && contents.Numbers(column)?.Distinct().ToList() is { Count: > 2 } codes
        && codes.TrueForAll(double.IsInteger)
        && !Vocabulary.NotACost.IsMatch(column.Name)
        && (codes.Count <= MostCodedLevels || Vocabulary.Place.IsMatch(column.Name));
}
