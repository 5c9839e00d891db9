using System.Globalization;
using System.Text;
using static GpuCea.Input.Tables.Formats.ByteReader;

namespace GpuCea.Input.Tables.Formats;

/// <summary>A variable of an SPSS file. A <see cref="Width"/> of 0 is a number.</summary>
internal sealed class SpssVariable(ReadOnlyMemory<byte> shortName, int width, bool isDate)
{
    public ReadOnlyMemory<byte> ShortName => shortName;

    public string Name { get; set; } = "";

    public ReadOnlyMemory<byte> Caption { get; init; }

    public int Width => width;

    public bool IsDate => isDate;

    /// <summary>Text of over 255 bytes goes on in further variables, which are not columns.</summary>
    public bool ContinuesAnother { get; set; }

    /// <summary>The user-missing values, each as a range.</summary>
    public List<(double Low, double High)> MissingNumbers { get; } = [];

    public List<ReadOnlyMemory<byte>> MissingTexts { get; } = [];

    public Dictionary<double, string> Labels { get; } = [];

    public Dictionary<string, string> TextLabels { get; } = [];
}

/// <summary>
/// The records that stand before an SPSS file's data: its variables, their labels and their user-missing values.
/// </summary>
internal sealed class SpssDictionary
{
    private const int BytesPerSegment = 252;

    private readonly ByteReader file;

    // Records refer to a variable by its first eight bytes' place in a row.
    private readonly List<SpssVariable?> places = [];
    private readonly List<LabelSet> labelSets = [];
    private readonly Dictionary<Extension, ReadOnlyMemory<byte>> extensions = [];

    public SpssDictionary(ByteReader file, string? declaredEncoding)
    {
        this.file = file;
        while (ReadRecord()) { }

        Variables = [.. places.OfType<SpssVariable>()];
        Require(
            Variables.Count > 0 && places.Count == Variables.Sum(variable => Math.Max(1, (variable.Width + 7) / 8))
        );
        CodePage = declaredEncoding ?? NamedCodePage() ?? NumberedCodePage();
        NameVariables();
        ReadLongMissingTexts();
        ReadLongTextLabels();
        labelSets.ForEach(Apply);
    }

    private enum Extension
    {
        Machine = 3,
        LongNames = 13,
        LongTexts = 14,
        Encoding = 20,
        LongTextLabels = 21,
        LongMissingTexts = 22,
    }

    public List<SpssVariable> Variables { get; }

    public string? CodePage { get; }

    public string Text(ReadOnlyMemory<byte> bytes) => Spelling.Tidy(Decode(bytes.Span, CodePage));

    private string? NamedCodePage() =>
        extensions.TryGetValue(Extension.Encoding, out var name)
            ? EncodedText.Named(Decode(name.Span, null))?.WebName
            : null;

    // The last of eight integers. Old versions wrote 2 or 3, for ASCII, whatever the text was.
    private string? NumberedCodePage()
    {
        const int Before = 28,
            Kanji = 4;
        var record = Record(Extension.Machine);
        if (record.Remaining < Before + 4)
        {
            return null;
        }

        record.Take(Before);
        var number = record.Int32();
        return number == Encoding.UTF8.CodePage ? Encoding.UTF8.WebName
            : number > Kanji ? CodePagesEncodingProvider.Instance.GetEncoding(number)?.WebName
            : null;
    }

    private ByteReader Record(Extension extension) =>
        new(extensions.GetValueOrDefault(extension)) { BigEndian = file.BigEndian };

    private bool ReadRecord()
    {
        const int Variable = 2,
            Labels = 3,
            Document = 6,
            Other = 7,
            Last = 999,
            DocumentLine = 80;
        switch (file.Int32())
        {
            case Variable:
                ReadVariable();
                return true;
            case Labels:
                ReadLabels();
                return true;
            case Document:
                file.Take((long)DocumentLine * file.Count());
                return true;
            case Other:
                extensions[(Extension)file.Int32()] = file.Slice((long)file.Count() * file.Count());
                return true;
            case var kind:
                Require(kind == Last);
                file.Take(4);
                return false;
        }
    }

    private void ReadVariable()
    {
        var width = file.Int32();
        var hasLabel = file.Int32() != 0;
        var missing = file.Int32();
        var format = (file.Int32() >> 16) & 0xFF;
        Require(width is >= -1 and <= 255 && missing is >= -3 and <= 3 and not -1);
        file.Take(4);

        // The formats DATE, DATETIME, ADATE, JDATE, MOYR, QYR, WKYR, EDATE, SDATE and YMDHMS, which all count seconds.
        var isDate = format is 20 or 22 or 23 or 24 or 28 or 29 or 30 or 38 or 39 or 41;
        var variable = new SpssVariable(file.Slice(8), width, isDate)
        {
            Caption = file.Slice(hasLabel ? file.Count() : 0),
        };
        file.Take(-variable.Caption.Length & 3);
        if (missing < 0)
        {
            variable.MissingNumbers.Add((file.Double(), file.Double()));
        }

        for (var single = missing < 0 ? -missing - 2 : missing; single > 0; single--)
        {
            if (width == 0)
            {
                var code = file.Double();
                variable.MissingNumbers.Add((code, code));
            }
            else
            {
                variable.MissingTexts.Add(file.Slice(8));
            }
        }

        places.Add(width < 0 ? null : variable);
    }

