namespace GpuCea.Storage;

/// <summary>
/// Tries a move or a removal again while a file is in use. On Windows, virus scanners, indexers and OneDrive each hold
/// a new file for a moment.
/// </summary>
internal static class Retry
{
    private const int AccessDenied = 5;
    private const int FolderNotEmpty = 145;

    private static readonly int[] PausesInMilliseconds = [10, 20, 40, 80, 150, 300, 600, 800];

    /// <summary>Gives up after two seconds, with the step's own error.</summary>
    /// <param name="step">Something that may be done again after it has failed.</param>
    /// <param name="wait">Stands in for sleeping.</param>
    public static void WhileInUse(Action step, Action<TimeSpan>? wait = null)
    {
        foreach (var pause in PausesInMilliseconds)
        {
            try
            {
                step();
                return;
            }
            catch (Exception e) when (MeansInUse(e))
            {
                (wait ?? Thread.Sleep)(TimeSpan.FromMilliseconds(pause));
            }
        }

        step();
    }

    // Windows denies access to a move that would replace an open file, or take a folder with one inside. A deleted file
    // can also stay in its folder until it is closed.
    private static bool MeansInUse(Exception e) =>
        e switch
        {
            IOException io when DiskErrors.IsInUse(io) => true,
            IOException => OperatingSystem.IsWindows() && (e.HResult & 0xFFFF) is AccessDenied or FolderNotEmpty,
            UnauthorizedAccessException => OperatingSystem.IsWindows(),
            _ => false,
        };
}
