using System.Globalization;
using System.Text.RegularExpressions;

namespace GpuCea.App.Projects;

/// <summary>An analysis's runs: the app's own, each beside a copy of its analysis, and any that the command line left.</summary>
internal sealed partial class RunShelf(FolderFence fence, string folder)
{
    public const string Folder = "runs";
    private const string Record = "run.json";

    private readonly string own = Path.Combine(folder, Folder);

    [GeneratedRegex("^(?<kind>fit|standard|sweep)-(?<number>[0-9]{1,8})$")]
    private static partial Regex OwnName { get; }

    public static bool IsRun(string path) => File.Exists(Path.Combine(path, Record));

    /// <summary>Newest first.</summary>
    public List<Run> All()
    {
        var inner = fence.Holds(own)
            ? Shelf.FoldersIn(own).Union(Shelf.FilesIn(own, "*.toml").Select(copy => copy[..^".toml".Length]))
            : [];
        var found = inner.Concat(fence.Holds(folder) ? Shelf.FoldersIn(folder) : []).Select(At).OfType<Run>();
        return [.. found.OrderByDescending(run => run.Made)];
    }

    /// <summary>Gives a new run its name and its copy of the analysis.</summary>
    public Run Prepare(RunKind kind, AnalysisText text)
    {
        var taken = Shelf.FoldersIn(fence.Require(own)).Concat(Shelf.FilesIn(own, "*"));
        var numbers = taken
            .Select(path => OwnName.Match(Path.GetFileNameWithoutExtension(path)))
            .Where(name => name.Success);
        var number =
            numbers
                .Select(name => int.Parse(name.Groups["number"].Value, CultureInfo.InvariantCulture))
                .DefaultIfEmpty()
                .Max() + 1;
        var path = Path.Combine(own, $"{kind.ToString().ToLowerInvariant()}-{number}");
        text.Moved(folder, own).Save(path + ".toml");
        return At(path)!;
    }

    /// <summary>With what has changed since it was made.</summary>
    /// <param name="run">The run.</param>
    /// <param name="analysis">Null where it cannot be read.</param>
    /// <param name="text">The same as text.</param>
    public Run Aged(Run run, TrialAnalysis? analysis, AnalysisText? text)
    {
        if (!run.IsFinished)
        {
            return run;
        }

        bool HasOtherScenarios() =>
            run is { Kind: RunKind.Sweep, HasCopy: true }
            && AnalysisText.Load(run.Copy).Value("sweep")?.GetRawText()
                != text?.Moved(folder, own).Value("sweep")?.GetRawText();
        var (changes, errors) = Attempt.ToGet(() =>
            analysis is null
                ? RunChanges.Analysis
                : analysis.ChangesSince(run.Folder) | (HasOtherScenarios() ? RunChanges.Analysis : RunChanges.None)
        );
        return run with { Changes = changes, Fault = errors.Count > 0 ? errors[0].Message : null };
    }

    private Run? At(string path)
    {
        string? Inside(string file) => fence.Holds(file) && File.Exists(file) ? file : null;
        var name = OwnName.Match(Path.GetFileName(path));
        var (record, copy) = (Inside(Path.Combine(path, Record)), name.Success ? Inside(path + ".toml") : null);
        if ((record ?? copy) is not { } dated)
        {
            return null;
        }

        var kind =
            copy is not null ? Enum.Parse<RunKind>(name.Groups["kind"].Value, ignoreCase: true)
            : Inside(Path.Combine(path, "scenarios.csv")) is null ? RunKind.Fit
            : RunKind.Sweep;
        return new(
            Shelf.Relative(folder, path),
            path,
            kind,
            File.GetLastWriteTime(dated),
            record is not null,
            copy is not null
        )
        {
            Report = record is null ? null : Inside(Path.Combine(path, "report.html")),
        };
    }
}
