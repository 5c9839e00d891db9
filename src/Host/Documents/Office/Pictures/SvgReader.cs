using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace GpuCea.Documents.Office.Pictures;

/// <summary>
/// Reads the few elements of SVG that a chapter's figures are drawn with. A metafile has no dashes that every program
/// draws alike, and nothing translucent, so both are worked into plain shapes here.
/// </summary>
internal static partial class SvgReader
{
    private const int White = 0xFFFFFF;

    [GeneratedRegex(@"[MLmlZ]|-?[0-9.]+")]
    private static partial Regex Token { get; }

    public static Sketch Read(Drawing drawing)
    {
        var svg = XElement.Parse(drawing.Svg.ToString());

        // A faint band must not hide the lines under it, so it goes straight onto the paper.
        static bool IsBand(XElement element) => element.Name.LocalName == "path" && Opacity(element) < 0.5;
        var (paper, parts) = (svg.Elements().First(), svg.Descendants().Skip(1));
        var shapes = parts.OrderByDescending(IsBand).Prepend(paper).SelectMany(Shapes);
        return new(Number(svg, "width"), Number(svg, "height"), [.. shapes]);
    }

    private static IEnumerable<Shape> Shapes(XElement element) =>
        element.Name.LocalName switch
        {
            "g" => [],
            "rect" => [Rectangle(element)],
            "circle" => [Circle(element)],
            "path" => Path(element),
            "text" => [Text(element)],
            var other => throw new NotSupportedException($"A picture for Office cannot hold <{other}>."),
        };

    private static Polygon Rectangle(XElement rect)
    {
        var (left, top) = (Number(rect, "x"), Number(rect, "y"));
        var (right, bottom) = (left + Number(rect, "width"), top + Number(rect, "height"));
        return new([new(left, top), new(right, top), new(right, bottom), new(left, bottom)], Tint(rect), Outline(rect));
    }

    // A faint dot becomes a smaller solid one with as much ink, so that a cloud still shows its density.
    private static Disc Circle(XElement circle) =>
        new(
            new(Number(circle, "cx"), Number(circle, "cy")),
            Number(circle, "r") * Math.Sqrt(Opacity(circle)),
            Colour(circle, "fill"),
            Outline(circle)
        );

    private static IEnumerable<Shape> Path(XElement path)
    {
        var data = Attribute(path, "d")!;
        var points = Points(data);
        if (data.EndsWith('Z'))
        {
            return [new Polygon(points, Tint(path), Outline(path))];
        }

        var lines = Attribute(path, "stroke-dasharray") is { } pattern ? Dashes(points, Numbers(pattern)) : [points];
        return lines.Where(line => line.Length > 1).Select(line => new Polyline(line, Outline(path)!));
    }

    private static Point[] Points(string data)
    {
        var (points, isRelative, x) = (new List<Point>(), false, (double?)null);
        foreach (var token in Token.Matches(data).Select(found => found.Value))
        {
            if (char.IsLetter(token[0]))
            {
                isRelative = char.IsLower(token[0]);
            }
            else if (x is null)
            {
                x = Parse(token);
            }
            else
            {
                var from = isRelative ? points.LastOrDefault() : default;
                points.Add(new(from.X + x.Value, from.Y + Parse(token)));
                x = null;
            }
        }

        return [.. points];
    }

    // The pattern gives the lengths of a dash, a gap, a dash and so on.
    private static List<Point[]> Dashes(Point[] line, double[] pattern)
    {
        var (dashes, drawn) = (new List<Point[]>(), line.Take(1).ToList());
        var (step, left) = (0, pattern[0]);
        foreach (var (from, to) in line.Zip(line.Skip(1)))
        {
            var (length, covered) = (double.Hypot(to.X - from.X, to.Y - from.Y), 0.0);
            while (length - covered > left)
            {
                covered += left;
                var end = new Point(
                    double.Lerp(from.X, to.X, covered / length),
                    double.Lerp(from.Y, to.Y, covered / length)
                );
                if (step % 2 == 0)
                {
                    dashes.Add([.. drawn, end]);
                }

                drawn = [end];
                left = pattern[++step % pattern.Length];
            }

            left -= length - covered;
            drawn.Add(to);
        }

        return step % 2 == 0 ? [.. dashes, [.. drawn]] : dashes;
    }

    private static Words Text(XElement text)
    {
        var turned = Attribute(text, "transform") is { } transform ? Numbers(transform) : null;
        var at = turned is null ? new Point(Number(text, "x"), Number(text, "y")) : new(turned[0], turned[1]);
        var anchor = Attribute(text, "text-anchor") switch
        {
            "middle" => 0.5,
            "end" => 1,
            _ => 0,
        };
        return new(text.Value, at, anchor, Number(text, "font-size"), Colour(text, "fill") ?? 0)
        {
            IsBold = Attribute(text, "font-weight") == "bold",
            IsUpright = turned is not null,
        };
    }

    private static Stroke? Outline(XElement element) =>
        Colour(element, "stroke") is { } colour ? new(colour, Number(element, "stroke-width")) : null;

    // The fill as it looks on white paper.
    private static int? Tint(XElement element)
    {
        var (fill, opacity) = (Colour(element, "fill"), Opacity(element));
        int Channel(int shift) => (int)Math.Round(double.Lerp(0xFF, (fill!.Value >> shift) & 0xFF, opacity)) << shift;

        return fill is null or White ? fill : Channel(16) | Channel(8) | Channel(0);
    }

    private static int? Colour(XElement element, string name) =>
        Attribute(element, name) switch
        {
            ['#', var red, var green, var blue] => Convert.ToInt32($"{red}{red}{green}{green}{blue}{blue}", 16),
            ['#', .. var digits] => Convert.ToInt32(digits, 16),
            _ => null,
        };

    private static double Opacity(XElement element) =>
        Attribute(element, "fill-opacity") is { } share ? Parse(share) : 1;

    // An element has its groups' attributes, but not the size of the whole.
    private static string? Attribute(XElement element, string name) =>
        element.Attribute(name)?.Value
        ?? (element.Parent is { Name.LocalName: "g" } group ? Attribute(group, name) : null);

    private static double Number(XElement element, string name) => Parse(Attribute(element, name) ?? "0");

    private static double[] Numbers(string text) =>
        [.. Token.Matches(text).Where(found => !char.IsLetter(found.Value[0])).Select(found => Parse(found.Value))];

    private static double Parse(string number) => double.Parse(number, CultureInfo.InvariantCulture);
}
