using GpuCea.Input;

namespace GpuCea;

/// <summary>Keeps the library to one folder, whatever paths an analysis names. No link inside it is followed.</summary>
public sealed class FolderFence
{
    /// <param name="folder">The folder.</param>
    public FolderFence(string folder)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(folder);
        Folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
    }

    /// <summary>Its full path.</summary>
    public string Folder { get; }

    /// <summary>Whether a file or folder, which need not exist, lies inside and is reached through no link.</summary>
    public bool Holds(string path) => Fence.Holds(Folder, path);

    /// <summary>Returns the path.</summary>
    /// <exception cref="InputException">It is not one that the fence <see cref="Holds"/>.</exception>
    public string Require(string path) =>
        Around(() =>
        {
            Fence.Require(path);
            return path;
        });

    /// <summary>Moves a file within the folder, and waits a moment if another program, such as a virus scanner, has it open.</summary>
    /// <exception cref="InputException">Either path is not one that the fence <see cref="Holds"/>.</exception>
    /// <exception cref="IOException">It could not be moved.</exception>
    public void Move(string from, string to, bool replace = false) =>
        Storage.Retry.WhileInUse(() => File.Move(Require(from), Require(to), replace));

    /// <summary>Makes some calls of the library, which throw an <see cref="InputException"/> at any other path.</summary>
    public T Around<T>(Func<T> calls)
    {
        ArgumentNullException.ThrowIfNull(calls);
        return Fence.Around(Folder, calls);
    }

    /// <inheritdoc cref="Around{T}"/>
    public void Around(Action calls)
    {
        ArgumentNullException.ThrowIfNull(calls);
        Around(() =>
        {
            calls();
            return true;
        });
    }
}
