using System.Globalization;
using static GpuCea.Input.Tables.Formats.ByteReader;

namespace GpuCea.Input.Tables.Formats;

/// <summary>
/// One data set of a SAS transport file. The file is a run of 80-byte records, and each of its parts opens with a header
/// record and is padded with spaces to a whole one.
/// </summary>
/// <param name="Name">Its name.</param>
/// <param name="Variables">Its variables.</param>
/// <param name="Rows">How many rows it has.</param>
/// <param name="Data">Those rows, end to end.</param>
internal sealed record XptDataSet(string Name, List<XptVariable> Variables, int Rows, ReadOnlyMemory<byte> Data)
{
    private const int Record = 80;

    // A header record is this opening, eight bytes for its kind, 20 fixed ones and then its figures.
    private const int FiguresAt = 48;

    public static ReadOnlySpan<byte> Opening => "HEADER RECORD*******"u8;

    public static List<XptDataSet> In(byte[] bytes, TableRequest request)
    {
        Require(bytes.Length % Record == 0);
        var file = new ByteReader(bytes);
        var isVersion8 = IsHeader(file.Take(3 * Record), "LIBV8"u8);
        var sets = new List<XptDataSet>();
        do
        {
            sets.Add(Read(file, isVersion8, request));
            Limits.Require(request.File, sets.Count, Limits.Files, "data sets");
        } while (file.Remaining > 0);

        return sets;
    }

    private static XptDataSet Read(ByteReader file, bool isVersion8, TableRequest request)
    {
        // A variable's description has 136 bytes on VMS.
        var length = Figure(Header(file, "MEMB"u8)[26..30]);
        Require(length is 136 or 140);
        Header(file, "DSC"u8);
        var name = Spelling.Tidy(Decode(file.Take(2 * Record).Slice(8, isVersion8 ? 32 : 8), request.Encoding));
        var count = Figure(Header(file, "NAM"u8)[..10]);
        Require(count > 0 && count * length <= file.Remaining);
        Limits.Require(request.File, count, Limits.Columns, "columns");
        var variables = new List<XptVariable>();
        while (variables.Count < count)
        {
            variables.Add(XptVariable.Read(file.Slice(length), isVersion8, request.Encoding));
        }

        file.Take(file.Remaining % Record);

        // Version 8's long labels and formats come next, and are not needed.
        Until(file, "OBS"u8);
        var figures = Header(file, "OBS"u8);
        var declaredRows = isVersion8 ? Figure(figures[..15]) : 0;
        var data = Until(file, "MEMB"u8);
        var rows = RowsIn(data.Span, variables.Sum(variable => variable.Width), declaredRows);
        return new(name, variables, rows, data);
    }

    // Only version 8 may say how many rows there are. Otherwise they end where the padding can start, which is under
    // one record from the end. Spaces are never a number, so only a last row of blank text could be mistaken for it.
    private static int RowsIn(ReadOnlySpan<byte> data, int width, long declared)
    {
        var filled = Math.Max(data.TrimEnd((byte)' ').Length, data.Length - (Record - 1));
        var least = (filled + width - 1L) / width;
        var rows = declared > 0 ? declared : least;
        Require(rows >= least && rows <= data.Length / width);
        return (int)rows;
    }

    private static bool IsHeader(ReadOnlySpan<byte> record, ReadOnlySpan<byte> kind) =>
        record.StartsWith(Opening) && record[Opening.Length..].StartsWith(kind);

    private static ReadOnlySpan<byte> Header(ByteReader file, ReadOnlySpan<byte> kind)
    {
        var record = file.Take(Record);
        Require(IsHeader(record, kind));
        return record[FiguresAt..];
    }

    // The records before the next header of a kind, or else all that are left.
    private static ReadOnlyMemory<byte> Until(ByteReader file, ReadOnlySpan<byte> kind)
    {
        var start = file.Position;
        var rest = file.Slice(file.Remaining);
        var length = 0;
        while (length < rest.Length && !IsHeader(rest.Span[length..], kind))
        {
            length += Record;
        }

        file.Seek(start + length);
        return rest[..length];
    }

    // 0 where there is none.
    private static long Figure(ReadOnlySpan<byte> digits) =>
        long.TryParse(digits.Trim((byte)' '), NumberStyles.None, CultureInfo.InvariantCulture, out var figure)
            ? figure
            : 0;
}
