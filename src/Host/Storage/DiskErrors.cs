namespace GpuCea.Storage;

/// <summary>
/// Tells apart the failures of a disk that users can put right. The codes are Win32's on Windows and errno elsewhere.
/// </summary>
internal static class DiskErrors
{
    public static bool IsInUse(IOException e) => Is(e, windows: [32, 33], linux: [11], mac: [35]);

    /// <summary>No space, or none left in the user's quota.</summary>
    public static bool IsFull(IOException e) => Is(e, windows: [39, 112], linux: [28, 122], mac: [28, 69]);

    public static bool IsReadOnly(Exception e) =>
        e is UnauthorizedAccessException || (e is IOException io && Is(io, windows: [19], linux: [30], mac: [30]));

    private static bool Is(IOException e, int[] windows, int[] linux, int[] mac) =>
        OperatingSystem.IsWindows()
            ? windows.Contains(e.HResult & 0xFFFF)
            : (OperatingSystem.IsMacOS() ? mac : linux).Contains(e.HResult);
}
