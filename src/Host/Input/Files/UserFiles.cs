using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Files;

/// <summary>A file that was read, by its name without its folder.</summary>
internal sealed record FileDigest(string File, string Sha256);

/// <summary>Reads an analysis's files as tables, and remembers each one's hash.</summary>
/// <param name="analysis">The analysis.</param>
/// <param name="everyColumn">Whether to read even a large file's unnamed columns.</param>
/// <param name="firstBytes">The first file, if it has been read already.</param>
internal sealed class UserFiles(Analysis analysis, bool everyColumn = false, byte[]? firstBytes = null)
{
    // A larger file's unnamed columns are left unread, and a later question about one needs a new fit.
    private const int MostBytesReadWhole = 30_000_000;

    private readonly OrderedDictionary<string, FileDigest> digests = [];

    // One workbook may be every file, and one log may serve several items.
    private (string Path, byte[] Bytes)? latest = firstBytes is null ? null : (analysis.Data.File, firstBytes);
    private (string Path, string? Sheet, string? Encoding, Table Table)? latestWhole;

    public IReadOnlyList<FileDigest> Digests => digests.Values;

    /// <param name="file">The file.</param>
    /// <param name="columns">Those that it may have and the analysis names, by which its header is recognised.</param>
    /// <param name="isWhole">Whether to read the others too; null to go by its size.</param>
    public Table Read(NamedFile file, IReadOnlyCollection<string> columns, bool? isWhole = null)
    {
        var spec = file.Spec;
        var bytes = Bytes(spec);
        var request = new TableRequest(spec.File, columns)
        {
            EveryColumn = isWhole ?? (everyColumn || bytes.Length <= MostBytesReadWhole),
            Given = spec.Given,
            Sheet = spec.Sheet,
            Encoding = spec.Encoding ?? analysis.Data.Encoding,
            Section = file.Section,
            MayBeEmpty = spec is LogSpec or JoinSpec,
            OtherSheets =
            [
                .. NamedFiles
                    .All(analysis)
                    .Where(other => other.File == spec.File)
                    .Select(other => other.Sheet)
                    .OfType<string>(),
            ],
        };
        return TableOf(bytes, request, spec is LogSpec) with
        {
            Section = file.Section,
            Decimal = spec.Decimal,
            Dates = new(spec.Dates),
            UsualDates = new(analysis.Data.Dates),
        };
    }

    public string Sha256Of(FileSpec spec) => digests[spec.File].Sha256;

    private Table TableOf(byte[] bytes, TableRequest request, bool isLog)
    {
        var isKnown =
            latestWhole is var (path, sheet, encoding, whole)
            && (path, sheet, encoding) == (request.Path, request.Sheet, request.Encoding)
            && request.Columns.All(whole.Has);
        var table = isKnown ? latestWhole!.Value.Table : DataFile.Read(bytes, request);
        latestWhole = isLog ? (request.Path, request.Sheet, request.Encoding, table) : null;
        return table;
    }

    private byte[] Bytes(FileSpec spec)
    {
        if (latest?.Path != spec.File)
        {
            latest = null;
            latest = (spec.File, DataFile.Bytes(spec.File, spec.Given));
        }

        var bytes = latest.Value.Bytes;
        if (!digests.ContainsKey(spec.File))
        {
            digests[spec.File] = new(Path.GetFileName(spec.File), Sha256.Hex(bytes));
        }

        return bytes;
    }
}
