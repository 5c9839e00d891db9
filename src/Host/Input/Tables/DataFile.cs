namespace GpuCea.Input.Tables;

/// <summary>Reads a data file in whichever format its first bytes show.</summary>
internal static class DataFile
{
    public static Table Read(TableRequest request) => Read(Paths.Read(request.Path, Limits.FileBytes), request);

    public static Table Read(byte[] bytes, TableRequest request)
    {
        var table = bytes switch
        {
            [(byte)'P', (byte)'K', 3, 4, ..] => Workbook.Read(bytes, request),
            _ when bytes.AsSpan().StartsWith("PAR1"u8) && !Path.GetExtension(request.Path).Equals(".csv", StringComparison.OrdinalIgnoreCase) => ParquetTable.Read(bytes, request),
            _ when bytes.AsSpan().StartsWith("<stata_dta>"u8) => StataFile.Read(bytes, request),
            _ when Unreadable(bytes, request) is { } advice => throw new InputException($"{request.File}: {advice}"),
            _ => DelimitedText.Read(bytes, request),
        };
        if (table.RowCount == 0)
        {
            throw new InputException($"{table.File}: there are no rows of data{(table.Headers.Count > 1 ? " below the header" : "")}. Check that this is the right file.");
        }

        foreach (var column in table.Columns)
        {
            column.Close();
        }

        return table;
    }

    /// <summary>The error for a file that its format's reader gave up on.</summary>
    public static InputException Damaged(TableRequest request, string format) =>
        new($"{request.File}: this is not a whole {format}; it may be damaged or cut short. Save or download it again, or save it as CSV.");

    private static string? Unreadable(byte[] bytes, TableRequest request) => bytes switch
    {
        [] => "the file is empty. Check that it was saved or downloaded whole.",
        [0xD0, 0xCF, 0x11, 0xE0, ..] => "this workbook has a password, or is in the old .xls format. Save a copy as .xlsx, with no password.",
        [0x1F, 0x8B, ..] => "this is a compressed archive, or one of R's own files. Unpack it, or save the data as CSV.",
        [>= 102 and <= 116, 1 or 2, 1, ..] => "this Stata file is from before Stata 13. Save it again in a later Stata, or as CSV.",
        [(byte)'$', (byte)'F', (byte)'L', ..] => "this is an SPSS file. Save it from SPSS as Stata 13 or later, Excel or CSV.",
        _ => Path.GetExtension(request.Path).ToLowerInvariant() switch
        {
            ".sas7bdat" or ".xpt" => "this is a SAS file. Export it as Stata, Excel or CSV.",
            ".toml" => "this is an analysis file, and a data file is needed: .csv, .tsv, .txt, .xlsx, .parquet or .dta.",
            _ => null,
        },
    };
}
