using System.Text;
using GpuCea.Input.Tables.Formats;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Tables;

/// <summary>Reads a data file in whichever format its first bytes show.</summary>
internal static class DataFile
{
    public const string Extensions = ".csv, .tsv, .txt, .xlsx, .xls, .parquet, .dta, .sav or .xpt";

    private const string FromSas = "save it as a transport file (.xpt) with %loc2xpt or LIBNAME XPORT, or as CSV";

    public static IReadOnlyList<string> Endings { get; } =
    [".csv", ".tsv", ".txt", ".xlsx", ".xls", ".parquet", ".dta", ".sav", ".zsav", ".xpt"];

    // Excel keeps a file that starts with ~$ beside each that it has open.
    public static bool IsNamedAsOne(string path) =>
        Path.GetFileName(path) is not (['.', ..] or ['~', '$', ..])
        && Endings.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    public static Table Read(TableRequest request) => Read(Bytes(request.Path, request.Given), request);

    public static byte[] Bytes(string path, GivenTable? given) =>
        given is null ? Paths.Read(path, Limits.FileBytes) : GivenCells.Bytes(given);

    public static Table Read(byte[] bytes, TableRequest request)
    {
        var table = bytes switch
        {
            _ when request.Given is { } given => GivenCells.Read(given, request),
            _ when Sheets(bytes, request) is { } open => Workbook.Read(open, request),
            [(byte)'$', (byte)'F', (byte)'L', (byte)'2' or (byte)'3', ..] => SpssFile.Read(bytes, request),
            [>= 113 and <= 115, 1 or 2, 1, ..] => StataFile.Read(bytes, request),
            _ when bytes.AsSpan().StartsWith("PAR1"u8)
                    && !Path.GetExtension(request.Path).Equals(".csv", StringComparison.OrdinalIgnoreCase) =>
                ParquetTable.Read(bytes, request),
            _ when bytes.AsSpan().StartsWith("<stata_dta>"u8) => StataFile.Read(bytes, request),
            _ when XptFile.IsOne(bytes) => XptFile.Read(bytes, request),
            _ when Unreadable(bytes, request) is { } advice => throw Codes.BadFile.Error(request.File, advice),
            _ => DelimitedText.Read(bytes, request),
        };
        if (table.RowCount == 0 && !request.MayBeEmpty)
        {
            var where = table.Headers.Count > 1 ? " below the header" : "";
            throw Codes.BadFile.Error(
                table.File,
                $"there are no rows of data{where}. Check that this is the right file."
            );
        }

        foreach (var column in table.Columns)
        {
            column.Close();
        }

        return table;
    }

    /// <summary>
    /// A workbook's sheets, but for any that are hidden, or a SAS transport file's data sets; none for another kind of
    /// file.
    /// </summary>
    public static List<string> SheetsOf(byte[] bytes, string path)
    {
        var request = new TableRequest(path, []);
        return Sheets(bytes, request) is { } open ? Workbook.Visible(open, request)
            : XptFile.IsOne(bytes) ? XptFile.DataSets(bytes, request)
            : [];
    }

    /// <summary>The error for a file that its format's reader gave up on.</summary>
    public static InputException Damaged(TableRequest request, string format) =>
        Codes.BadFile.Error(
            request.File,
            $"this is not a whole {format}; it may be damaged or cut short. "
                + "Save or download it again, or save it as CSV."
        );

    private static Func<ISheets>? Sheets(byte[] bytes, TableRequest request) =>
        bytes switch
        {
            [(byte)'P', (byte)'K', 3, 4, ..] => () => new XlsxSheets(bytes, request),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => () => new XlsSheets(bytes, request),
            _ => null,
        };

    private static bool IsMarkup(byte[] bytes)
    {
        string[] tags = ["<?xml", "<html", "<!doctype", "<table"];
        var text = Encoding.UTF8.GetString(bytes, 0, Math.Min(bytes.Length, 64));
        var start = text.TrimStart('\uFEFF', ' ', '\r', '\n').ToLowerInvariant();
        return Array.Exists(tags, tag => start.StartsWith(tag, StringComparison.Ordinal));
    }

    private static string? Unreadable(byte[] bytes, TableRequest request) =>
        bytes switch
        {
            [] => "the file is empty. Check that it was saved or downloaded whole.",
            [0x1F, 0x8B, ..] =>
                "this is a compressed archive, or one of R's own files. Unpack it, or save the data as CSV.",
            [>= 102 and <= 116, 1 or 2, 1, ..] =>
                "this Stata file is from before Stata 8. Save it again in a later Stata, or as CSV.",
            _ when bytes.AsSpan().StartsWith("**COMPRESSED**"u8) || bytes.AsSpan().StartsWith("LIB CONTROL"u8) =>
                "this SAS file was made by PROC CPORT, which only SAS can read. "
                    + $"Open it there with PROC CIMPORT, and {FromSas}.",
            _ when IsMarkup(bytes) =>
                "this is a web page or XML, whatever its name says. Open it in Excel, and save it as .xlsx or CSV.",
            _ => Path.GetExtension(request.Path).ToLowerInvariant() switch
            {
                ".sas7bdat" => $"this is SAS's own format, which cannot be read. In SAS, {FromSas}.",
                ".xpt" => $"this does not start as a SAS transport file does. Download it again; or in SAS, {FromSas}.",
                ".toml" => $"this is an analysis file, and a data file is needed: {Extensions}.",
                _ => null,
            },
        };
}
