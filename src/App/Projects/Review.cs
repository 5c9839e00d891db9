namespace GpuCea.App.Projects;

/// <summary>What the folder holds at one moment.</summary>
internal sealed record FolderState(AnalysisText? Text, IReadOnlyList<FileStamp> Files, IReadOnlyList<Run> Runs)
{
    public string Inputs { get; } = $"{Text}\n{string.Join('\n', Files)}";

    public string Stamp => $"{Inputs}\n{string.Join('\n', Runs)}";
}

/// <summary>What the library makes of a <see cref="FolderState"/>.</summary>
internal sealed record Review
{
    /// <summary>Of the state that it is about; null until it is whole.</summary>
    public string? Stamp { get; init; }

    public string? Inputs { get; init; }

    public IReadOnlyList<DataFile> Files { get; init; } = [];

    public IReadOnlyList<Finding> Findings { get; init; } = [];

    /// <summary>Null where errors stop the data from being read.</summary>
    public InspectionResult? Inspection { get; init; }

    public Excerpt? Counted { get; init; }

    public IReadOnlyList<PriceRow> Prices { get; init; } = [];

    /// <summary>Newest first.</summary>
    public IReadOnlyList<Run> Runs { get; init; } = [];

    /// <summary>The errors, and then the doubts.</summary>
    public IReadOnlyList<Finding> ToSettle =>
        [.. Findings.Where(finding => finding.Severity is not Severity.Note).OrderBy(finding => finding.IsWarning)];
}
