using System.IO.Compression;
using ExcelDataReader;

namespace GpuCea.Input.Tables;

/// <summary>Reads one sheet of an Excel workbook.</summary>
internal static class Workbook
{
    public static Table Read(byte[] bytes, TableRequest request)
    {
        EncodedText.RegisterCodePages();
        try
        {
            using var archive = new ZipArchive(new MemoryStream(bytes, writable: false));
            CheckArchive(archive, request);
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(bytes, writable: false));
            var sheet = Choose(reader, request);
            return Rows(reader, sheet, FailedFormulas.In(archive, sheet.Name), request) with { Sheet = reader.ResultsCount > 1 ? sheet.Name : null };
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            throw DataFile.Damaged(request, "Excel workbook");
        }
    }

    // An entry is never unpacked past the size that it declares, so the declared sizes bound the work.
    private static void CheckArchive(ZipArchive archive, TableRequest request)
    {
        Limits.RequireBytes(request.File, (long)Math.Min(archive.Entries.Sum(entry => (double)entry.Length), 1e18), Limits.FileBytes, ", once unpacked,");
        if (!archive.Entries.Any(entry => entry.Name.Equals("workbook.xml", StringComparison.OrdinalIgnoreCase)))
        {
            throw new InputException($"{request.File}: this is an archive, but not an .xlsx workbook. Unpack it, or save the sheet as .xlsx or CSV.");
        }
    }

    private static Sheet Choose(IExcelDataReader reader, TableRequest request)
    {
        var sheets = new List<Sheet>();
        do
        {
            var top = new List<string[]>();
            if (request.Sheet is null ? reader.VisibleState is null or "visible" : Spelling.Same(reader.Name, request.Sheet))
            {
                Limits.Require(request.File, reader.FieldCount, Limits.Columns, "columns");
                while (top.Count < Header.RowsSearched && reader.Read())
                {
                    top.Add([.. Enumerable.Range(0, reader.FieldCount).Select(cell => Column.TextOf(reader.GetValue(cell)))]);
                }
            }

            sheets.Add(new Sheet(sheets.Count, reader.Name, Header.Find(top, request), top.Sum(row => row.Count(cell => cell != ""))));
        }
        while (reader.NextResult());

        if (request.Sheet is not null)
        {
            return sheets.Find(sheet => Spelling.Same(sheet.Name, request.Sheet))
                ?? throw new InputException($"{request.File}: there is no sheet \"{request.Sheet}\". The sheets are: {Spelling.List(sheets.ConvertAll(sheet => sheet.Name))}.");
        }

        var best = sheets.MaxBy(sheet => (sheet.Header.Named, sheet.Cells))!;
        var rivals = sheets.FindAll(sheet => sheet.Header.Named == best.Header.Named);
        return rivals.Count > 1 && best.Header.Named > 1
            ? throw new InputException($"{request.File}: the sheets {Spelling.List(rivals.ConvertAll(sheet => sheet.Name))} all have the analysis's columns. Name one under [data], as sheet = \"{best.Name}\".")
            : best;
    }

    private static Table Rows(IExcelDataReader reader, Sheet sheet, Dictionary<(int Row, int Column), string> failed, TableRequest request)
    {
        reader.Reset();
        for (var skipped = 0; skipped < sheet.Index; skipped++)
        {
            reader.NextResult();
        }

        var cells = new object?[reader.FieldCount];
        TableBuilder? builder = null;
        for (var row = 0; reader.Read(); row++)
        {
            Limits.Require(request.File, row, Limits.Rows, "rows");
            for (var cell = 0; cell < cells.Length; cell++)
            {
                cells[cell] = failed.Count > 0 && failed.TryGetValue((row, cell), out var error) ? error : reader.GetValue(cell);
            }

            builder?.Add(row + 1, cells);
            builder ??= row == sheet.Header.Row ? new TableBuilder(request, cells.Select(Column.TextOf)) : null;
        }

        return (builder ?? new TableBuilder(request, [])).Build();
    }

    /// <summary>A sheet, with the number of filled <paramref name="Cells"/> in its first rows.</summary>
    private sealed record Sheet(int Index, string Name, Header Header, int Cells);
}
