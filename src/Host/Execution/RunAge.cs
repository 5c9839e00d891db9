using GpuCea.Input;
using GpuCea.Input.Keys;
using GpuCea.Models.Analyses;
using GpuCea.Storage;
using GpuCea.Sweeps;

namespace GpuCea.Execution;

/// <summary>Holds a saved run against an analysis as it stands, without opening its draws.</summary>
internal sealed class RunAge(string folder)
{
    private readonly RunRecord record = RunFolder.Record(folder);

    public bool HasOtherKeys(Analysis analysis)
    {
        static string Keys(Analysis each) => AnalysisJson.Text(AnalysisKeys.Settings(each));
        var saved =
            record.Kind == RunFolder.SweepKind
                ? record.Read(ScenariosFile.Name, path => ScenariosFile.Read(path).BaseCase)?.Analysis
                : record.Read(json =>
                    new Errors().Try(() => AnalysisJson.Read(json.GetProperty("analysis"), folder).Resolve())
                );
        return saved is null || Keys(saved) != Keys(analysis);
    }

    public bool HasOtherData(Analysis analysis)
    {
        // The earliest runs had one file, and kept its digest alone.
        var saved = record.Read(json =>
            json.TryGetProperty("data_files", out var files)
                ? files.EnumerateArray().ToLookup(file => file.Text("file"), file => file.Text("sha256"))
                : new[] { json.Text("data_sha256") }.ToLookup(_ => Path.GetFileName(analysis.Data.File))
        );
        string? DigestOf(string path) => new Errors().Try(() => Sha256.Hex(Paths.Read(path, Limits.FileBytes)));
        return NamedFiles
            .All(analysis)
            .Where(spec => spec.Given is null)
            .Select(spec => spec.File)
            .Distinct()
            .Any(path =>
                saved[Path.GetFileName(path)] is var digests && digests.Any() && !digests.Contains(DigestOf(path))
            );
    }
}
