using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace GpuCea.Documents.Office.Pictures;

/// <summary>
/// A sketch as an enhanced metafile (Microsoft's MS-EMF): lines and letters that stay sharp in any Word and in
/// LibreOffice. Every library that writes one needs Windows, and a bitmap would need fonts on the user's machine.
/// </summary>
internal sealed class Metafile
{
    // The file counts in hundredths of a millimetre, and a pixel is 1/96 of an inch.
    private const double UnitsPerPixel = 2540 / 96.0;
    private const int HeaderWords = 22;
    private const int NoBrush = unchecked((int)0x8000_0005);
    private const int NoPen = unchecked((int)0x8000_0008);

    private readonly List<int> words = [];
    private readonly Dictionary<object, int> handles = [];
    private readonly Dictionary<Record, int> selected = [];
    private readonly int[] bounds;
    private int records = 1;

    private Metafile(Sketch sketch) => bounds = [0, 0, Units(sketch.Width), Units(sketch.Height)];

    private enum Record
    {
        Header = 1,
        Polygon = 3,
        Polyline = 4,
        End = 14,
        BackgroundMode = 18,
        TextAlign = 22,
        TextColour = 24,
        Select = 37,
        Brush = 39,
        Ellipse = 42,
        Font = 82,
        Text = 84,
        Pen = 95,
    }

    public static byte[] Of(Sketch sketch)
    {
        const int Transparent = 1,
            Baseline = 24;
        var file = new Metafile(sketch);
        file.Add(Record.BackgroundMode, Transparent);
        file.Add(Record.TextAlign, Baseline);
        foreach (var shape in sketch.Shapes)
        {
            file.Draw(shape);
        }

        file.Add(Record.End, 0, 16, 20);
        return MemoryMarshal.AsBytes<int>([.. file.Header(), .. file.words]).ToArray();
    }

    private static int Units(double pixels) => (int)Math.Round(pixels * UnitsPerPixel);

    // Windows keeps red in the lowest byte.
    private static int Colour(int rgb) => (rgb >> 16) | (rgb & 0xFF00) | ((rgb & 0xFF) << 16);

    private static int[] Letters(string text, int length) =>
        MemoryMarshal.Cast<byte, int>(Encoding.Unicode.GetBytes(text.PadRight(length + length % 2, '\0'))).ToArray();

    // Its reference device has one dot to the unit.
    private int[] Header()
    {
        const int Signature = 0x464D_4520,
            Version = 0x1_0000,
            Dots = 20_000,
            Millimetres = 200;
        int[] counts = [4 * (HeaderWords + words.Count), records, handles.Count + 1];
        int[] device = [Dots, Dots, Millimetres, Millimetres];
        return
        [
            (int)Record.Header,
            4 * HeaderWords,
            .. bounds,
            .. bounds,
            Signature,
            Version,
            .. counts,
            0,
            0,
            0,
            .. device,
        ];
    }

    private void Add(Record kind, params ReadOnlySpan<int> fields)
    {
        words.AddRange([(int)kind, 4 * (2 + fields.Length), .. fields]);
        records++;
    }

    private void Draw(Shape shape)
    {
        switch (shape)
        {
            case Polygon polygon:
                SelectBrush(polygon.Fill);
                SelectPen(polygon.Outline);
                AddPoints(Record.Polygon, polygon.Points);
                break;
            case Polyline line:
                SelectPen(line.Stroke);
                AddPoints(Record.Polyline, line.Points);
                break;
            case Disc((var x, var y), var radius, var fill, var outline):
                SelectBrush(fill);
                SelectPen(outline);
                Add(Record.Ellipse, Units(x - radius), Units(y - radius), Units(x + radius), Units(y + radius));
                break;
            case Words text:
                Write(text);
                break;
            default:
                throw new UnreachableException();
        }
    }

    private void AddPoints(Record kind, Point[] points) =>
        Add(kind, [.. bounds, points.Length, .. points.SelectMany(point => new[] { Units(point.X), Units(point.Y) })]);

    private void Write(Words text)
    {
        const int CompatibleMode = 1,
            LettersAt = 76;
        if (text.Text == "")
        {
            return;
        }

        int[] advances = [.. text.Text.Select(letter => Units(text.Size * Arial.Width(letter, text.IsBold)))];
        var before = (int)(text.Anchor * advances.Sum());
        var (x, y) = (Units(text.At.X), Units(text.At.Y));
        int[] start = text.IsUpright ? [x, y + before] : [x - before, y];
        var letters = Letters(text.Text, text.Text.Length);
        var scale = BitConverter.SingleToInt32Bits(1);
        int[] layout = [advances.Length, LettersAt, 0, 0, 0, -1, -1, LettersAt + 4 * letters.Length];
        SelectFont(text);
        Add(Record.TextColour, Colour(text.Colour));
        Add(Record.Text, [.. bounds, CompatibleMode, scale, scale, .. start, .. layout, .. letters, .. advances]);
    }

    private void SelectBrush(int? fill) =>
        Select(Record.Brush, fill is { } colour ? Handle(colour, Record.Brush, () => [0, Colour(colour), 0]) : NoBrush);

    private void SelectPen(Stroke? stroke)
    {
        const int GeometricWithFlatEnds = 0x1_0200;
        int[] Fields() => [0, 0, 0, 0, GeometricWithFlatEnds, Units(stroke.Width), 0, Colour(stroke.Colour), 0, 0, 0];

        Select(Record.Pen, stroke is null ? NoPen : Handle(stroke, Record.Pen, Fields));
    }

    private void SelectFont(Words text)
    {
        const int DefaultCharset = 1 << 24,
            NameLength = 32,
            UnusedWords = 57;
        var (angle, weight) = (text.IsUpright ? 900 : 0, text.IsBold ? 700 : 400);
        int[] Fields() =>
            [
                -Units(text.Size),
                0,
                angle,
                angle,
                weight,
                DefaultCharset,
                0,
                .. Letters("Arial", NameLength),
                .. new int[UnusedWords],
            ];

        Select(Record.Font, Handle((text.Size, angle, weight), Record.Font, Fields));
    }

    private int Handle(object style, Record kind, Func<int[]> fields)
    {
        if (handles.TryAdd(style, handles.Count + 1))
        {
            Add(kind, [handles[style], .. fields()]);
        }

        return handles[style];
    }

    private void Select(Record kind, int handle)
    {
        if (selected.GetValueOrDefault(kind) != handle)
        {
            Add(Record.Select, selected[kind] = handle);
        }
    }
}
