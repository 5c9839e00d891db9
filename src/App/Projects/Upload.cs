using System.Security.Cryptography;
using System.Text.RegularExpressions;

namespace GpuCea.App.Projects;

/// <summary>Takes in a file that was dropped on the page. It is kept only if it can be read, and replaces none.</summary>
internal static partial class Upload
{
    // Windows has devices of these names in every folder.
    [GeneratedRegex(@"[\x00-\x1F<>:""|?*]|^(?=(con|prn|aux|nul|com\d|lpt\d)\s*(\.|$))", RegexOptions.IgnoreCase)]
    private static partial Regex Unsafe { get; }

    /// <returns>What became of it, where that is not what the user would expect; else null.</returns>
    public static async Task<string?> Keep(Project project, string givenName, long length, Func<Stream> open)
    {
        var name = Unsafe.Replace(givenName.Split('/', '\\')[^1], "_").Trim();
        Refuse(project, name, length);
        using var passing = project.Store.NewPassing();
        var staged = Path.Combine(passing.Path, name);
        await using (var source = open())
        await using (var file = File.Create(staged))
        {
            await source.CopyToAsync(file);
        }

        return await Task.Run(() => Place(project, staged, name));
    }

    private static void Refuse(Project project, string name, long length)
    {
        var fault =
            !TableOutline.IsDataFile(name)
                ? $"is not named as a data file. Choose one that ends in {string.Join(", ", TableOutline.Extensions)}."
            : name.Length > 120 ? "has too long a name. Shorten it."
            : length > TableOutline.MostBytes
                ? $"is past the limit of {TableOutline.MostBytes / 1e6:N0} MB. Leave out what the analysis does not need."
            : project.Shelf.DataIn(project.Folder).Count >= TableOutline.MostFiles
                ? $"is past the limit of {TableOutline.MostFiles} data files in a folder."
            : null;
        if (fault is not null)
        {
            throw new InputException($"{name} {fault}");
        }
    }

    private static string? Place(Project project, string staged, string name)
    {
        TableOutline.OfFile(staged);
        Directory.CreateDirectory(project.Fence.Require(project.Folder));
        foreach (var own in Shelf.Numbered(Path.GetFileNameWithoutExtension(name), Path.GetExtension(name)))
        {
            var path = Path.Combine(project.Folder, own);
            if (project.Fence.Holds(path) && !Path.Exists(path))
            {
                project.Fence.Move(staged, path);
                return own == name ? null : $"There is another {name} here already, so the new one is kept as {own}.";
            }

            if (project.Fence.Holds(path) && File.Exists(path) && Digest(path) == Digest(staged))
            {
                return $"{name} is here already{(own == name ? "" : $", as {own}")}.";
            }
        }

        return null;
    }

    private static string Digest(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        return Convert.ToHexString(SHA256.HashData(file));
    }
}
