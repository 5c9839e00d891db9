using System.Text.Json;

namespace GpuCea.App.Projects;

/// <summary>The app's own corner of the folder. Nothing in it is needed to repeat an analysis.</summary>
internal sealed class Store
{
    private const string Own = ".gpucea-app";
    private const string Passing = "passing";

    public Store(string folder)
    {
        if (string.IsNullOrWhiteSpace(folder) || File.Exists(folder))
        {
            throw new InputException(
                $"\"{folder}\" is not a folder. Name the folder that holds your files, or a new one."
            );
        }

        Fence = new(folder);
        Directory.CreateDirectory(PathOf(""));
    }

    public FolderFence Fence { get; }

    public string Root => Fence.Folder;

    public string PathOf(string name) => Fence.Require(Path.Combine(Root, Own, name));

    /// <summary>Null where there is none, or it is damaged.</summary>
    public T? Read<T>(string name)
        where T : class =>
        Attempt.ToGet(() => JsonSerializer.Deserialize<T>(File.ReadAllText(PathOf(name)), Strictly)).Value;

    public void Write<T>(string name, T value)
    {
        var (path, staged) = (PathOf(name), PathOf(name + ".new"));
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.Delete(staged);
        File.WriteAllText(staged, JsonSerializer.Serialize(value));
        Fence.Move(staged, path, replace: true);
    }

    /// <summary>A folder for an upload or a download on its way.</summary>
    public PassingFolder NewPassing() =>
        new(Directory.CreateDirectory(PathOf(Path.Combine(Passing, Path.GetRandomFileName()))).FullName);

    /// <summary>Removes any that a killed app left, since they may hold people's data.</summary>
    public void ClearPassing() => Attempt.To(() => Directory.Delete(PathOf(Passing), recursive: true));

    private static JsonSerializerOptions Strictly { get; } =
        new() { RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true };
}

internal sealed record PassingFolder(string Path) : IDisposable
{
    public void Dispose() => Attempt.To(() => Directory.Delete(Path, recursive: true));
}
