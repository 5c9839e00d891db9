using System.Data;
using System.Text;
using GpuCea.Input;
using GpuCea.Input.Drafts;
using GpuCea.Phrasing;
using GpuCea.Storage;

namespace GpuCea;

/// <summary>A first analysis, guessed from the columns of some data, for its user to check and complete.</summary>
public sealed class AnalysisDraft
{
    private const string UsualPriceList = "prices.csv";

    private readonly Draft draft;

    private AnalysisDraft(Draft draft)
    {
        this.draft = draft;
        Summary = SummaryOf(draft);
        Tasks = [.. TasksOf(draft)];
    }

    /// <summary>What was found, in words to show.</summary>
    public string Summary { get; }

    /// <summary>What the user has yet to do, in words to show.</summary>
    public IReadOnlyList<string> Tasks { get; }

    /// <summary>What reading the data as the draft says gave. An error is something that a fit would stop at.</summary>
    public IReadOnlyList<Finding> Findings => draft.Findings;

    /// <summary>
    /// As CSV, a price list to fill in, with every code that the trial uses, commonest first. Null where it uses none.
    /// <see cref="ToToml"/> calls it prices.csv.
    /// </summary>
    public string? PriceList => draft.Prices is { InUse.Count: > 0 } prices ? PricesTable.ToFillIn(prices) : null;

