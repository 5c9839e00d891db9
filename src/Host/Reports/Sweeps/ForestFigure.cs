using GpuCea.Economics;
using GpuCea.Reports.Plots;

namespace GpuCea.Reports.Sweeps;

/// <summary>One arm minus control in each scenario: cost, QALYs and net benefit, side by side.</summary>
internal static class ForestFigure
{
    private const double RowHeight = 20;

    public static Figure Of(string name, ScenarioList scenarios, string arm, string control)
    {
        var (units, threshold) = (scenarios.Units, scenarios.Thresholds.Count > 0 ? scenarios.Thresholds[0] : 0);
        List<Contrast> rows = [.. scenarios.Listed.Select(result => ScenarioList.Find(result, arm, control)).OfType<Contrast>()];
        var caption = $"Forest plot of {Wording.Minus(arm, control)}: posterior means and 95% credible intervals; an arrow is a mean or an end beyond the axis.{scenarios.AboutLabels}"
            + (rows.Exists(row => !row.Result.Fit.Converged) ? " A triangle marks a scenario that did not converge." : "");
        var figure = new Figure(name, caption, Figure.FullWidth);
        var lettering = new Lettering(Size: 11.5) { MaxWidth = 320 };
        var labels = rows.Select(row => lettering.WidthOf(lettering.Fitted(scenarios.Label(row.Result)))).Append(90).Max() + 8;
        var (heading, body) = (figure.Extend(26), figure.Extend(RowHeight * Math.Max(rows.Count, 1)));
        figure.Extend(44);
        figure.Text(4, heading.Bottom - 9, Wording.Minus(arm, control), Lettering.Title with { MaxWidth = Figure.FullWidth });
        for (var row = 0; row < rows.Count; row++)
        {
            figure.Rectangle(body with { Top = body.Top + row * RowHeight, Height = RowHeight }, row % 2 == 0 ? "#f3f5f8" : "#fff");
            figure.Text(4, body.Top + (row + 0.5) * RowHeight + 4, scenarios.Label(rows[row].Result), lettering);
        }

        (string Title, Func<Contrast, Interval?> Value)[] columns =
        [
            ($"Incremental cost{units.InBrackets}", row => row.Cost),
            ("Incremental QALYs", row => row.Qalys),
            ($"Net benefit at {units.Money(threshold)}", row => row.NetBenefit(threshold)),
        ];
        var width = (Figure.FullWidth - labels) / columns.Length;
        for (var column = 0; column < columns.Length; column++)
        {
            Draw(figure, new Area(labels + column * width + 16, body.Top, width - 36, body.Height), columns[column].Title, rows, columns[column].Value);
        }

        return figure;
    }

    private static void Draw(Figure figure, Area area, string title, List<Contrast> rows, Func<Contrast, Interval?> value)
    {
        var panel = new Panel(figure, area, Scale.AroundMost([.. rows.Select(value).OfType<Interval>()], 5, 0.05), Scale.Bare(0, Math.Max(rows.Count, 1)));
        panel.DrawAxes();
        panel.Vertical(0, Ink.Axis);
        figure.Text(area.Left + area.Width / 2, area.Bottom + 35, title, new Lettering("middle", 12.5));
        for (var row = 0; row < rows.Count; row++)
        {
            if (value(rows[row]) is not { } interval)
            {
                continue;
            }

            var (y, converged) = (rows.Count - row - 0.5, rows[row].Result.Fit.Converged);
            var colour = converged ? Ink.Blue : Ink.Vermilion;
            panel.Segment(interval.Lower, y, interval.Upper, y, new Ink(colour, 1.5));
            foreach (var end in new[] { interval.Lower, interval.Mean, interval.Upper }.Where(end => !panel.XScale.Contains(end)))
            {
                var back = end > 0 ? -5 : 5;
                figure.Body.Add($"<path d='M{panel.X(end) + back} {panel.Y(y) - 4}l{-back} 4l{back} 4'");
                figure.EndStroke(new Ink(colour, 1.5));
            }

            if (panel.XScale.Contains(interval.Mean))
            {
                figure.Marker(panel.X(interval.Mean), panel.Y(y), colour, converged ? 1 : 3, 4);
            }
        }
    }
}
