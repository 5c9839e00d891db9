namespace GpuCea.App.Projects;

internal enum RunKind
{
    Fit,
    Standard,
    Sweep,
}

/// <summary>A fit or a sweep in the project's folder.</summary>
/// <param name="Name">Its path from the analysis's folder.</param>
/// <param name="Folder">Its full path.</param>
/// <param name="Kind">One that was made elsewhere is never known for the standard sweep.</param>
/// <param name="Made">When it ended, or else began.</param>
/// <param name="IsFinished">Whether it has results.</param>
/// <param name="HasCopy">Whether its <see cref="Copy"/> is there.</param>
internal sealed record Run(string Name, string Folder, RunKind Kind, DateTime Made, bool IsFinished, bool HasCopy)
{
    /// <summary>The analysis as it was run.</summary>
    public string Copy => Folder + ".toml";

    public string? Report { get; init; }

    public RunChanges Changes { get; init; }

    /// <summary>Why it cannot be opened, if it cannot.</summary>
    public string? Fault { get; init; }

    public string Title => Path.GetFileName(Folder);

    public string KindInWords =>
        Kind switch
        {
            RunKind.Fit => "Base case",
            RunKind.Standard => "Standard sensitivity analyses",
            RunKind.Sweep => "Sensitivity analyses",
        };

    /// <summary>Null while it is of the analysis and the data as they stand.</summary>
    public string? OlderThan =>
        Changes switch
        {
            RunChanges.None => null,
            RunChanges.Analysis => "the analysis",
            RunChanges.Data => "the data",
            _ => "the analysis and the data",
        };

    /// <summary>What repeats it, from the analysis's folder; null for one that was made elsewhere.</summary>
    public string? Command =>
        HasCopy
            ? Shell.Command([
                Kind is RunKind.Fit ? "fit" : "sweep",
                $"{Name}.toml",
                .. Kind is RunKind.Standard ? ["--standard"] : (string[])[],
                "--out",
                $"{Title}-again",
            ])
            : null;

    public override string ToString() => $"{Name} {Made.Ticks} {IsFinished} {HasCopy} {Report}";
}
