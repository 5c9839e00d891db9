using System.Text.RegularExpressions;

namespace GpuCea.Storage;

/// <summary>
/// A folder in which an output is written before it is moved into place. It may hold person-level data, so it is in
/// plain sight and goes when the process ends. One that a killed process left has lost its lock, and the next
/// output beside it removes it.
/// </summary>
internal sealed partial class Staging : IDisposable
{
    private const string Prefix = OutputFolder.WorkspaceName + "-";
    private const string LockName = "lock";
    private const int Attempts = 5;

    private readonly Lock gate = new();
    private readonly string folder;
    private readonly FileStream held;
    private bool isRemoved;

    private Staging(string folder, FileStream held)
    {
        this.folder = folder;
        this.held = held;
    }

    /// <summary>Where the output is to be written.</summary>
    public string Files => Path.Combine(folder, "files");

    // GpuCea 0.1.0 hid its staging, as .gpucea-NAME.
    [GeneratedRegex($@"^({Prefix}|\.gpucea-)[a-z0-5]{{8}}\.[a-z0-5]{{3}}$")]
    private static partial Regex Name { get; }

    public static Staging In(string parent)
    {
        for (var attempt = 0; attempt < Attempts; attempt++)
        {
            // Until it is locked, another process may take a new folder for an abandoned one.
            var folder = Directory.CreateDirectory(Path.Combine(parent, Prefix + Path.GetRandomFileName()));
            if (TryLock(folder.FullName) is { } staging)
            {
                AppDomain.CurrentDomain.ProcessExit += staging.OnExit;
                return staging;
            }
        }

        throw new IOException($"Cannot lock a file in {parent}. Choose another place with --out.");
    }

    public static void RemoveAbandoned(string parent) =>
        Quietly(() =>
        {
            foreach (var found in new DirectoryInfo(parent).GetDirectories("*gpucea-*"))
            {
                if (found.LinkTarget is null && Name.IsMatch(found.Name))
                {
                    Quietly(() => TryLock(found.FullName)?.Dispose());
                }
            }
        });

    /// <summary>Moves the files out, and keeps the end of the process from removing some of them meanwhile.</summary>
    public void Deliver(Action move)
    {
        lock (gate)
        {
            if (isRemoved)
            {
                throw new OperationCanceledException();
            }

            // Where a file system has no locks, another process may have cleared part of the output away.
            if (!File.Exists(Path.Combine(folder, LockName)))
            {
                throw new IOException($"{folder} was removed while it was being written. Run the command again.");
            }

            move();
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            isRemoved = true;
            Quietly(() => Retry.WhileInUse(() => Directory.Delete(Files, recursive: true)));
            held.Dispose();
            Quietly(() => Retry.WhileInUse(() => Directory.Delete(folder, recursive: true)));
        }

        AppDomain.CurrentDomain.ProcessExit -= OnExit;
    }

    private static Staging? TryLock(string folder)
    {
        try
        {
            return FileLock.Exclusive(Path.Combine(folder, LockName)) is { } held ? new Staging(folder, held) : null;
        }
        catch (Exception e) when (e is DirectoryNotFoundException or FileNotFoundException)
        {
            return null;
        }
    }

    // Clearing up must not hide the failure that led to it, and the next output tries again.
    private static void Quietly(Action clear)
    {
        try
        {
            clear();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException) { }
    }

    private void OnExit(object? sender, EventArgs e) => Dispose();
}
