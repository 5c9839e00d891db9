using System.Text;
using System.Text.Unicode;

namespace GpuCea.Input.Tables;

/// <summary>Reads Stata's .dta formats 117 to 119 (Stata 13 onwards), with value labels and long strings.</summary>
internal sealed class StataFile(byte[] bytes, TableRequest request)
{
    // A variable's type; 1 to 2045 are strings of that many bytes.
    private const int LongString = 32768, Double = 65526, Float = 65527, Long = 65528, Int = 65529, Byte = 65530;

    private readonly long[] map = new long[14];
    private int position;
    private int release;
    private bool bigEndian;

    // The sections that are read, by their places in the file's map.
    private enum Part { Types = 2, Names = 3, LabelNames = 6, Data = 9, LongStrings = 10, Labels = 11 }

    private int NameLength => release == 117 ? 33 : 129;

    public static Table Read(byte[] bytes, TableRequest request)
    {
        try
        {
            return new StataFile(bytes, request).Read();
        }
        catch (Exception error) when (error is InvalidDataException or ArgumentOutOfRangeException or OverflowException)
        {
            throw DataFile.Damaged(request, "Stata file");
        }
    }

    private Table Read()
    {
        var (variables, rows) = ReadHeader();
        var types = List(Part.Types, "<variable_types>", variables, () => (int)Unsigned(2));
        var names = List(Part.Names, "<varnames>", variables, () => Spelling.Tidy(Text(NameLength)));
        var labelNames = List(Part.LabelNames, "<value_label_names>", variables, () => Text(NameLength));
        var columns = names.ConvertAll(name => request.Keeps(name) ? new Column(name) : null);
        Limits.Require(request.File, (long)rows * columns.Count(column => column is not null), Limits.Cells, "cells");

        var longStrings = ReadLongStrings();
        Seek(Part.Data, "<data>");
        for (var row = 0; row < rows; row++)
        {
            for (var variable = 0; variable < variables; variable++)
            {
                if (columns[variable] is { } column)
                {
                    column.AddValue(Cell(types[variable], longStrings));
                }
                else
                {
                    Take(Width(types[variable]));
                }
            }
        }

        Expect("</data>");
        var labels = ReadLabels();
        foreach (var (column, labelName) in columns.Zip(labelNames))
        {
            column?.Label(labels.GetValueOrDefault(labelName) ?? []);
        }

        return new Table(request.File, names, [.. columns.OfType<Column>()], [.. Enumerable.Range(1, rows)]);
    }

    private (int Variables, int Rows) ReadHeader()
    {
        Expect("<stata_dta><header><release>");
        if (!int.TryParse(Take(3), out release) || release is < 117 or > 119)
        {
            throw new InputException($"{request.File}: Stata's format {release} cannot be read, only 117 to 119. In Stata, drop any alias variables and use saveold.");
        }

        Expect("</release><byteorder>");
        bigEndian = Text(3) == "MSF";
        Expect("</byteorder><K>");
        var variables = Unsigned(release == 119 ? 4 : 2);
        Expect("</K><N>");
        var rows = checked((long)Unsigned(release == 117 ? 4 : 8));
        Limits.Require(request.File, (long)variables, Limits.Columns, "columns");
        Limits.Require(request.File, rows, Limits.Rows, "rows");
        Expect("</N><label>");
        Take((int)Unsigned(release == 117 ? 1 : 2));
        Expect("</label><timestamp>");
        Take((int)Unsigned(1));
        Expect("</timestamp></header><map>");
        for (var i = 0; i < map.Length; i++)
        {
            map[i] = (long)Unsigned(8);
        }

        return ((int)variables, (int)rows);
    }

    private static int Width(int type) => type switch
    {
        LongString or Double => 8,
        Float or Long => 4,
        Int => 2,
        Byte => 1,
        >= 1 and <= 2045 => type,
        _ => throw new InvalidDataException(),
    };

