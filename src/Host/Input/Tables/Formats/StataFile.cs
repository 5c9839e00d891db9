using static GpuCea.Input.Tables.Formats.ByteReader;

namespace GpuCea.Input.Tables.Formats;

/// <summary>
/// Reads Stata's .dta formats 113 to 119 (Stata 8 onwards), with value labels, dates and long strings. The usual
/// library, ReadStat, is native code, which would have to be built for each platform.
/// </summary>
internal sealed class StataFile(byte[] bytes, TableRequest request)
{
    // A variable's type; 1 to 2045 are strings of that many bytes.
    private const int LongString = 32768,
        Double = 65526,
        Float = 65527,
        Long = 65528,
        Int = 65529,
        Byte = 65530;

    // Each type's plain missing value; for the last two, its bits. Labels number .a to .z as a long does.
    private const int LongMissing = 2_147_483_621;
    private const int FloatMissing = 0x7F00_0000;
    private const long DoubleMissing = 0x7FE0_0000_0000_0000;

    private readonly ByteReader file = new(bytes);
    private readonly long[] map = new long[14];
    private readonly Dictionary<(ulong Variable, ulong Row), string> longStrings = new() { [(0, 0)] = "" };
    private int release;

    // The sections that are read, by their places in a tagged file's map.
    private enum Part
    {
        Types = 2,
        Names = 3,
        Formats = 5,
        LabelNames = 6,

        Data = 9,
        LongStrings = 10,
        Labels = 11,
    }

    private bool IsTagged => release >= 117;

    private int NameLength => release <= 117 ? 33 : 129;

    private int FormatLength =>
        release == 113 ? 12
        : release <= 117 ? 49
        : 57;

    public static Table Read(byte[] bytes, TableRequest request)
    {
        try
        {
            return new StataFile(bytes, request).Read();
        }
        catch (InvalidDataException)
        {
            throw DataFile.Damaged(request, "Stata file");
        }
    }

    private static int Width(int type) =>
        type switch
        {
            LongString or Double => 8,
            Float or Long => 4,
            Int => 2,
            Byte => 1,
            >= 1 and <= 2045 => type,
            _ => throw new InvalidDataException(),
        };

    // The plain formats number their numeric types from 251, the narrowest first.
    private static int TaggedType(int plain) => plain > 250 ? Byte - (plain - 251) : plain;

    private Table Read()
    {
        var (variables, rows) = file.Accept("<stata_dta><header><release>"u8) ? ReadTaggedHeader() : ReadPlainHeader();
        var columns = variables.ConvertAll(variable =>
            request.Keeps(variable.Name) ? new Column(variable.Name) { Caption = variable.Caption } : null
        );
        Limits.Require(request.File, (long)rows * columns.Count(column => column is not null), Limits.Cells, "cells");

        // The labels follow the data, and are read first because they say which missing values to keep.
        var start = file.Position;
        file.Take(rows * variables.Sum(variable => (long)Width(variable.Type)));
        var sets = ReadLabels();
        var labels = variables.ConvertAll(variable => sets.GetValueOrDefault(variable.LabelName) ?? []);
        file.Seek(start);
        for (var row = 0; row < rows; row++)
        {
            for (var v = 0; v < variables.Count; v++)
            {
                ReadCell(variables[v], labels[v], columns[v]);
            }
        }

        foreach (var (column, own) in columns.Zip(labels))
        {
            column?.Label(own);
        }

        List<string> names = variables.ConvertAll(variable => variable.Name);
        return new Table(request.File, names, [.. columns.OfType<Column>()], [.. Enumerable.Range(1, rows)]);
    }

    // Stata 8 to 12. Like the next, it leaves the file at its first row.
    private (List<Variable> Variables, int Rows) ReadPlainHeader()
    {
        const int LabelLength = 81,
            TimestampLength = 18;
        (release, file.BigEndian) = (file.Byte(), file.Byte() == 1);
        file.Take(2);
        var (count, rows) = Size(file.UInt16(), (long)file.Unsigned(4));
        file.Take(LabelLength + TimestampLength);
        var types = List(count, () => TaggedType(file.Byte()));
        var names = List(count, () => Text(NameLength));
        file.Take(2 * (count + 1));
        var formats = List(count, () => Text(FormatLength));
        var labelNames = List(count, () => Text(NameLength));
        var captions = List(count, () => Text(LabelLength));

        // Notes and other characteristics, which end with one of kind 0.
        int kind;
        do
        {
            kind = file.Byte();
            file.Take(file.Count());
        } while (kind != 0);

        return (Variables(types, names, formats, labelNames, captions), rows);
    }

    private (List<Variable> Variables, int Rows) ReadTaggedHeader()
    {
        Require(int.TryParse(file.Take(3), out release));
        if (release is < 117 or > 119)
        {
            throw Codes.BadFile.Error(
                request.File,
                $"Stata's format {release} cannot be read, only 113 to 119. "
                    + "In Stata, drop any alias variables and save a copy with saveold."
            );
        }

        file.Expect("</release><byteorder>"u8);
        file.BigEndian = Text(3) == "MSF";
        file.Expect("</byteorder><K>"u8);
        var variables = (long)file.Unsigned(release == 119 ? 4 : 2);
        file.Expect("</K><N>"u8);
        var (count, rows) = Size(variables, (long)file.Unsigned(release == 117 ? 4 : 8));
        file.Expect("</N><label>"u8);
        file.Take((long)file.Unsigned(release == 117 ? 1 : 2));
        file.Expect("</label><timestamp>"u8);
        file.Take(file.Byte());
        file.Expect("</timestamp></header><map>"u8);
        for (var i = 0; i < map.Length; i++)
        {
            map[i] = file.Int64();
        }

        Seek(Part.Types, "<variable_types>"u8);
        var types = List(count, file.UInt16);
        Seek(Part.Names, "<varnames>"u8);
        var names = List(count, () => Text(NameLength));
        Seek(Part.Formats, "<formats>"u8);
        var formats = List(count, () => Text(FormatLength));
        Seek(Part.LabelNames, "<value_label_names>"u8);
        var labelNames = List(count, () => Text(NameLength));

        // The map is not used here, since some of Stata 13's files have 0 for this part.
        var hasCaptions = file.Accept("</value_label_names><variable_labels>"u8);
        var captions = List(count, () => hasCaptions ? Text(release == 117 ? 81 : 321) : "");
        ReadLongStrings();
        Seek(Part.Data, "<data>"u8);
        return (Variables(types, names, formats, labelNames, captions), rows);
    }

