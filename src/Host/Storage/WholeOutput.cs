namespace GpuCea.Storage;

/// <summary>
/// Writes a file, or a folder of files, in a <see cref="Staging"/> and then moves it, so that a
/// failure leaves no half of it.
/// </summary>
internal static class WholeOutput
{
    /// <param name="path">Where the output belongs.</param>
    /// <param name="force">Whether files that are there already may be replaced.</param>
    /// <param name="write">Creates a file or a folder at the path that it is given.</param>
    public static void Write(string path, bool force, Action<string> write)
    {
        // Moving a file into place would replace a device such as /dev/null, and not write to it.
        if (string.IsNullOrWhiteSpace(path) || Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev" or "/dev/fd")
        {
            throw Codes.BadOutput.Error($"Cannot write to \"{path}\". Name an ordinary file or folder with --out.");
        }

        Input.Fence.RequireWhole(path);
        var target = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        var parent = Path.GetDirectoryName(target)
            ?? throw Codes.BadOutput.Error($"Cannot write to {path}. Name a file or a folder inside it.");
        var near = Directory.Exists(target) ? target : parent;
        while (!Directory.Exists(near))
        {
            near = (File.Exists(near) ? null : Path.GetDirectoryName(near))
                ?? throw Codes.BadOutput.Error($"Cannot write to {path}: {near} is not a folder.");
        }

        // An earlier attempt was staged beside the target, if that was not yet a folder.
        Staging.RemoveAbandoned(parent);
        Staging.RemoveAbandoned(near);

        using var staging = Staging.In(near);
        write(Path.Combine(Directory.CreateDirectory(staging.Files).FullName, Path.GetFileName(target)));
        staging.Deliver(() =>
        {
            var names = FolderSwap.FilesUnder(staging.Files);
            if (File.Exists(target) && !names.Contains(Path.GetFileName(target)))
            {
                throw Codes.BadOutput.Error(
                    $"{path} is a file, and this needs a folder. Choose another name with --out."
                );
            }

            // An inspection may have been in the folder first.
            bool Replaces(string name) =>
                force
                || (
                    name == $"{Path.GetFileName(target)}/{FindingsTable.Name}"
                    && FindingsTable.IsOne(Path.Combine(parent, name))
                );
            names.ForEach(name => RequireRoom(Path.Combine(parent, name), Replaces(name)));
            foreach (var name in names)
            {
                var place = Path.Combine(parent, name);
                Directory.CreateDirectory(Path.GetDirectoryName(place)!);
                Retry.WhileInUse(() => File.Move(Path.Combine(staging.Files, name), place, Replaces(name)));
            }
        });
    }

    private static void RequireRoom(string file, bool force)
    {
        var fault =
            Directory.Exists(file) ? "is a folder. Name a file with --out."
            : !File.Exists(file) ? null
            : !force ? "exists already. Add --force to replace it, or choose another name with --out."
            : FileLock.IsHeld(file) ? "is open in another program, such as Excel. Close it and run this again."
            : null;
        if (fault is not null)
        {
            throw Codes.BadOutput.Error($"{file} {fault}");
        }
    }
}
