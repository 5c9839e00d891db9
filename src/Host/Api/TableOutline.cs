using GpuCea.Input;
using GpuCea.Input.Tables;

namespace GpuCea;

/// <summary>What one data file, or one sheet, holds, before any analysis gives it a meaning.</summary>
public sealed class TableOutline
{
    private TableOutline(Table table)
    {
        Sheet = table.Sheet;
        Rows = table.RowCount;
        Columns = [.. table.Columns.Select(column => new ColumnOutline(column))];
    }

    /// <summary>The size of the largest file that is read.</summary>
    public static long MostBytes => Limits.FileBytes;

    /// <summary>How many data files a folder may have.</summary>
    public static int MostFiles => Limits.Files;

    /// <summary>The extensions of data files, each with its dot.</summary>
    public static IReadOnlyList<string> Extensions => DataFile.Endings;

    /// <summary>Null unless the file has several.</summary>
    public string? Sheet { get; }

    /// <summary>How many rows stand below the header.</summary>
    public int Rows { get; }

    /// <summary>Those that have a name.</summary>
    public IReadOnlyList<ColumnOutline> Columns { get; }

    /// <summary>Whether a folder's file of this name is taken for data. Hidden files, and Excel's own, are not.</summary>
    public static bool IsDataFile(string path) => DataFile.IsNamedAsOne(path);

    /// <summary>Reads a file: one table, or one for each of a workbook's sheets that can be read.</summary>
    /// <param name="path">The file.</param>
    /// <param name="encoding">As <c>data.encoding</c>; null to find it.</param>
    /// <exception cref="InputException">No part of it can be read.</exception>
    public static IReadOnlyList<TableOutline> OfFile(string path, string? encoding = null)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        return LibraryCall.Run(() =>
        {
            var (bytes, errors) = (DataFile.Bytes(path, given: null), new Errors());
            var known = encoding is null || EncodedText.Named(encoding) is null ? null : encoding;
            var request = new TableRequest(path, []) { MayBeEmpty = true, Encoding = known };
            TableOutline? Of(string? sheet) =>
                errors.Try(() => new TableOutline(DataFile.Read(bytes, request with { Sheet = sheet })));
            List<TableOutline> tables =
            [
                .. DataFile.SheetsOf(bytes, path).DefaultIfEmpty().Select(Of).OfType<TableOutline>(),
            ];
            if (tables.Count == 0)
            {
                errors.ThrowIfAny();
            }

            return tables;
        });
    }
}
