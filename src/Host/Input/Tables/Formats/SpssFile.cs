using System.Buffers.Binary;
using System.IO.Compression;
using static GpuCea.Input.Tables.Formats.ByteReader;

namespace GpuCea.Input.Tables.Formats;

/// <summary>
/// Reads SPSS's .sav and .zsav files, with value labels, dates and user-missing values. The usual library, ReadStat, is
/// native code, which would have to be built for each platform.
/// </summary>
internal sealed class SpssFile(byte[] bytes, TableRequest request)
{
    private const double SystemMissing = double.MinValue;

    // In a compressed file, eight codes stand before the cells that they describe. Any other code is a small whole
    // number.
    private const int Padding = 0,
        End = 252,
        Literal = 253,
        Spaces = 254,
        Missing = 255;

    private static readonly DateTime Epoch = new(1582, 10, 14);

    private readonly Queue<byte> codes = [];
    private ByteReader file = new(bytes);
    private Packing packing;
    private double bias;

    private enum Packing
    {
        None,
        Codes,
        Zlib,
    }

    public static Table Read(byte[] bytes, TableRequest request)
    {
        try
        {
            return new SpssFile(bytes, request).Read();
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw DataFile.Damaged(request, "SPSS file");
        }
    }

    private Table Read()
    {
        var declaredRows = ReadHeader();
        var dictionary = new SpssDictionary(file, request.Encoding);
        var variables = dictionary.Variables;
        List<string> names =
        [
            .. variables.Where(variable => !variable.ContinuesAnother).Select(variable => variable.Name),
        ];
        Limits.Require(request.File, names.Count, Limits.Columns, "columns");
        if (packing is Packing.Zlib)
        {
            file = new ByteReader(Inflate()) { BigEndian = file.BigEndian };
        }

        var columns = variables.ConvertAll(variable =>
            !variable.ContinuesAnother && request.Keeps(variable.Name)
                ? new Column(variable.Name) { Caption = dictionary.Text(variable.Caption) }
                : null
        );
        var (rows, kept) = (0, columns.Count(column => column is not null));
        for (; rows != declaredRows && HasMore(); rows++)
        {
            Limits.Require(request.File, rows + 1, Limits.Rows, "rows");
            Limits.Require(request.File, (rows + 1L) * kept, Limits.Cells, "cells");
            ReadRow(dictionary, columns);
        }

        Require(declaredRows < 0 || rows == declaredRows);
        foreach (var (column, variable) in columns.Zip(variables))
        {
            var texts = variable.MissingTexts.ConvertAll(dictionary.Text);
            column?.Label(variable.Labels, entry =>
                entry.IsStoredNumber
                    ? variable.MissingNumbers.Exists(range => entry.Number >= range.Low && entry.Number <= range.High)
                    : texts.Contains(entry.ToString())
            );
            column?.LabelTexts(variable.TextLabels);
        }

        return new Table(request.File, names, [.. columns.OfType<Column>()], [.. Enumerable.Range(1, rows)]);
    }

    // Returns the number of rows, which is -1 where the writer did not know it.
    private int ReadHeader()
    {
        const int Signature = 64,
            DateAndLabel = 84;
        file.Take(Signature);
        file.BigEndian = file.Int32() is not (2 or 3);
        file.Take(4);
        packing = (Packing)file.Int32();
        Require(Enum.IsDefined(packing));
        file.Take(4);
        var rows = file.Int32();
        bias = file.Double();
        file.Take(DateAndLabel);
        return rows;
    }

    // A table at the file's end gives each block's place and sizes.
    private byte[] Inflate()
    {
        file.Take(8);
        file.Seek(file.Int64());
        file.Take(20);
        var blocks = new List<(long Start, int Size, int Packed)>();
        for (var count = file.Count(); count > 0; count--)
        {
            file.Take(8);
            blocks.Add((file.Int64(), file.Int32(), file.Int32()));
            Require(
                blocks[^1] is { Size: >= 0, Packed: >= 0 } block && block.Size <= Limits.BestDeflation * block.Packed
            );
        }

        Require(blocks.Sum(block => (long)block.Packed) <= bytes.Length);
        Limits.RequireBytes(request.File, blocks.Sum(block => (long)block.Size), Limits.FileBytes, ", once unpacked,");
        var (unpacked, filled) = (new byte[blocks.Sum(block => block.Size)], 0);
        foreach (var (start, size, packed) in blocks)
        {
            file.Seek(start);
            using var stream = new ZLibStream(
                new MemoryStream(file.Take(packed).ToArray()),
                CompressionMode.Decompress
            );
            stream.ReadExactly(unpacked, filled, size);
            filled += size;
        }

        return unpacked;
    }

    // Of text longer than 255 bytes only the start is kept, which is more than any id, arm or level needs.
    private void ReadRow(SpssDictionary dictionary, List<Column?> columns)
    {
        Span<byte> cell = stackalloc byte[256];
        for (var v = 0; v < columns.Count; v++)
        {
            var variable = dictionary.Variables[v];
            for (var start = 0; start < Math.Max(1, variable.Width); start += 8)
            {
                ReadEight(cell.Slice(start, 8), variable.Width == 0);
            }

            if (variable.Width > 0)
            {
                columns[v]?.Add(Decode(cell[..variable.Width], dictionary.CodePage));
            }
            else if (columns[v] is { } column)
            {
                var number = file.BigEndian
                    ? BinaryPrimitives.ReadDoubleBigEndian(cell)
                    : BinaryPrimitives.ReadDoubleLittleEndian(cell);
                column.AddValue(
                    number == SystemMissing ? null : Dates.Shown(number, Epoch, variable.IsDate ? 1 / 86_400.0 : null)
                );
            }
        }
    }

    private void ReadEight(Span<byte> eight, bool isNumber)
    {
        Require(HasMore());
        var code = packing is Packing.None ? Literal : codes.Dequeue();
        if (code == Literal)
        {
            file.Take(8).CopyTo(eight);
        }
        else if (!isNumber)
        {
            eight.Fill((byte)' ');
        }
        else
        {
            BinaryPrimitives.WriteDoubleLittleEndian(eight, code is Missing or Spaces ? SystemMissing : code - bias);
            if (file.BigEndian)
            {
                eight.Reverse();
            }
        }
    }

    private bool HasMore()
    {
        while (packing is not Packing.None && codes.Count == 0 && file.Remaining > 0)
        {
            foreach (var code in file.Take(8))
            {
                if (code != Padding)
                {
                    codes.Enqueue(code);
                }
            }
        }

        return packing is Packing.None ? file.Remaining > 0 : codes.TryPeek(out var next) && next != End;
    }
}