    /// <summary>Guesses from a data file, or from all those of a folder.</summary>
    /// <param name="path">The data file or the folder.</param>
    /// <param name="arm">The column of arms; null to guess it.</param>
    /// <param name="sheet">A workbook's one sheet to read; null for all that belong together.</param>
    /// <exception cref="InputException">
    /// The file cannot be read, or has no outcome or visits that can be recognised.
    /// </exception>
    public static AnalysisDraft OfFile(string path, string? arm = null, string? sheet = null)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        return LibraryCall.Run(() => new AnalysisDraft(Guesser.Guess(path, sheet, arm)));
    }

    /// <summary>
    /// The same from a table, which must then be given to <see cref="TrialAnalysis.WithData(DataTable)"/> too.
    /// </summary>
    public static AnalysisDraft OfTable(DataTable table, string? arm = null)
    {
        ArgumentNullException.ThrowIfNull(table);
        var given = DataTables.Copy(table);
        return LibraryCall.Run(() => new AnalysisDraft(Guesser.Guess(given.Name, sheet: null, arm, given)));
    }

    /// <summary>The commented analysis file.</summary>
    /// <param name="folder">What its path to the data is relative to; null for the current folder.</param>
    public string ToToml(string? folder = null) =>
        LibraryCall.Run(() => DraftText.Of(draft, Path.GetFullPath(folder ?? "."), UsualPriceList));

    /// <summary>
    /// Writes the analysis file, but never over the data, and any <see cref="PriceList"/> at its
    /// <see cref="PriceListPath"/>.
    /// </summary>
    /// <param name="path">Where it goes.</param>
    /// <param name="force">Whether to replace a file that is already there.</param>
    /// <exception cref="InputException">The path cannot be used.</exception>
    public void Save(string path, bool force = false)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        NamedFiles.RefuseAsOutput(
            draft.Analysis with
            {
                Prices = draft.Prices?.Spec is { File: not "" } own ? own : null,
            },
            path
        );
        var list = PriceListPath(path);
        var toml = LibraryCall.Run(() =>
            DraftText.Of(
                draft,
                Path.GetDirectoryName(Path.GetFullPath(path)) ?? path,
                Path.GetFileName(list ?? UsualPriceList)
            )
        );
        WholeOutput.Write(path, force, staged => File.WriteAllText(staged, toml));
        if (list is not null && !File.Exists(list))
        {
            // Without its mark, Excel reads UTF-8 as the local code page.
            var encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: !Ascii.IsValid(PriceList));
            WholeOutput.Write(list, force: false, staged => File.WriteAllText(staged, PriceList, encoding));
        }
    }

    /// <summary>
    /// Where <see cref="Save"/> puts the <see cref="PriceList"/>: prices.csv beside the analysis file, or a numbered name
    /// where that holds something else. Null where there is no list.
    /// </summary>
    /// <param name="analysisPath">Where the analysis file goes.</param>
    public string? PriceListPath(string analysisPath)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(analysisPath);
        var (text, folder) = (PriceList, Path.GetDirectoryName(analysisPath) ?? "");
        bool IsFree(string path) =>
            File.Exists(path)
                ? new FileInfo(path).Length < 8L * (text!.Length + 1) && File.ReadAllText(path) == text
                : !Path.Exists(path);
        var numbered = Enumerable
            .Range(2, int.MaxValue - 2)
            .Select(copy => FormattableString.Invariant($"prices-{copy}.csv"));
        return text is null
            ? null
            : numbered
                .Prepend(UsualPriceList)
                .Select(name => Path.Combine(folder, name))
                .Where(path => !Spelling.Same(Path.GetFileName(path), Path.GetFileName(analysisPath)))
                .First(IsFree);
    }

    private static string SummaryOf(Draft draft)
    {
        var analysis = draft.Analysis;
        var data = analysis.Data;
        string?[] found =
        [
            draft.Arms.Count > 0 ? $"{draft.Arms.Count} arms ({data.Arm})" : null,
            draft.Visits.Count > 0 ? $"{draft.Visits.Count} visits" : null,
            data.Cluster is null ? null : $"clusters ({data.Cluster})",
            data.HasDeaths
                ? $"deaths ({Spelling.List([.. NamedColumns.OfDeaths(data).Distinct(), .. data.DeadCodes])})"
                : null,
            analysis.Utility is { } utility
                ? $"the utility {utility.Name}"
                : $"{(analysis.Effect!.Once ? "total" : "each period's")} QALYs ({analysis.Economics.Effect})",
            Units.Count(analysis.Costs.Count, "cost item"),
        ];
        var leftOut =
            draft.LeftOut.Count > 0 ? $" It lists {Units.Count(draft.LeftOut.Count, "column")} that it left out." : "";
        var tables = NamedFiles.OfPeople(analysis).Count();
        var files = tables > 1 ? $"{tables} tables" : $"a {(data.Time is null ? "wide" : "long")} file";
        return $"{files} with {Units.List(found.OfType<string>())}.{leftOut}";
    }

    private static IEnumerable<string> TasksOf(Draft draft)
    {
        if (draft.PossibleArms.Count > 0)
        {
            yield return $"The arm could be any of {Units.List(draft.PossibleArms)}. "
                + "Run init again with --arm COLUMN --force, or fill in arm and control.";
        }

        if (draft.Analysis.Utility?.ValueSet is "")
        {
            yield return "The file holds the questionnaire's answers. "
                + "Fill in value_set with your country's: gpucea value-sets lists them.";
        }

        if (draft.Analysis.Data.Start is "")
        {
            yield return "Dates count from each person's baseline. Fill in start with its column.";
        }

        if (draft.FilesLeftOut.Count > 0)
        {
            yield return $"It leaves out {Units.Count(draft.FilesLeftOut.Count, "part")} of the export, and says why.";
        }

        if (draft.Prices is { AreToFillIn: false, InUse.Count: > 0, Spec.File: var own })
        {
            yield return $"The analysis reads its prices from {Path.GetFileName(own)}, so make any changes there.";
        }

        if (draft.Prices?.InUse.Count(code => code.Listed.UnitCost is null) is > 0 and var blank)
        {
            yield return $"Fill in the price list, which lacks {Units.Count(blank, "price")}.";
        }

        List<string> unnamed =
        [
            .. draft
                .Analysis.Costs.Where(cost =>
                    cost is { UnitCost: null, Source.Log: null } && !Vocabulary.Money.IsMatch(cost.Name)
                )
                .Select(cost => cost.Name),
        ];
        if (unnamed.Count > 0)
        {
            yield return $"It counts {Spelling.List(unnamed)} as money, by the values alone. Take out any that is no cost.";
        }

        List<string> unpriced =
        [
            .. draft.Analysis.Costs.Where(cost => cost is { UnitCost: 1, PriceCode: null }).Select(cost => cost.Name),
        ];
        var prices =
            unpriced.Count > 0
                ? $", and give the unit costs marked {DraftText.FillIn} ({Spelling.List(unpriced)})"
                : "";
        yield return $"Check each line marked {DraftText.Guess}{prices}.";
    }
}
