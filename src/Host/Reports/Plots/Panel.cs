using GpuCea.Economics;

namespace GpuCea.Reports.Plots;

/// <summary>A pair of axes within a figure, drawn on in the data's own units. Nothing is drawn beyond them.</summary>
internal sealed class Panel(Figure figure, Area area, Scale x, Scale y)
{
    private static readonly Lettering TickLabel = new("middle", 11.5, Ink.Quiet);
    private const double TitleLeading = 16;

    private static readonly Lettering AxisTitle = new("middle", 12.5);

    public Figure Figure => figure;

    public Area Area => area;

    public Scale XScale => x;

    public Scale YScale => y;

    /// <summary>Draws axes that fill the cell, leaving room for whatever titles and labels they have.</summary>
    public static Panel In(
        Figure figure,
        Area cell,
        Scale x,
        Scale y,
        string? xTitle = null,
        string? yTitle = null,
        string? title = null
    )
    {
        var widestTick = y.Ticks.Select(tick => TickLabel.WidthOf(tick.Label)).DefaultIfEmpty().Max();
        var left = Math.Max(widestTick, y.Ticks.Count > 0 ? 34 : 0) + (yTitle is null ? 12 : 28);
        var titleLines = title is null ? [] : Lettering.Title.Wrapped(title, cell.Width - left);
        var top = title is null ? 10 : 14 + TitleLeading * titleLines.Count;
        var area = cell.Inset(left, top, 22, xTitle is null ? 24 : 42);
        var panel = new Panel(figure, area, x, y);
        panel.DrawAxes();
        var heading = Lettering.Title with { MaxWidth = area.Width + 20 };
        foreach (var (line, words) in titleLines.Index())
        {
            figure.Text(area.Left, cell.Top + 20 + TitleLeading * line, words, heading);
        }

        if (xTitle is not null)
        {
            var level = AxisTitle with { MaxWidth = area.Width + 40 };
            figure.Text(area.Left + area.Width / 2, area.Bottom + 35, xTitle, level);
        }

        if (yTitle is not null)
        {
            var upright = AxisTitle with { Upright = true, MaxWidth = area.Height + 20 };
            figure.Text(cell.Left + 13, area.Top + area.Height / 2, yTitle, upright);
        }

        return panel;
    }

    public double X(double value) => area.Left + area.Width * x.Share(value);

    public double Y(double value) => area.Bottom - area.Height * y.Share(value);

    public void DrawAxes()
    {
        foreach (var tick in y.Ticks)
        {
            figure.Line(area.Left, Y(tick.Value), area.Right, Y(tick.Value), Ink.Grid);
            figure.Text(area.Left - 6, Y(tick.Value) + 4, tick.Label, TickLabel with { Anchor = "end" });
        }

        foreach (var tick in x.Ticks)
        {
            figure.Line(X(tick.Value), area.Bottom, X(tick.Value), area.Bottom + 4, Ink.Axis);
            figure.Text(X(tick.Value), area.Bottom + 17, tick.Label, TickLabel);
        }

        figure.Line(area.Left, area.Bottom, area.Right, area.Bottom, Ink.Axis);
    }

    public void Segment(double x1, double y1, double x2, double y2, Ink ink) =>
        figure.Line(X(x1), Y(y1), X(x2), Y(y2), ink);

    public void Horizontal(double at, Ink ink) => Segment(x.Min, at, x.Max, at, ink);

    public void Vertical(double at, Ink ink) => Segment(at, y.Min, at, y.Max, ink);

    public void Curve(IReadOnlyList<double> xs, IReadOnlyList<double> ys, Ink ink)
    {
        figure.Body.Add($"<path d='M");
        Points(xs, ys);
        figure.Body.Add($"'");
        figure.EndStroke(ink);
    }

    /// <summary>A curve of means, on a band that spans their intervals.</summary>
    public void Estimate(IReadOnlyList<double> xs, IReadOnlyList<Interval> estimates, Ink ink)
    {
        var (lower, upper) = (estimates.Select(at => at.Lower), estimates.Select(at => at.Upper));
        figure.Body.Add($"<path d='M");
        Points([.. xs, .. xs.Reverse()], [.. lower, .. upper.Reverse()]);
        figure.Body.Add($"Z' fill='{ink.Colour}' fill-opacity='0.15'/>");
        Curve(xs, [.. estimates.Select(at => at.Mean)], ink);
    }

    /// <summary>
    /// Faint curves of heights across the panel, in whole quarter-pixel steps to keep the file small.
    /// </summary>
    public void Bundle(IEnumerable<double[]> curves, string colour)
    {
        figure.Body.Add(
            $"<g transform='scale(0.25)' fill='none' stroke='{colour}' stroke-width='3' stroke-opacity='0.3'>"
        );
        foreach (var heights in curves)
        {
            var (left, top) = (0, 0);
            for (var i = 0; i < heights.Length; i++)
            {
                var nextLeft = (int)(4 * (area.Left + area.Width * i / (heights.Length - 1)) + 0.5);
                var nextTop = (int)(4 * Y(heights[i]) + 0.5);
                _ =
                    i == 0
                        ? figure.Body.Add($"<path d='m{nextLeft} {nextTop}")
                        : figure.Body.Add($" {nextLeft - left} {nextTop - top}");
                (left, top) = (nextLeft, nextTop);
            }

            figure.Body.Add($"'/>");
        }

        figure.Body.Add($"</g>");
    }

    /// <summary>A cloud of at most so many points, evenly spaced. Returns how many fell outside the axes.</summary>
    public int Dots(float[] xs, float[] ys, int most, string colour)
    {
        var (count, outside) = (Math.Min(most, xs.Length), 0);
        figure.Body.Add($"<g fill='{colour}' fill-opacity='0.28'>");
        for (var i = 0; i < count; i++)
        {
            var d = (int)((long)i * xs.Length / count);
            if (x.Contains(xs[d]) && y.Contains(ys[d]))
            {
                figure.Body.Add($"<circle cx='{X(xs[d])}' cy='{Y(ys[d])}' r='1.7'/>");
            }
            else
            {
                outside++;
            }
        }

        figure.Body.Add($"</g>");
        return outside;
    }

    public void Rectangle(double x1, double y1, double x2, double y2, string fill) =>
        figure.Rectangle(
            new Area(Math.Min(X(x1), X(x2)), Math.Min(Y(y1), Y(y2)), Math.Abs(X(x2) - X(x1)), Math.Abs(Y(y2) - Y(y1))),
            fill
        );

    private void Points(IReadOnlyList<double> xs, IReadOnlyList<double> ys)
    {
        for (var i = 0; i < xs.Count; i++)
        {
            // A line that leaves the axes meets their edge where it truly would, and runs along it.
            if (i > 0 && !(y.Contains(ys[i - 1]) && y.Contains(ys[i])) && ys[i] != ys[i - 1])
            {
                foreach (var edge in new[] { Math.Clamp(ys[i - 1], y.Min, y.Max), Math.Clamp(ys[i], y.Min, y.Max) })
                {
                    var share = Math.Clamp((edge - ys[i - 1]) / (ys[i] - ys[i - 1]), 0, 1);
                    figure.Body.Add($"{X(double.Lerp(xs[i - 1], xs[i], share))} {Y(edge)} ");
                }
            }

            figure.Body.Add($"{X(xs[i])} {Y(ys[i])} ");
        }
    }
}
