using System.IO.Compression;

namespace GpuCea.App.Projects;

/// <summary>A file that is ready for the browser to fetch.</summary>
internal sealed record Download(string Id, string Name, byte[] Content, IReadOnlyList<Finding> Findings);

/// <summary>Makes the files that users take away, and holds the last few in memory.</summary>
internal sealed class Downloads
{
    private const int MostHeld = 4;

    private readonly Lock gate = new();
    private List<Download> held = [];

    public Download? Find(string id) => held.Find(each => each.Id == id);

    /// <param name="project">The project.</param>
    /// <param name="format">One of the library's exports; or csv or svg, for the report's own files of that kind.</param>
    /// <param name="name">The file's. A folder's is a zip file's.</param>
    /// <param name="fit">The base case.</param>
    /// <param name="sweep">Any sensitivity analyses to go with it.</param>
    public Download Make(Project project, string format, string name, Run fit, Run? sweep) =>
        project.Fence.Around(() =>
        {
            using var passing = project.Store.NewPassing();
            var path = Path.Combine(passing.Path, name.EndsWith(".zip", StringComparison.Ordinal) ? "folder" : name);
            var (results, beside) = (SavedFit.Open(fit.Folder), sweep is null ? null : SavedSweep.Open(sweep.Folder));
            IReadOnlyList<Finding> findings = [];
            if (format is "csv" or "svg")
            {
                results.WriteReport(path);
                beside?.WriteReport(Path.Combine(path, "sensitivity"));
            }
            else
            {
                findings = results.Export(
                    format,
                    path,
                    new() { Sweep = format is "docx" or "xlsx" or "html" ? beside : null }
                );
            }

            var content = File.Exists(path)
                ? File.ReadAllBytes(path)
                : Zipped(path, format is "csv" or "svg" ? $"*.{format}" : "*");
            var made = new Download(Path.GetRandomFileName(), name, content, findings);
            lock (gate)
            {
                held = [.. held.TakeLast(MostHeld - 1), made];
            }

            return made;
        });

    // The findings may quote people's ids and values.
    private static byte[] Zipped(string folder, string pattern)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            var files = Directory.GetFiles(folder, pattern, SearchOption.AllDirectories);
            foreach (
                var file in files
                    .Where(file => Path.GetFileName(file) is not "findings.csv")
                    .Order(StringComparer.Ordinal)
            )
            {
                zip.CreateEntryFromFile(file, Shelf.Relative(folder, file));
            }
        }

        return bytes.ToArray();
    }
}
