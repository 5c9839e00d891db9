using GpuCea.Documents;
using GpuCea.Phrasing;

namespace GpuCea.Reports;

/// <summary>Findings in a document. Doubts lead it, and notes are kept for further down.</summary>
internal static class Caveats
{
    private const int OnFirstScreen = 4;

    private static readonly FindingKind[] ForAnalyst =
    [
        Codes.Imbalance,
        Codes.LogRows,
        Codes.DateNumbers,
        Codes.ClosingNotes,
        Codes.UnreadColumn,
        Codes.UntriedColumns,
        Codes.PossiblePredictor,
        Codes.IdleSetting,
        Codes.IdleKey,
        Codes.UnusedLabel,
        Codes.Undiscounted,
        Codes.OneOffInFull,
        Codes.NotRandomised,
    ];

    public static List<string> Doubts(IEnumerable<Finding> findings) =>
        Messages(findings.Where(finding => finding.Severity is not Severity.Note));

    /// <summary>Whether a note is on the user's files and keys, or says what a chapter's methods say.</summary>
    public static bool IsForAnalyst(Finding finding) => ForAnalyst.Contains(finding.Kind);

    /// <summary>With any doubts that the analysis accepts, but no mere advice.</summary>
    public static List<string> Notes(IEnumerable<Finding> findings) =>
        Messages(findings.NotOn(Topic.Advice).Where(finding => finding.Severity is Severity.Note));

    /// <summary>As many doubts as leave room for the results; <see cref="InFull"/> has any more.</summary>
    public static Warnings Leading(List<string> doubts) =>
        new(AtMost(OnFirstScreen, doubts, more => $"There are {more} more at the end of this report."));

    public static Section InFull(List<string> doubts) =>
        new("Warnings", new Bullets(doubts.Count > OnFirstScreen ? doubts : []));

    public static Section ModelNotes(IReadOnlyList<string> notes) => new("Notes on the model", new Bullets(notes));

    public static Section OtherNotes(IReadOnlyList<string> notes) => new("Other notes", new Bullets(notes));

    /// <summary>Where there are too many lines, the last says how many were left out, and where they are.</summary>
    public static List<string> AtMost(int most, List<string> lines, Func<string, string> theRest) =>
        lines.Count <= most ? lines : [.. lines.Take(most - 1), theRest(Units.Number(lines.Count - most + 1))];

    private static List<string> Messages(IEnumerable<Finding> findings) =>
        [.. findings.Select(finding => finding.Message)];
}
