namespace GpuCea.Storage;

/// <summary>Locks that the operating system releases when their process ends, however it ends.</summary>
internal static class FileLock
{
    /// <summary>Null where another process has the lock. The file goes when it is released.</summary>
    public static FileStream? Exclusive(string path) =>
        TryOpen(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, FileOptions.DeleteOnClose);

    /// <summary>Null where another process has the exclusive lock.</summary>
    public static FileStream? Shared(string path) =>
        TryOpen(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.Read, FileOptions.None);

    /// <summary>Whether another program keeps a file open, as Excel does, and for longer than a scanner would.</summary>
    /// <param name="path">The file.</param>
    /// <param name="wait">Stands in for sleeping.</param>
    public static bool IsHeld(string path, Action<TimeSpan>? wait)
    {
        try
        {
            Retry.WhileInUse(() => File.OpenHandle(path, share: FileShare.None).Dispose(), wait);
            return false;
        }
        catch (IOException e) when (DiskErrors.IsInUse(e))
        {
            return true;
        }
    }

    public static bool IsHeld(string path) => IsHeld(path, wait: null);

    private static FileStream? TryOpen(
        string path,
        FileMode mode,
        FileAccess access,
        FileShare share,
        FileOptions options
    )
    {
        try
        {
            return new FileStream(path, mode, access, share, bufferSize: 0, options);
        }
        catch (IOException e) when (DiskErrors.IsInUse(e))
        {
            return null;
        }
    }
}
