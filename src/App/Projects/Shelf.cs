using System.Collections.Concurrent;
using GpuCea.App.Forms;

namespace GpuCea.App.Projects;

/// <summary>What tells whether a file has changed.</summary>
internal sealed record FileStamp(string Path, long Length, long Written);

/// <param name="Name">Its path from the analysis's folder.</param>
/// <param name="Tables">None where it cannot be read.</param>
/// <param name="Errors">Why not.</param>
internal sealed record DataFile(string Name, IReadOnlyList<TableOutline> Tables, IReadOnlyList<Finding> Errors);

/// <summary>An analysis's data files: those that it names, and any others beside it or beside its first.</summary>
internal sealed class Shelf(Store store, string folder)
{
    private readonly ConcurrentDictionary<string, (FileStamp Stamp, string? Encoding, DataFile File)> known = [];

    /// <summary>Links, and hidden files, are passed over.</summary>
    public static IEnumerable<string> FilesIn(string folder, string pattern) =>
        Directory.Exists(folder)
            ? Directory.EnumerateFiles(folder, pattern, Visible()).Order(StringComparer.Ordinal)
            : [];

    public static IEnumerable<string> FoldersIn(string folder) =>
        Directory.Exists(folder)
            ? Directory.EnumerateDirectories(folder, "*", Visible()).Where(NoDot).Order(StringComparer.Ordinal)
            : [];

    public static string Relative(string folder, string path) => Path.GetRelativePath(folder, path).Replace('\\', '/');

    /// <summary>trial.csv, trial-2.csv and so on.</summary>
    public static IEnumerable<string> Numbered(string stem, string ending) =>
        Enumerable.Range(1, int.MaxValue).Select(copy => copy == 1 ? stem + ending : $"{stem}-{copy}{ending}");

    public List<string> DataIn(string place) =>
        store.Fence.Holds(place)
            ? [.. FilesIn(place, "*").Where(TableOutline.IsDataFile).Where(store.Fence.Holds)]
            : [];

    /// <summary>What the shelf calls a path of the analysis file; null if it can be none.</summary>
    public string? NameOf(string? path) =>
        path is null or "" || path.Contains('\0')
            ? null
            : Relative(folder, Path.GetFullPath(path.Trim().Replace('\\', '/'), folder));

    public List<FileStamp> Stamps(AnalysisText? text)
    {
        List<string> named =
        [
            .. (text is null ? [] : FileUses.PathsIn(text))
                .Select(NameOf)
                .OfType<string>()
                .Select(name => Path.GetFullPath(name, folder))
                .Where(path => store.Fence.Holds(path) && File.Exists(path)),
        ];
        var beside = named.Take(1).Select(path => Path.GetDirectoryName(path)!).Append(folder).SelectMany(DataIn);
        return
        [
            .. from path in named.Union(beside.Take(TableOutline.MostFiles))
            let file = new FileInfo(path)
            where file.Exists
            orderby path
            select new FileStamp(path, file.Length, file.LastWriteTimeUtc.Ticks),
        ];
    }

    public List<DataFile> Read(IEnumerable<FileStamp> stamps, AnalysisText? text)
    {
        var encoding = text?.Word("data.encoding");
        DataFile Of(FileStamp stamp)
        {
            if (
                known.TryGetValue(stamp.Path, out var earlier)
                && (earlier.Stamp, earlier.Encoding) == (stamp, encoding)
            )
            {
                return earlier.File;
            }

            var (tables, errors) = Attempt.ToGet(() => TableOutline.OfFile(stamp.Path, encoding));
            return (
                known[stamp.Path] = (stamp, encoding, new(Relative(folder, stamp.Path), tables ?? [], errors))
            ).File;
        }

        return [.. stamps.Select(Of)];
    }

    private static EnumerationOptions Visible() => new() { MatchCasing = MatchCasing.CaseInsensitive };

    private static bool NoDot(string path) => !Path.GetFileName(path).StartsWith('.');
}
