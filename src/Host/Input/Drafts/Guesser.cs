using GpuCea.Input.Drafts.Folders;
using GpuCea.Input.Records;
using GpuCea.Input.Rules;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;
using static System.FormattableString;

namespace GpuCea.Input.Drafts;

/// <summary>Guesses an analysis from a data file's column names and values.</summary>
internal sealed class Guesser
{
    private static readonly string Variant = Models.Graph.Variants.Variant.Recommended.Name;
    private const double UsualRate = 0.035;
    private const int MostCodedLevels = 8;

    private readonly Contents contents;
    private readonly Layout layout;
    private readonly List<string> missingCodes = [];
    private readonly Dictionary<string, IReadOnlyList<string>> missingIn = [];
    private readonly List<string> leftOut = [];

    private readonly FolderGuess? folder;

    private Guesser(Table table, FolderGuess? folder = null)
    {
        this.folder = folder;
        FindMissingCodes(new Contents(new Values(table, [], null)));
        contents = new Contents(new Values(table, missingCodes, null, missingIn));
        layout = Layout.Guess(contents, folder?.Data);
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
                "no column seems to hold utilities (at most 1, at baseline and later), "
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
        };
        var isOverAYear = layout.Months.Count > 0 && layout.Months[^1] - layout.Months[0] > 12;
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
                DiscountCosts = isOverAYear && hasCostsByVisit ? UsualRate : 0,
                DiscountQalys = isOverAYear && utility is not null ? UsualRate : 0,
            },
        };
        var covariates = layout.Baseline.ConvertAll(column => column.Name);
        var draft = new Draft(analysis, arm?.Names ?? [], hasVisits ? layout.Visits : [], covariates, leftOut)
        {
            PossibleArms = arm is null ? arms.ConvertAll(guess => guess.Column.Name) : [],
            Answers = answers == utility ? null : answers,
        };
        return Tried(ofFolder?.Into(draft) ?? draft);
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
        return ArmGuess.Of(arms, contents, layout) is { Names.Count: > 1 } arm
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
            Missing = missingCodes,
            MissingIn = missingIn,
            Unconfirmed = [.. guesses.Where(guess => guess.IsGuessed).Select(guess => guess.Key)],
        };
    }

    // Reads the data as the draft says, to see that it can be fitted.
    private Draft Tried(Draft draft)
    {
        var analysis = draft.Analysis;
        if (draft.PossibleArms.Count > 0 || analysis.Utility?.ValueSet is "" || analysis.Data.Start is "")
        {
            return draft with { Findings = contents.Table.Findings };
        }

        try
        {
            var read = TrialReader.Read(analysis);
            return draft with
            {
                Analysis = Fittable(analysis, read.Trial),
                Findings = [.. contents.Table.Findings.Union(read.Findings)],
            };
        }
        catch (InputException refusal)
        {
            return draft with
            {
                Findings = refusal
                    .Reworded(error => $"The analysis will not run until this is put right. {error}")
                    .Findings,
            };
        }
    }

    // With many items, each may have too many predictors; in groups of their own they have few.
    private Analysis Fittable(Analysis analysis, Trial trial)
    {
        string? Refusal(params IReadOnlyList<CostSpec> costs)
        {
            try
            {
                GraphBuilder.Build(trial, analysis with { Costs = costs });
                return null;
            }
            catch (InputException refusal)
            {
                return refusal.Message;
            }
        }

        if (Refusal(analysis.Costs) is not { } whole)
        {
            return analysis;
        }

        var alone = analysis
            .Costs.Select(cost => (Cost: cost, Refusal: Refusal(cost)))
            .ToLookup(each => each.Refusal is null);
        List<CostSpec> kept = alone[true].Any()
            ? [.. alone[true].Select(each => each.Cost)]
            : throw Codes.BadFile.Error(whole);
        leftOut.AddRange(
            alone[false].Select(each => $"{each.Cost.Name}: it cannot be modelled as it stands. {each.Refusal}")
        );
        return analysis with
        {
            Costs = Refusal(kept) is null
                ? kept
                : kept.ConvertAll(cost => cost.Once ? cost : cost with { Group = cost.Name }),
        };
    }

    private string Currency() =>
        contents
            .Table.Columns.Where(column => contents.Numbers(column) is not null)
            .SelectMany(column => column.Entries)
            .Select(entry => entry.IsMissing || entry.IsStoredNumber ? null : NumberText.Currency(entry.Text!))
            .FirstOrDefault(sign => sign is not null)
        ?? new EconomicsSpec().Currency;

    private bool IsBaselineOutcome(Column column) =>
        contents.AreUtilities(column)
            ? VisitNames.NamesBaseline(column.Name)
                || (Vocabulary.Utility.IsMatch(column.Name) && !VisitNames.NamesAFollowUp(column.Name))
            : VisitNames.NamesBaseline(column.Name)
                && Vocabulary.Money.IsMatch(column.Name)
                && contents.AreAmounts(column);

    private bool IsCoded(Column column) =>
        contents.Values.Kinds(column).Words == 0
        && contents.Numbers(column)?.Distinct().ToList() is { Count: > 2 } codes
        && codes.TrueForAll(double.IsInteger)
        && !Vocabulary.NotACost.IsMatch(column.Name)
        && (codes.Count <= MostCodedLevels || Vocabulary.Place.IsMatch(column.Name));

    // A code is declared for the whole file only if it could be a true value nowhere.
    private void FindMissingCodes(Contents plain)
    {
        IEnumerable<double> Codes(Column column) =>
            plain.OfEntry(column) is not { } numbers
                ? []
                : MissingCodes
                    .Suspects(column, numbers)
                    .Select(entry => numbers[entry])
                    .Union(numbers.Where(number => Math.Abs(number) == 9 && plain.AreUtilities(column)));
        var columns = plain
            .Table.Columns.Where(column => !Vocabulary.Id.IsMatch(column.Name) && plain.Numbers(column) is not null)
            .ToList();
        var suspects = columns.ToDictionary(column => column, column => Codes(column).ToList());
        foreach (var code in suspects.Values.SelectMany(codes => codes).Distinct().Order())
        {
            if (!columns.Exists(column => Blanking.LiesAmong(code, plain.Numbers(column)!.Except(suspects[column]))))
            {
                missingCodes.Add(Invariant($"{code}"));
                continue;
            }

            foreach (var column in columns.Where(column => suspects[column].Contains(code)))
            {
                missingIn[column.Name] = [.. missingIn.GetValueOrDefault(column.Name, []), Invariant($"{code}")];
            }
        }
    }
}
