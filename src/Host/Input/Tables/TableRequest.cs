using GpuCea.Input.Records;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Tables;

/// <summary>What to read from a data file.</summary>
/// <param name="Path">The file.</param>
/// <param name="Columns">
/// The columns that the analysis names, by which the header is recognised. Empty where there is no analysis yet.
/// </param>
internal sealed record TableRequest(string Path, IReadOnlyCollection<string> Columns)
{
    private readonly HashSet<string> folded = [.. Columns.Select(Spelling.Fold)];

    /// <summary>Keep the other columns too.</summary>
    public bool EveryColumn { get; init; } = Columns.Count == 0;

    /// <summary>What to read in place of the file.</summary>
    public GivenTable? Given { get; init; }

    public string? Sheet { get; init; }

    public string? Encoding { get; init; }

    /// <summary>A header alone will do, as it does for a log of events that nobody has had yet.</summary>
    public bool MayBeEmpty { get; init; }

    /// <summary>A workbook's sheets that the analysis has other uses for.</summary>
    public IReadOnlyList<string> OtherSheets { get; init; } = [];

    /// <summary>As <see cref="Table.Section"/>.</summary>
    public string Section { get; init; } = Table.First;

    /// <summary>What messages call it. Any but the first file has its sheet, since one workbook may be all of them.</summary>
    public string File =>
        System.IO.Path.GetFileName(Path) + (Sheet is null || Section is Table.First ? "" : $", sheet {Sheet}");

    public bool Names(string header) => folded.Contains(Spelling.Fold(header));

    public bool Keeps(string header) =>
        header != ""
        && (
            EveryColumn
            || Names(header)
            || Redcap.IsInstance(header)
            || Redcap.IsInstrument(header)
            || DeathRecords.MayBeOne(header)
        );
}