    private void ReadLabels()
    {
        const int LabelledVariables = 4;
        var labels = new List<ValueLabel>();
        for (var count = file.Count(); count > 0; count--)
        {
            var (code, length) = (file.Slice(8), file.Byte());
            labels.Add(new(code, file.Slice(length)));
            file.Take(7 - length % 8);
        }

        Require(file.Int32() == LabelledVariables);
        var variables = new HashSet<SpssVariable>();
        for (var count = file.Count(); count > 0; count--)
        {
            variables.Add(places.ElementAtOrDefault(file.Int32() - 1) ?? throw new InvalidDataException());
        }

        labelSets.Add(new([.. variables], labels));
    }

    // Text of over eight bytes has its labels in a record of their own.
    private void ReadLongTextLabels()
    {
        var record = Record(Extension.LongTextLabels);
        while (record.Remaining > 0)
        {
            var variable = Called(Text(record.Slice(record.Count())));
            record.Take(4);
            var labels = new List<ValueLabel>();
            for (var count = record.Count(); count > 0; count--)
            {
                labels.Add(new(record.Slice(record.Count()), record.Slice(record.Count())));
            }

            labelSets.Add(new(variable is { Width: > 0 } ? [variable] : [], labels));
        }
    }

    private void Apply(LabelSet set)
    {
        foreach (var (code, bytes) in set.Labels)
        {
            var label = Text(bytes);
            foreach (var variable in set.Variables)
            {
                if (variable.Width > 0)
                {
                    variable.TextLabels[Text(code)] = label;
                }
                else
                {
                    variable.Labels[new ByteReader(code) { BigEndian = file.BigEndian }.Double()] = label;
                }
            }
        }
    }

    private SpssVariable? Called(string name) => Variables.Find(known => Spelling.Same(known.Name, name));

    private void NameVariables()
    {
        var (longNames, longWidths) = (Pairs(Extension.LongNames), Pairs(Extension.LongTexts));
        var segmentsLeft = 0;
        foreach (var variable in Variables)
        {
            var shortName = KeyOf(variable.ShortName.Span);
            variable.Name = longNames.GetValueOrDefault(shortName) ?? Text(variable.ShortName);
            variable.ContinuesAnother = segmentsLeft-- > 0;
            if (
                !variable.ContinuesAnother
                && int.TryParse(longWidths.GetValueOrDefault(shortName), CultureInfo.InvariantCulture, out var width)
            )
            {
                segmentsLeft = (width - 1) / BytesPerSegment;
            }
        }
    }

    // SHORT=value, with tabs between.
    private Dictionary<string, string> Pairs(Extension extension)
    {
        var pairs = new Dictionary<string, string>();
        var record = extensions.GetValueOrDefault(extension);
        foreach (var range in record.Span.Split((byte)'\t'))
        {
            var pair = record[range];
            if (pair.Span.IndexOf((byte)'=') is >= 0 and var sign)
            {
                pairs[KeyOf(pair.Span[..sign])] = Text(pair[(sign + 1)..]);
            }
        }

        return pairs;
    }

    // A short name is cut at eight bytes, even within a letter, so names are matched by their bytes.
    private static string KeyOf(ReadOnlySpan<byte> shortName) =>
        Convert.ToHexString([.. shortName.Trim(" \0"u8).ToArray().Select(Capital)]);

    private static byte Capital(byte letter) => letter is >= (byte)'a' and <= (byte)'z' ? (byte)(letter - 32) : letter;

    private void ReadLongMissingTexts()
    {
        var record = Record(Extension.LongMissingTexts);
        while (record.Remaining > 0)
        {
            var name = Text(record.Slice(record.Count()));
            var count = record.Byte();
            var length = record.Count();
            var variable = Called(name);
            for (var i = 0; i < count; i++)
            {
                // Some writers repeat the length before each value.
                record.Accept(i > 0 && !file.BigEndian ? [(byte)length, 0, 0, 0] : []);
                var text = record.Slice(length);
                variable?.MissingTexts.Add(text);
            }
        }
    }

    private sealed record ValueLabel(ReadOnlyMemory<byte> Code, ReadOnlyMemory<byte> Label);

    private sealed record LabelSet(List<SpssVariable> Variables, List<ValueLabel> Labels);
}