    // The largest values of each numeric type are . and .a to .z.
    private object? Cell(int type, Dictionary<(ulong, ulong), string> longStrings) => type switch
    {
        Byte => (sbyte)Unsigned(1) is <= 100 and var value ? value : null,
        Int => (short)Unsigned(2) is <= 32_740 and var value ? value : null,
        Long => (int)Unsigned(4) is <= 2_147_483_620 and var value ? value : null,
        Float => BitConverter.UInt32BitsToSingle((uint)Unsigned(4)) is var value && value < MathF.ScaleB(1, 127) ? value : null,
        Double => BitConverter.UInt64BitsToDouble(Unsigned(8)) is var value && value < Math.ScaleB(1, 1023) ? value : null,
        LongString => LongStringCell(longStrings),
        _ => Text(Width(type)),
    };

    // The cell is a variable's number and a row's. R's haven divides its eight bytes in format 119 as 118 does.
    private string LongStringCell(Dictionary<(ulong, ulong), string> longStrings)
    {
        var start = position;
        foreach (var split in release switch { 117 => [4], 118 => [2], _ => (int[])[3, 2] })
        {
            position = start;
            if (longStrings.TryGetValue((Unsigned(split), Unsigned(8 - split)), out var text))
            {
                return text;
            }
        }

        throw new InvalidDataException();
    }

    private Dictionary<(ulong Variable, ulong Row), string> ReadLongStrings()
    {
        var strings = new Dictionary<(ulong, ulong), string> { [(0, 0)] = "" };
        Seek(Part.LongStrings, "<strls>");
        while (Accept("GSO"))
        {
            var key = (Unsigned(4), Unsigned(release == 117 ? 4 : 8));
            Take(1);
            strings[key] = Text(Length());
        }

        return strings;
    }

    private Dictionary<string, Dictionary<double, string>> ReadLabels()
    {
        var sets = new Dictionary<string, Dictionary<double, string>>();
        Seek(Part.Labels, "<value_labels>");
        while (Accept("<lbl>"))
        {
            Take(4);
            var labels = sets[Text(NameLength)] = [];
            Take(3);
            var (count, textLength) = (Length(), Length());
            List<int> offsets = [.. Enumerable.Repeat(0, count).Select(_ => Length())];
            var codes = offsets.ConvertAll(_ => (int)Unsigned(4));
            var text = Take(textLength);
            for (var i = 0; i < count; i++)
            {
                labels[codes[i]] = Decode(text[offsets[i]..]);
            }

            Expect("</lbl>");
        }

        Expect("</value_labels>");
        return sets;
    }

    private List<T> List<T>(Part part, string tag, int count, Func<T> read)
    {
        Seek(part, tag);
        return [.. Enumerable.Range(0, count).Select(_ => read())];
    }

    private void Seek(Part part, string tag)
    {
        position = checked((int)map[(int)part]);
        Expect(tag);
    }

    private bool Accept(string tag)
    {
        var found = bytes.AsSpan(position).StartsWith(Encoding.ASCII.GetBytes(tag));
        position += found ? tag.Length : 0;
        return found;
    }

    private void Expect(string tag)
    {
        if (!Accept(tag))
        {
            throw new InvalidDataException();
        }
    }

    private ReadOnlySpan<byte> Take(int count)
    {
        var taken = bytes.AsSpan(position, count);
        position += count;
        return taken;
    }

    private ulong Unsigned(int size)
    {
        var digits = Take(size);
        var value = 0UL;
        for (var i = 0; i < size; i++)
        {
            value = (value << 8) | digits[bigEndian ? i : size - 1 - i];
        }

        return value;
    }

    private int Length() => Unsigned(4) is var length && length <= (ulong)bytes.Length ? (int)length : throw new InvalidDataException();

    private string Text(int length) => Decode(Take(length));

    // Format 117 has the code page of the computer that saved it; later ones have UTF-8.
    private string Decode(ReadOnlySpan<byte> text)
    {
        text = text.IndexOf((byte)0) is >= 0 and var end ? text[..end] : text;
        return (Utf8.IsValid(text) ? Encoding.UTF8 : EncodedText.Named(request.Encoding ?? EncodedText.Western)!).GetString(text);
    }
}