    private (int Variables, int Rows) Size(long variables, long rows)
    {
        Require(variables > 0 && rows >= 0 && rows <= bytes.Length);
        Limits.Require(request.File, variables, Limits.Columns, "columns");
        Limits.Require(request.File, rows, Limits.Rows, "rows");
        return ((int)variables, (int)rows);
    }

    private static List<Variable> Variables(
        List<int> types,
        List<string> names,
        List<string> formats,
        List<string> labelNames,
        List<string> captions
    ) =>
        [
            .. types.Select(
                (type, v) =>
                    new Variable(
                        Spelling.Tidy(names[v]),
                        type,
                        StataDates.UnitOf(formats[v]),
                        labelNames[v],
                        captions[v]
                    )
            ),
        ];

    private void ReadCell(Variable variable, Dictionary<double, string> labels, Column? column)
    {
        if (column is null)
        {
            file.Take(Width(variable.Type));
            return;
        }

        var cell = Cell(variable.Type);
        if (cell is not Missing missing)
        {
            column.AddValue(StataDates.Shown(cell, variable.Unit));
        }
        else if (missing.Letter > 0 && labels.TryGetValue(LongMissing + missing.Letter, out var label))
        {
            column.AddUserMissing(label);
        }
        else
        {
            column.Add(double.NaN);
        }
    }

    // The largest values of each numeric type are . and .a to .z.
    private object Cell(int type) =>
        type switch
        {
            Byte => Whole((sbyte)file.Byte(), missing: 101),
            Int => Whole((short)file.UInt16(), missing: 32_741),
            Long => Whole(file.Int32(), LongMissing),
            Float => file.Int32() is var bits && bits < FloatMissing
                ? BitConverter.Int32BitsToSingle(bits)
                : new Missing((bits - FloatMissing) >> 11),
            Double => file.Int64() is var bits && bits < DoubleMissing
                ? BitConverter.Int64BitsToDouble(bits)
                : new Missing((bits - DoubleMissing) >> 40),
            LongString => LongStringCell(),
            _ => Text(Width(type)),
        };

    private static object Whole(int value, int missing) => value < missing ? value : new Missing(value - missing);

    // The cell is a variable's number and a row's. R's haven divides its eight bytes in format 119 as 118 does.
    private string LongStringCell()
    {
        var start = file.Position;
        int[] splits = release switch
        {
            117 => [4],
            118 => [2],
            _ => [3, 2],
        };
        foreach (var split in splits)
        {
            file.Seek(start);
            if (longStrings.TryGetValue((file.Unsigned(split), file.Unsigned(8 - split)), out var text))
            {
                return text;
            }
        }

        throw new InvalidDataException();
    }

    private void ReadLongStrings()
    {
        Seek(Part.LongStrings, "<strls>"u8);
        while (file.Accept("GSO"u8))
        {
            var key = (file.Unsigned(4), file.Unsigned(release == 117 ? 4 : 8));
            file.Take(1);
            longStrings[key] = Text(file.Count());
        }
    }

    private Dictionary<string, Dictionary<double, string>> ReadLabels()
    {
        var sets = new Dictionary<string, Dictionary<double, string>>();
        if (IsTagged)
        {
            file.Expect("</data>"u8);
            Seek(Part.Labels, "<value_labels>"u8);
        }

        while (IsTagged ? file.Accept("<lbl>"u8) : file.Remaining > 0)
        {
            file.Take(4);
            var labels = sets[Text(NameLength)] = [];
            file.Take(3);
            var (count, textLength) = (file.Count(), file.Count());
            var (offsets, codes) = (List(count, file.Int32), List(count, file.Int32));
            var text = file.Take(textLength);
            for (var i = 0; i < count; i++)
            {
                Require(offsets[i] >= 0 && offsets[i] <= textLength);
                labels[codes[i]] = Decode(text[offsets[i]..], request.Encoding);
            }

            file.Expect(IsTagged ? "</lbl>"u8 : []);
        }

        file.Expect(IsTagged ? "</value_labels>"u8 : []);
        return sets;
    }

    private static List<T> List<T>(int count, Func<T> read) => [.. Enumerable.Range(0, count).Select(_ => read())];

    private void Seek(Part part, ReadOnlySpan<byte> tag)
    {
        file.Seek(map[(int)part]);
        file.Expect(tag);
    }

    // Up to format 117, text has the code page of the computer that saved it.
    private string Text(int length) => Decode(file.Take(length), request.Encoding);

    private sealed record Variable(string Name, int Type, StataDates.Unit Unit, string LabelName, string Caption);

    /// <summary>A missing value, whose <paramref name="Letter"/> is 1 for .a, and 0 for the plain one.</summary>
    private sealed record Missing(long Letter);
}
