using GpuCea.Documents;

namespace GpuCea.Reports.Plots;

/// <summary>A rectangle, in pixels from the figure's top left.</summary>
internal sealed record Area(double Left, double Top, double Width, double Height)
{
    public double Right => Left + Width;

    public double Bottom => Top + Height;

    public Area Inset(double left, double top, double right, double bottom) =>
        new(Left + left, Top + top, Width - left - right, Height - top - bottom);
}

/// <summary>A legend's entry: its label, and how to draw its symbol about a point.</summary>
internal sealed record Key(string Label, Action<Figure, double, double> Draw)
{
    public static Key Line(string label, Ink ink) =>
        new(label, (figure, x, y) => figure.Line(x - 13, y, x + 13, y, ink));

    /// <summary>An arm's line, with its marker.</summary>
    public static Key Series(string label, int arm) => new(label, (figure, x, y) =>
        {
            figure.Line(x - 13, y, x + 13, y, Ink.Series(arm));
            figure.Marker(x, y, Ink.Series(arm).Colour, arm, 4);
        });

    public static Key Marker(string label, string colour, int shape) =>
        new(label, (figure, x, y) => figure.Marker(x + 6, y, colour, shape));

    public static Key Swatch(string label, string colour) =>
        new(label, (figure, x, y) => figure.Rectangle(new Area(x - 1, y - 6, 14, 12), colour));
}

/// <summary>One SVG drawing, styled by attributes alone so that it looks the same in a page, a file and Word.</summary>
/// <param name="name">Its file's name, without the extension.</param>
/// <param name="caption">What it shows.</param>
/// <param name="width">In pixels.</param>
internal sealed class Figure(string name, string caption, double width)
{
    public const string Folder = "figures";
    public const double FullWidth = 960;
    public const double HalfWidth = 470;

    /// <summary>That of the text on a printed page, where its lettering keeps its size.</summary>
    public const double PageWidth = 640;

    public string Caption { get; set; } = caption;

    /// <summary>How to read it.</summary>
    public string Note { get; set; } = "";

    public double Width => width;

    public double Height { get; private set; }

    public Markup Body { get; } = new();

    private string File => $"{Folder}/{name}.svg";

    /// <summary>The name of one of several such figures.</summary>
    public static string Numbered(string name, int index) => index == 0 ? name : $"{name}-{index + 1}";

    /// <summary>Lengthens the figure, and gives the new strip.</summary>
    public Area Extend(double height) => new(0, (Height += height) - height, width, height);

    /// <summary>Makes up a half-width figure's usual height, so that neighbours' axes are level.</summary>
    public Area ExtendToUsualHeight() => Extend(Math.Max(360 - Height, 280));

    /// <summary>Lengthens the figure by rows of equal cells.</summary>
    public Area[] Grid(int cells, int columns, double height)
    {
        var all = Extend((cells + columns - 1) / columns * height);
        Area Cell(int i) => new(i % columns * width / columns, all.Top + i / columns * height, width / columns, height);

        return [.. Enumerable.Range(0, cells).Select(Cell)];
    }

    /// <summary>Lengthens the figure by as many lines as the keys need.</summary>
    public void Legend(IEnumerable<Key> keys, double indent = 56)
    {
        var lettering = new Lettering { MaxWidth = width - indent - 44 };
        var x = width;
        foreach (var key in keys)
        {
            var needed = 34 + lettering.WidthOf(lettering.Fitted(key.Label));
            if (x + needed > width)
            {
                Extend(19);
                x = indent;
            }

            key.Draw(this, x + 13, Height - 9);
            Text(x + 32, Height - 5, key.Label, lettering);
            x += needed + 10;
        }
    }

    public void Text(double x, double y, string text, Lettering lettering)
    {
        _ = lettering.Upright
            ? Body.Add($"<text transform='translate({x} {y}) rotate(-90)'")
            : Body.Add($"<text x='{x}' y='{y}'");
        if (lettering.Bold)
        {
            Body.Add($" font-weight='bold'");
        }

        Body.Add($" text-anchor='{lettering.Anchor}' font-size='{lettering.Size}' fill='{lettering.Colour}'>");
        Body.Add($"{lettering.Fitted(text)}</text>");
    }

    /// <summary>Text, anchored at its end, on a backing that keeps it legible over the data.</summary>
    public void Label(double x, double y, string text, Lettering lettering)
    {
        var length = lettering.WidthOf(text);
        Body.Add($"<rect x='{x - length}' y='{y - lettering.Size + 1}' width='{length + 1}'");
        Body.Add($" height='{lettering.Size + 2}' fill='#fff' fill-opacity='0.8'/>");
        Text(x, y, text, lettering);
    }

    public void Line(double x1, double y1, double x2, double y2, Ink ink)
    {
        Body.Add($"<path d='M{x1} {y1}L{x2} {y2}'");
        EndStroke(ink);
    }

    /// <summary>Closes an element whose geometry has been written.</summary>
    public void EndStroke(Ink ink, string fill = "none")
    {
        if (ink.Dash is not null)
        {
            Body.Add($" stroke-dasharray='{ink.Dash}'");
        }

        Body.Add($" fill='{fill}' stroke='{ink.Colour}' stroke-width='{ink.Width}'/>");
    }

    public void Rectangle(Area area, string fill) =>
        Body.Add($"<rect x='{area.Left}' y='{area.Top}' width='{area.Width}' height='{area.Height}' fill='{fill}'/>");

    /// <summary>A diamond, circle, square or triangle, by <paramref name="shape"/>.</summary>
    public void Marker(double x, double y, string fill, int shape, double size = 5, string outline = "#fff")
    {
        _ = (shape % 4) switch
        {
            0 => Body.Add(
                $"<path d='M{x} {y - 1.3 * size}L{x + 1.3 * size} {y}L{x} {y + 1.3 * size}L{x - 1.3 * size} {y}Z'"
            ),
            1 => Body.Add($"<circle cx='{x}' cy='{y}' r='{size}'"),
            2 => Body.Add(
                $"<rect x='{x - 0.9 * size}' y='{y - 0.9 * size}' width='{1.8 * size}' height='{1.8 * size}'"
            ),
            _ => Body.Add(
                $"<path d='M{x} {y - 1.3 * size}L{x + 1.2 * size} {y + 0.9 * size}L{x - 1.2 * size} {y + 0.9 * size}Z'"
            ),
        };
        EndStroke(new Ink(outline, 1), fill);
    }

    // Text is laid out for Arial. Where that is missing, font-size-adjust shrinks a wider font to the width of Arial's
    // digits.
    public Drawing ToDrawing()
    {
        var svg = new Markup()
            .Add($"<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{Height}'")
            .Add($" viewBox='0 0 {width} {Height}' role='img' aria-label='{Caption}'")
            .Add($" font-family='Arial, Helvetica, sans-serif' style='font-size-adjust:ch-width .556'")
            .Add($" stroke-linejoin='round'><rect width='{width}' height='{Height}' fill='#fff'/>{Body}</svg>\n");
        return new(svg, File);
    }

    public Picture ToPicture() =>
        new(Caption, [ToDrawing()])
        {
            Place = File,
            Name = name,
            Note = Note,
        };
}
