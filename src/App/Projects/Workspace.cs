namespace GpuCea.App.Projects;

/// <summary>The folder, with the one of its analyses that is open. Every tab shows the same.</summary>
internal sealed class Workspace : IDisposable
{
    private const string UsualName = "analysis.toml";
    private const string LatestName = "latest.json";
    private static readonly TimeSpan BetweenLooks = TimeSpan.FromSeconds(1);

    private readonly Lock gate = new();
    private readonly Timer watch;

    public Workspace(Store store)
    {
        Store = store;
        store.ClearPassing();
        var (analyses, latest) = (Analyses(), store.Read<string>(LatestName));
        Current = Opened(analyses.Find(name => name == latest) ?? analyses.FirstOrDefault() ?? UsualName);

        // Other programs change the files too. Notifications are not to be relied on with network drives.
        watch = new(_ => Current.Refresh(), null, BetweenLooks, BetweenLooks);
    }

    /// <summary>Raised on any thread.</summary>
    public event Action? Changed;

    public Store Store { get; }

    public Project Current { get; private set; }

    /// <summary>The analysis files in the folder and those just below it, by their paths from it.</summary>
    public List<string> Analyses()
    {
        bool IsAnalysis(string path) =>
            Store.Fence.Holds(path)
            && (
                Path.GetFileName(path) is UsualName
                || Attempt.ToGet(() => AnalysisText.Load(path)).Value?.Value("data") is not null
            );
        return
        [
            .. Folders()
                .SelectMany(folder =>
                    Shelf.FilesIn(folder, "*.toml").OrderBy(path => Path.GetFileName(path) is not UsualName)
                )
                .Where(IsAnalysis)
                .Select(path => Shelf.Relative(Store.Root, path)),
        ];
    }

    /// <summary>The folder itself, and then those of the user's own just below it.</summary>
    public List<string> Folders() =>
        [
            Store.Root,
            .. Shelf
                .FoldersIn(Store.Root)
                .Where(folder => Path.GetFileName(folder) is not (RunShelf.Folder or PriceLists.Folder))
                .Where(folder => Store.Fence.Holds(folder) && !RunShelf.IsRun(folder)),
        ];

    public void Open(string name)
    {
        lock (gate)
        {
            RequireNoRun();
            Store.Write(LatestName, name);
            var earlier = Current;
            Current = Opened(name);
            earlier.Dispose();
        }

        Changed?.Invoke();
    }

    /// <summary>Opens an analysis that is yet to be written, in a folder that has none.</summary>
    public void StartAnother() =>
        Open(Analyses().Exists(name => !name.Contains('/')) ? $"{Unused("trial")}/{UsualName}" : UsualName);

    /// <summary>An example is never mixed in with the user's own files.</summary>
    public void StartExample(string name)
    {
        RequireNoRun();
        var folder = Shelf
            .FilesIn(Store.Root, "*")
            .Any(path => TableOutline.IsDataFile(path) || Path.GetExtension(path) is ".toml")
            ? Path.Combine(Store.Root, Unused($"example-{name}"))
            : Store.Root;
        Open(Shelf.Relative(Store.Root, Store.Fence.Around(() => TrialAnalysis.WriteExample(folder, name))));
    }

    public void StopRun() => Current.Job?.Stop(wait: TimeSpan.FromSeconds(1));

    public void Dispose()
    {
        watch.Dispose();
        Current.Dispose();
    }

    private void RequireNoRun()
    {
        if (Current.Job is { IsRunning: true })
        {
            throw new InputException("A run is going on. Let it finish, or stop it, before you open another analysis.");
        }
    }

    private string Unused(string stem) =>
        Shelf.Numbered(stem, "").First(name => !Path.Exists(Path.Combine(Store.Root, name)));

    private Project Opened(string name) => new(Store, name, () => Changed?.Invoke());
}
