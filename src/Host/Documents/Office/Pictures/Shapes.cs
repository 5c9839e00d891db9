namespace GpuCea.Documents.Office.Pictures;

/// <summary>A place in pixels, from a drawing's top left.</summary>
internal readonly record struct Point(double X, double Y);

/// <summary>A part of a drawing, in opaque colours written 0xRRGGBB.</summary>
internal abstract record Shape;

internal sealed record Stroke(int Colour, double Width);

internal sealed record Polygon(Point[] Points, int? Fill, Stroke? Outline) : Shape;

internal sealed record Polyline(Point[] Points, Stroke Stroke) : Shape;

internal sealed record Disc(Point Centre, double Radius, int? Fill, Stroke? Outline) : Shape;

/// <summary>A line of text, of which the share <paramref name="Anchor"/> lies before its place on the baseline.</summary>
internal sealed record Words(string Text, Point At, double Anchor, double Size, int Colour) : Shape
{
    public bool IsBold { get; init; }

    /// <summary>Whether it reads upwards.</summary>
    public bool IsUpright { get; init; }
}

/// <summary>A drawing as shapes, the hindmost first.</summary>
internal sealed record Sketch(double Width, double Height, IReadOnlyList<Shape> Shapes);
