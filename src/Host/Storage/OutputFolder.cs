namespace GpuCea.Storage;

/// <summary>
/// The right to write a run to a folder. Work is staged inside it and committed at once, so that an earlier run stays
/// whole until the new one is, and no file that GpuCea did not write is touched.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    public const string WorkspaceName = "gpucea-unfinished";
    private const string LockName = ".gpucea-lock";

    private readonly List<string> created = [];
    private readonly FolderSwap swap;
    private readonly bool shared;
    private FileStream? held;

    private OutputFolder(string path, bool shared)
    {
        Root = path;
        Workspace = Path.Combine(path, WorkspaceName);
        this.shared = shared;
        swap = new FolderSwap(Root, Workspace);
    }

    public string Root { get; }

    /// <summary>Where unfinished work is kept.</summary>
    public string Workspace { get; }

    /// <summary>
    /// Where a sweep keeps its finished fits until it has them all. Unlike <see cref="Stage"/>'s,
    /// these outlast the process.
    /// </summary>
    public string SweepsInProgress => Path.Combine(Workspace, "sweeps");

    private string Scratch => Path.Combine(Workspace, "scratch");

    /// <summary>Takes the folder, creating it if need be, or refuses.</summary>
    /// <param name="path">The folder.</param>
    /// <param name="shared">Let other shards of a sweep work here too. Such a claim cannot commit.</param>
    public static OutputFolder Claim(string path, bool shared = false)
    {
        Input.Fence.RequireWhole(path);
        var folder = new OutputFolder(path, shared);
        try
        {
            folder.Take();
            return folder;
        }
        catch (Exception e)
        {
            folder.Dispose();
            if (DiskErrors.IsReadOnly(e))
            {
                throw Codes.BadOutput.Error(
                    $"Cannot write to {path}: it is read-only, or you lack the permission. Choose another folder."
                );
            }

            throw;
        }
    }

    /// <summary>Puts back a run that a killed process was replacing.</summary>
    public static void Recover(string path)
    {
        if (new FolderSwap(path, Path.Combine(path, WorkspaceName)).WasInterrupted)
        {
            Claim(path).Dispose();
        }
    }

    /// <summary>Refuses, before any work is done, where a run with these files could not be committed.</summary>
    public void RequireRoom(IReadOnlyList<string> names, bool force)
    {
        if (RunRecord.IsIn(Root) && !force)
        {
            throw Codes.BadOutput.Error(
                $"{Root} already holds a finished run. Add --force to replace it, or choose another folder with --out."
            );
        }

        RequireReplaceable(names, EarlierFiles(names, force));
    }

    /// <summary>The names of the folders under <see cref="SweepsInProgress"/> that hold anything.</summary>
    public List<string> UnfinishedSweeps() =>
        Directory.Exists(SweepsInProgress)
            ?
            [
                .. new DirectoryInfo(SweepsInProgress)
                    .GetDirectories()
                    .Where(sweep => sweep.EnumerateFiles("*", SearchOption.AllDirectories).Any())
                    .Select(sweep => sweep.Name),
            ]
            : [];

    /// <summary>A new, empty folder that is removed with this claim.</summary>
    public string Stage(string name) => Directory.CreateDirectory(Path.Combine(Scratch, name)).FullName;

    /// <summary>Frees the space of all that has been staged.</summary>
    public void DiscardStaged() => Remove(Scratch);

    /// <summary>Replaces any earlier run with the staged one, and discards all other unfinished work.</summary>
    public void Commit(string staged, bool force)
    {
        var arriving = FolderSwap.FilesUnder(staged);
        Swap(staged, arriving, EarlierFiles(arriving, force));
        Remove(Workspace);
    }

    /// <summary>
    /// As <see cref="Commit"/>; but a fit that cannot be moved into place is kept where the error says.
    /// </summary>
    public void CommitOrKeep(string staged, bool force)
    {
        var names = FolderSwap.FilesUnder(staged);
        try
        {
            Commit(staged, force);
        }
        catch (Exception e) when (e is InputException or IOException or UnauthorizedAccessException)
        {
            if (!RunRecord.IsIn(staged) || KeptFit.TrySave(staged, names, Root, swap.WasInterrupted) is not { } kept)
            {
                throw;
            }

            var cause =
                e is InputException
                    ? e.Message
                    : $"The new fit could not be moved into {Root}: {e.Message.TrimEnd('.')}.";
            var message = $"{cause} The new fit is kept in {kept}, a whole run that you can use there or move.";
            throw e is IOException io && DiskErrors.IsFull(io)
                ? new IOException(message, e)
                : Codes.BadOutput.Error(message);
        }
    }

    /// <summary>Adds staged files to the finished run, in place of any of its own with the same names.</summary>
    public void Add(string staged)
    {
        var record = RunRecord.Read(Root);
        record.Extend(staged);
        var arriving = FolderSwap.FilesUnder(staged);
        Swap(staged, arriving, [.. record.OwnFiles().Intersect(arriving)]);
    }

    public void Dispose()
    {
        if (held is not null && !shared && !swap.WasInterrupted)
        {
            Remove(UnfinishedSweeps().Count > 0 ? Scratch : Workspace);
        }

        held?.Dispose();
        held = null;
        if (shared && created.Count > 0 && Directory.Exists(Root) && !Directory.Exists(SweepsInProgress))
        {
            ClearIfAlone();
        }

        static bool IsEmpty(string folder) =>
            Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any();
        foreach (var folder in created.TakeWhile(IsEmpty))
        {
            Remove(folder, recursive: false);
        }
    }

    // Clearing up must not hide the failure that led to it, and the next claim tries again.
    private static void Remove(string folder, bool recursive = true)
    {
        try
        {
            if (Directory.Exists(folder))
            {
                Retry.WhileInUse(() => Directory.Delete(folder, recursive));
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException) { }
    }

    // A shard that never began leaves no folder, unless others are at work in it.
    private void ClearIfAlone()
    {
        using var alone = FileLock.Exclusive(Path.Combine(Root, LockName));
        if (alone is not null && !Directory.Exists(SweepsInProgress))
        {
            Remove(Workspace);
        }
    }

    private void Take()
    {
        for (
            var folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(Root));
            folder is not null && !Directory.Exists(folder);
            folder = Path.GetDirectoryName(folder)
        )
        {
            created.Add(
                File.Exists(folder)
                    ? throw Codes.BadOutput.Error(
                        $"{folder} is a file, and a run needs a folder. Choose another with --out."
                    )
                    : folder
            );
        }

        Directory.CreateDirectory(Root);
        var lockFile = Path.Combine(Root, LockName);
        held = (shared ? FileLock.Shared(lockFile) : FileLock.Exclusive(lockFile))
            ?? throw Codes.BadOutput.Error(
                $"Another gpucea is writing to {Root}. Wait for it to finish, or choose another folder."
            );
        if (!shared)
        {
            swap.Undo();
            Remove(Scratch);
        }

        Directory.CreateDirectory(Workspace);
    }

    private List<string> EarlierFiles(IEnumerable<string> arriving, bool force)
    {
        // A run that has lost its list of files is still known by the two that nothing else writes side by side.
        var isDamagedRun =
            force
            && File.Exists(Path.Combine(Root, TrialFile.Name))
            && File.Exists(Path.Combine(Root, ImputationsFile.Name));
        try
        {
            if (RunRecord.IsIn(Root))
            {
                return [.. RunRecord.Read(Root).OwnFiles()];
            }
        }
        catch (InputException) when (isDamagedRun) { }
        catch (InputException e)
        {
            throw Codes.BadOutput.Error(
                $"{e.Message} GpuCea cannot tell which files there are its own, "
                    + "so delete the folder yourself or choose another."
            );
        }

        // An inspection may have been here first.
        bool IsOwn(string name) =>
            isDamagedRun
                ? File.Exists(Path.Combine(Root, name))
                : name == FindingsTable.Name && FindingsTable.IsOne(Path.Combine(Root, name));
        return [.. arriving.Where(IsOwn)];
    }

    private void RequireReplaceable(IEnumerable<string> arriving, List<string> leaving)
    {
        var added = arriving.Except(leaving).Select(name => Path.Combine(Root, name));
        if (added.FirstOrDefault(Path.Exists) is { } foreign)
        {
            throw Codes.BadOutput.Error(
                $"{foreign} is in the way, and is no part of a finished run of GpuCea. "
                    + "Move it, or choose another folder."
            );
        }

        if (!shared && leaving.Select(name => Path.Combine(Root, name)).FirstOrDefault(FileLock.IsHeld) is { } open)
        {
            throw Codes.BadOutput.Error(
                $"{open} is open in another program, such as Excel. "
                    + "Close it to have it replaced; the earlier run is unchanged."
            );
        }
    }

    private void Swap(string staged, List<string> arriving, List<string> leaving)
    {
        RequireReplaceable(arriving, leaving);
        swap.Run(staged, leaving);
    }
}
