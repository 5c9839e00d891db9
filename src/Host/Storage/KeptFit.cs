namespace GpuCea.Storage;

/// <summary>
/// Saves a finished fit that could not take its place, in a folder inside the one that it was meant for.
/// </summary>
internal static class KeptFit
{
    private const string FolderName = "gpucea-new-fit";

    /// <summary>Returns where it is, or null if it could not be saved either.</summary>
    /// <param name="staged">Where the fit was written.</param>
    /// <param name="names">All of its files.</param>
    /// <param name="root">The folder that it was meant for.</param>
    /// <param name="isHalfMoved">Whether a swap is still to be undone, which needs the staged files to stay.</param>
    public static string? TrySave(string staged, List<string> names, string root, bool isHalfMoved)
    {
        var kept = Enumerable
            .Range(1, int.MaxValue)
            .Select(number =>
                Path.Combine(root, number == 1 ? FolderName : FormattableString.Invariant($"{FolderName}-{number}"))
            )
            .First(path => !Path.Exists(path));

        // A move needs no space, but Windows refuses it while any of the files is open.
        var isMoved = !isHalfMoved && Succeeds(() => Retry.WhileInUse(() => Directory.Move(staged, kept)));
        if (isMoved || Succeeds(() => Copy(names, staged, root, kept)))
        {
            return kept;
        }

        Succeeds(() => Retry.WhileInUse(() => Directory.Delete(kept, recursive: true)));
        return null;
    }

    // A file that is no longer staged has arrived in the root.
    private static void Copy(List<string> names, string staged, string root, string kept)
    {
        foreach (var name in names.OrderBy(name => name == RunRecord.FileName))
        {
            var (from, to) = (File.Exists(Path.Combine(staged, name)) ? staged : root, Path.Combine(kept, name));
            Directory.CreateDirectory(Path.GetDirectoryName(to)!);
            File.Copy(Path.Combine(from, name), to);
        }
    }

    private static bool Succeeds(Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
