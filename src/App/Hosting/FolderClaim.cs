using System.Text.RegularExpressions;
using GpuCea.App.Projects;

namespace GpuCea.App.Hosting;

/// <summary>Lets one app at a time have a folder, and tells a second start where the first one is.</summary>
internal sealed partial class FolderClaim(FileStream held, string note) : IDisposable
{
    private static string Owner => $"{Environment.UserName} on {Environment.MachineName}";

    [GeneratedRegex("^http://127\\.0\\.0\\.1:[0-9]+/[0-9a-f]+/$")]
    private static partial Regex Address { get; }

    /// <summary>Null where another has it. The system frees it however the process ends.</summary>
    public static FolderClaim? Try(Store store)
    {
        var path = store.PathOf("lock");
        try
        {
            return new(new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None), store.PathOf("address"));
        }
        catch (IOException) when (File.Exists(path) && File.Exists(store.PathOf("address")))
        {
            return null;
        }
    }

    public static string AddressOfOwner(Store store)
    {
        try
        {
            if (
                File.ReadAllLines(store.PathOf("address")) is [var owner, var address]
                && owner == Owner
                && Address.IsMatch(address)
            )
            {
                return address;
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // It is someone else's.
        }

        throw new InputException(
            $"Someone else has {store.Root} open in GpuCea. Ask them to close it, or work in a copy."
        );
    }

    public void Publish(string address)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        File.Delete(note);
        using var file = new StreamWriter(note, options);
        file.Write($"{Owner}\n{address}\n");
    }

    public void Dispose()
    {
        Attempt.To(() => File.Delete(note));
        held.Dispose();
    }
}
