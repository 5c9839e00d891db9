using ExcelDataReader;
using OpenMcdf;

namespace GpuCea.Input.Tables.Formats;

/// <summary>
/// The sheets of an .xls workbook. ExcelDataReader gives an error as a blank, so errors and formulas are found here.
/// </summary>
internal sealed class XlsSheets : ISheets
{
    private const int FormulaRecord = 0x0006,
        EndRecord = 0x000A,
        SheetRecord = 0x0085,
        ErrorRecord = 0x0205,
        BeginRecord = 0x0809;

    private readonly ReadOnlyMemory<byte> records;
    private readonly IExcelDataReader reader;
    private readonly List<int> starts;

    public XlsSheets(byte[] bytes, TableRequest request)
    {
        records = WorkbookStream(bytes)
            ?? throw Codes.BadFile.Error(
                request.File,
                "this workbook has a password, or the file is not a workbook. Save a copy as .xlsx, with no password."
            );
        starts = SheetStarts(records);
        EncodedText.RegisterCodePages();
        var settings = new ExcelReaderConfiguration
        {
            FallbackEncoding = EncodedText.Named(request.Encoding ?? EncodedText.Western),
        };
        try
        {
            reader = ExcelReaderFactory.CreateBinaryReader(new MemoryStream(records.ToArray()), settings);
        }
        catch (ExcelDataReader.Exceptions.InvalidPasswordException)
        {
            throw Codes.BadFile.Error(request.File, "this workbook has a password. Save a copy with none.");
        }

        var all = new List<(string, bool)>();
        do
        {
            all.Add((reader.Name, reader.VisibleState is null or "visible"));
        } while (reader.NextResult());
        All = all;
    }

    public IReadOnlyList<(string Name, bool IsVisible)> All { get; }

    public bool AwaitsCalculation => false;

    /// <summary>The workbook's records, out of the compound file that holds them; null if it holds none.</summary>
    /// <exception cref="InvalidDataException">The file is damaged.</exception>
    public static ReadOnlyMemory<byte>? WorkbookStream(byte[] bytes)
    {
        try
        {
            using var file = RootStorage.Open(new MemoryStream(bytes, writable: false));
            using var stream = Open(file, "Workbook") ?? Open(file, "Book");
            if (stream is null)
            {
                return null;
            }

            // A damaged file can claim any length.
            ByteReader.Require(stream.Length <= bytes.Length);
            var records = new byte[stream.Length];
            stream.ReadExactly(records);
            return records;
        }
        catch (Exception error) when (error is FormatException or IOException or ArgumentException)
        {
            throw new InvalidDataException(null, error);
        }
    }

    /// <summary>Where each worksheet's records begin.</summary>
    public static List<int> SheetStarts(ReadOnlyMemory<byte> records) =>
        [
            .. Records(records, 0)
                .Where(record => record.Kind == SheetRecord)
                .Select(record => (Start: record.Body.Int32(), IsWorksheet: record.Body.UInt16() >> 8 == 0))
                .Where(sheet => sheet.IsWorksheet)
                .Select(sheet => sheet.Start),
        ];

    /// <summary>A sheet's formulas and errors by row and column, each with its error's text if it is one.</summary>
    public static Dictionary<(int Row, int Column), string?> Marks(ReadOnlyMemory<byte> records, int start)
    {
        var marks = new Dictionary<(int, int), string?>();
        var marked = Records(records, start).Where(record => record.Kind is FormulaRecord or ErrorRecord);
        foreach (var (kind, body) in marked)
        {
            var place = (body.UInt16(), body.UInt16());
            body.Take(2);
            if (kind == FormulaRecord)
            {
                marks[place] = body.Take(8) is [2, _, var code, _, _, _, 0xFF, 0xFF] ? Error(code) : null;
            }
            else if (body.Take(2) is [var code, 1])
            {
                marks[place] = Error(code);
            }
        }

        return marks;
    }

    public void Dispose() => reader.Dispose();

    public IEnumerable<SheetRow> Rows(int sheet)
    {
        var marks = Marks(records, starts[sheet]);
        reader.Reset();
        for (var skipped = 0; skipped < sheet; skipped++)
        {
            reader.NextResult();
        }

        for (var row = 0; reader.Read(); row++)
        {
            var cells = new object?[reader.FieldCount];
            for (var column = 0; column < cells.Length; column++)
            {
                var value = reader.GetValue(column);
                cells[column] = marks.TryGetValue((row, column), out var error)
                    ? error ?? (object)new Formula(value ?? "")
                    : value;
            }

            if (Array.FindLastIndex(cells, cell => cell is not null) is >= 0 and var last)
            {
                yield return new SheetRow(row + 1, cells[..(last + 1)]);
            }
        }
    }

    private static CfbStream? Open(RootStorage file, string name) =>
        file.TryOpenStream(name, out var stream) ? stream : null;

    private static string Error(int code) =>
        code switch
        {
            0x00 => "#NULL!",
            0x07 => "#DIV/0!",
            0x17 => "#REF!",
            0x1D => "#NAME?",
            0x24 => "#NUM!",
            0x2A => "#N/A",
            _ => "#VALUE!",
        };

    // From one beginning to its end. A chart within a sheet has a pair of its own.
    private static IEnumerable<(int Kind, ByteReader Body)> Records(ReadOnlyMemory<byte> records, int start)
    {
        var stream = new ByteReader(records);
        stream.Seek(start);
        var depth = 0;
        do
        {
            var (kind, body) = (stream.UInt16(), stream.Slice(stream.UInt16()));
            depth +=
                kind == BeginRecord ? 1
                : kind == EndRecord ? -1
                : 0;
            if (depth == 1)
            {
                yield return (kind, new ByteReader(body));
            }
        } while (depth > 0);
    }
}
