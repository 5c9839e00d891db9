namespace GpuCea.Storage;

/// <summary>
/// Moves staged files into a run's folder, all or none. The earlier run.json leaves first and the new one arrives last,
/// and a journal lets <see cref="Undo"/> put the earlier run back after a failure or a kill in between.
/// </summary>
internal sealed class FolderSwap(string root, string workspace)
{
    private readonly string journal = Path.Combine(workspace, "journal");
    private readonly string earlier = Path.Combine(workspace, "earlier");

    public bool WasInterrupted => File.Exists(journal);

    /// <summary>Every file under a folder, by its path from there.</summary>
    public static List<string> FilesUnder(string folder) =>
        [
            .. Directory
                .GetFiles(folder, "*", SearchOption.AllDirectories)
                .Select(file => Path.GetRelativePath(folder, file).Replace(Path.DirectorySeparatorChar, '/')),
        ];

    public static void Move(string name, string from, string to)
    {
        var target = Path.Combine(to, name);
        Directory.CreateDirectory(Path.GetDirectoryName(target)!);
        Retry.WhileInUse(() => File.Move(Path.Combine(from, name), target));
    }

    /// <param name="staged">A folder in the workspace, with its run.json.</param>
    /// <param name="leaving">The earlier run's files.</param>
    public void Run(string staged, IReadOnlyList<string> leaving)
    {
        List<string> arriving = [.. FilesUnder(staged).OrderBy(name => name == RunRecord.FileName)];
        if (leaving.Count > 0)
        {
            arriving.ForEach(name => Retry.WhileInUse(() => FlushToDisk(Path.Combine(staged, name))));
        }

        File.WriteAllLines(journal + ".new", [Path.GetRelativePath(workspace, staged), .. arriving]);
        Retry.WhileInUse(() => File.Move(journal + ".new", journal));
        try
        {
            foreach (var name in leaving.OrderBy(name => name != RunRecord.FileName))
            {
                Move(name, root, earlier);
            }

            arriving.ForEach(name => Move(name, staged, root));
            RemoveEmptyFolders(leaving);
        }
        finally
        {
            Undo();
        }
    }

    /// <summary>
    /// Reverses a swap that did not end, and clears up after one that did. It may itself be interrupted and run again.
    /// </summary>
    public void Undo()
    {
        if (!WasInterrupted)
        {
            return;
        }

        var lines = File.ReadAllLines(journal);
        var staged = Path.Combine(workspace, lines[0]);
        if (RunRecord.IsIn(staged))
        {
            List<string> arrived = [.. lines.Skip(1).Where(name => !File.Exists(Path.Combine(staged, name)))];
            arrived.ForEach(name => Move(name, root, staged));
            RemoveEmptyFolders(arrived);
            var left = Directory.Exists(earlier) ? FilesUnder(earlier) : [];
            foreach (var name in left.OrderBy(name => name == RunRecord.FileName))
            {
                Move(name, earlier, root);
            }
        }

        if (Directory.Exists(earlier))
        {
            Retry.WhileInUse(() => Directory.Delete(earlier, recursive: true));
        }

        Retry.WhileInUse(() => File.Delete(journal));
    }

    // Without this, a power cut could take the new files after the earlier ones have gone.
    private static void FlushToDisk(string path)
    {
        using var file = File.OpenHandle(path, FileMode.Open, FileAccess.Write);
        RandomAccess.FlushToDisk(file);
    }

    private void RemoveEmptyFolders(IEnumerable<string> files)
    {
        foreach (var file in files)
        {
            for (
                var inner = Path.GetDirectoryName(file);
                !string.IsNullOrEmpty(inner);
                inner = Path.GetDirectoryName(inner)
            )
            {
                var folder = new DirectoryInfo(Path.Combine(root, inner));
                if (folder is { Exists: true, LinkTarget: null } && !folder.EnumerateFileSystemInfos().Any())
                {
                    Retry.WhileInUse(folder.Delete);
                }
            }
        }
    }
}
