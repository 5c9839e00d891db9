using GpuCea.Economics;
using GpuCea.Phrasing;
using GpuCea.Reports.Plots;

namespace GpuCea.Reports.Figures;

/// <summary>A line of a forest plot: incremental cost, benefit and net benefit.</summary>
internal sealed record ForestRow(
    string Label,
    Interval Cost,
    Interval Benefit,
    Interval? NetBenefit,
    bool Converged = true
)
{
    public static ForestRow Of(string label, Contrast contrast, double threshold) =>
        new(label, contrast.CostInterval, contrast.GainInterval, contrast.NetBenefitInterval(threshold));
}

/// <summary>One arm minus control, row by row: cost, QALYs and net benefit, side by side.</summary>
internal static class Forest
{
    private const double LineHeight = 13,
        RowPadding = 7;

    /// <summary>Draws it in a figure that is still empty.</summary>
    /// <param name="figure">The figure.</param>
    /// <param name="contrast">Says what is minus what.</param>
    /// <param name="rows">The rows.</param>
    /// <param name="threshold">That of the net benefits.</param>
    public static Figure In(Figure figure, Contrast contrast, List<ForestRow> rows, double threshold)
    {
        var units = contrast.Results.Units;
        figure.Note =
            "Markers are posterior means, and lines 95% credible intervals. An arrow is a mean or an end beyond the axis."
            + (rows.Exists(row => !row.Converged) ? " A hollow triangle marks a scenario that did not converge." : "");
        var lettering = new Lettering(Size: 11.5) { MaxWidth = figure.Width / 3 };
        var lines = rows.ConvertAll(row => Lines(row.Label, lettering));
        var labels =
            lines.SelectMany(label => label).Select(line => lettering.WidthOf(lettering.Fitted(line))).Append(90).Max()
            + 8;
        var rowHeight = RowPadding + LineHeight * lines.Select(label => label.Length).Append(1).Max();
        var (heading, body) = (figure.Extend(26), figure.Extend(rowHeight * Math.Max(rows.Count, 1)));
        figure.Extend(44);
        figure.Text(4, heading.Bottom - 9, contrast.Name, Lettering.Title with { MaxWidth = figure.Width });
        for (var row = 0; row < rows.Count; row++)
        {
            var stripe = body with { Top = body.Top + row * rowHeight, Height = rowHeight };
            figure.Rectangle(stripe, row % 2 == 0 ? "#f3f5f8" : "#fff");
            var middle = body.Top + (row + 0.5) * rowHeight + 4;
            foreach (var (line, text) in lines[row].Index())
            {
                figure.Text(4, middle + (line - (lines[row].Length - 1) / 2.0) * LineHeight, text, lettering);
            }
        }

        (string Title, Func<ForestRow, Interval?> Value)[] columns =
        [
            (units.IncrementalCost, row => row.Cost),
            (units.Gain, row => row.Benefit),
            (new Headings(units).NetBenefitAt(threshold).Text, row => row.NetBenefit),
        ];
        var width = (figure.Width - labels) / columns.Length;
        for (var column = 0; column < columns.Length; column++)
        {
            var area = new Area(labels + column * width + 16, body.Top, width - 36, body.Height);
            Draw(figure, area, columns[column].Title, rows, columns[column].Value, Ink.Series(contrast.Arm).Colour);
        }

        return figure;
    }

    // A label that is too wide breaks at the comma nearest its middle, or else between words.
    private static string[] Lines(string label, Lettering lettering)
    {
        if (lettering.WidthOf(label) <= lettering.MaxWidth || !label.Contains(", ", StringComparison.Ordinal))
        {
            return [.. lettering.Wrapped(label, lettering.MaxWidth)];
        }

        var commas = Enumerable.Range(0, label.Length - 1).Where(i => label[i] == ',' && label[i + 1] == ' ');
        var comma = commas.MinBy(i => Math.Abs(2 * i - label.Length));
        return [label[..(comma + 1)], label[(comma + 2)..]];
    }

    private static void Draw(
        Figure figure,
        Area area,
        string title,
        List<ForestRow> rows,
        Func<ForestRow, Interval?> value,
        string colour
    )
    {
        var panel = new Panel(
            figure,
            area,
            Scale.AroundMost([.. rows.Select(value).OfType<Interval>()], area.Width < 190 ? 4 : 5, 0.05),
            Scale.Bare(0, Math.Max(rows.Count, 1))
        );
        panel.DrawAxes();
        panel.Vertical(0, Ink.Axis);
        figure.Text(
            area.Left + area.Width / 2,
            area.Bottom + 35,
            title,
            new Lettering("middle", 11.5) { MaxWidth = area.Width + 40 }
        );
        for (var row = 0; row < rows.Count; row++)
        {
            if (value(rows[row]) is not { } interval)
            {
                continue;
            }

            var (y, converged) = (rows.Count - row - 0.5, rows[row].Converged);
            panel.Segment(interval.Lower, y, interval.Upper, y, new Ink(colour, 1.5));
            double[] ends = [interval.Lower, interval.Mean, interval.Upper];
            foreach (var end in ends.Where(end => !panel.XScale.Contains(end)))
            {
                var back = end > 0 ? -5 : 5;
                figure.Body.Add($"<path d='M{panel.X(end) + back} {panel.Y(y) - 4}l{-back} 4l{back} 4'");
                figure.EndStroke(new Ink(colour, 1.5));
            }

            if (panel.XScale.Contains(interval.Mean))
            {
                figure.Marker(
                    panel.X(interval.Mean),
                    panel.Y(y),
                    converged ? colour : "#fff",
                    converged ? 1 : 3,
                    4,
                    colour
                );
            }
        }
    }
}
