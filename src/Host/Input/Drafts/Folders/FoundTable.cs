using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Drafts.Folders;

/// <summary>One file of a folder, or one sheet of a workbook, whose part in the trial is yet to be guessed.</summary>
internal sealed class FoundTable(string path, Table table)
{
    public FileSpec Spec { get; } = new(path) { Sheet = table.Sheet };

    public Table Table => table;

    public Contents Contents { get; } = new(new Values(table, [], null));

    /// <summary>Its sheet's name, or its file's without the extension.</summary>
    public string Name => table.Sheet ?? Paths.Stem(path);

    /// <summary>The same as a message gives it.</summary>
    public string Called => Path.GetFileName(path) + (table.Sheet is null ? "" : $", sheet {table.Sheet}");

    /// <summary>Those that hold something, each name once.</summary>
    public IEnumerable<Column> Columns =>
        table
            .Columns.Where(column => table.RowCount == 0 || column.Entries.Any(entry => !entry.IsMissing))
            .DistinctBy(column => Spelling.Fold(column.Name));

    /// <summary>Every table of a folder's data files, or of one file.</summary>
    /// <param name="path">The folder or the file.</param>
    /// <param name="leftOut">Told of each that cannot be read.</param>
    public static List<FoundTable> In(string path, List<string> leftOut)
    {
        List<FoundTable> found = [];
        void Try(Action read)
        {
            try
            {
                read();
            }
            catch (InputException refusal)
            {
                leftOut.Add(refusal.Findings[0].Message);
            }
        }

        foreach (var file in Directory.Exists(path) ? FilesIn(path) : [path])
        {
            Try(() =>
            {
                var bytes = DataFile.Bytes(file, given: null);
                var request = new TableRequest(file, []) { MayBeEmpty = true };
                foreach (var sheet in DataFile.SheetsOf(bytes, file).DefaultIfEmpty())
                {
                    Try(() => found.Add(new(file, DataFile.Read(bytes, request with { Sheet = sheet }))));
                }
            });
        }

        return found.FindAll(each => each.Table.Columns.Count > 0);
    }

    public T As<T>(T spec)
        where T : FileSpec => (T)(spec with { File = Spec.File, Sheet = Spec.Sheet });

    private static List<string> FilesIn(string folder)
    {
        Fence.Require(folder);
        List<string> files =
        [
            .. Directory.EnumerateFiles(folder).Where(DataFile.IsNamedAsOne).Order(StringComparer.Ordinal),
        ];
        Limits.Require(folder, files.Count, Limits.Files, "data files");
        return files.Count > 0
            ? files
            : throw Codes.BadFile.Error(
                $"The folder {folder} has no data file: {DataFile.Extensions}. Name the one that holds the export."
            );
    }
}
