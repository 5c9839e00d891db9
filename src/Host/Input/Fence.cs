namespace GpuCea.Input;

/// <summary>The folder that a call's files must lie in, if its caller has named one. It flows to the call's threads.</summary>
internal static class Fence
{
    private static readonly AsyncLocal<string?> Current = new();

    public static T Around<T>(string folder, Func<T> work)
    {
        var outer = Current.Value;
        Current.Value = folder;
        try
        {
            return work();
        }
        finally
        {
            Current.Value = outer;
        }
    }

    public static bool Allows(string path) => Current.Value is not { } folder || Holds(folder, path);

    /// <summary>No link is followed, wherever it leads, and nothing outside the folder is even looked for.</summary>
    public static bool Holds(string folder, string path)
    {
        var steps = Path.GetRelativePath(folder, Path.GetFullPath(path));
        var names = steps.Split(Path.DirectorySeparatorChar);
        return steps is "."
            || (
                !Path.IsPathRooted(steps)
                && names[0] is not ".."
                && names.Index().All(step => !IsLink(Path.Combine([folder, .. names[..(step.Index + 1)]])))
            );
    }

    public static void Require(string path)
    {
        if (!Allows(path))
        {
            throw Codes.BadFile.Error(
                path,
                $"this is outside the folder {Current.Value}, or is reached through a link, and only what lies "
                    + "in that folder is used. Put the file itself there."
            );
        }
    }

    /// <summary>The same of everything in a folder too.</summary>
    public static void RequireWhole(string path)
    {
        Require(path);
        if (Current.Value is not null && Directory.Exists(path))
        {
            foreach (var inner in new DirectoryInfo(path).EnumerateFileSystemInfos())
            {
                if (inner is DirectoryInfo || inner.LinkTarget is not null)
                {
                    RequireWhole(inner.FullName);
                }
            }
        }
    }

    private static bool IsLink(string path) => new FileInfo(path).LinkTarget is not null;
}
