using GpuCea.Checks;
using GpuCea.Phrasing;
using GpuCea.Reports.Plots;

namespace GpuCea.Reports.Figures;

/// <summary>
/// One node's posterior predictive check: its distribution beside its replicates', and three statistics.
/// </summary>
internal static class PosteriorFigure
{
    private const int Histograms = 8;

    public static Figure Of(string name, NodeCheck check, Units units)
    {
        var title = $"{Wording.Name(check.Node.Outcome.Name, check.Node.Month)}, {check.Arm}";
        var figure = new Figure(name, $"Posterior predictive check of {title}.", Figure.FullWidth / 3);
        figure.Text(12, figure.Extend(30).Bottom - 5, title, Lettering.Title with { Size = 12.5, MaxWidth = 304 });
        var plot = figure.Extend(168);
        if (check.Points.Bandwidth is null)
        {
            DrawHistograms(figure, plot, check);
        }
        else
        {
            DrawDensities(figure, plot, check, units);
        }

        var heading = new Lettering("end", 11, Ink.Quiet);
        Row(figure, Units.Count(check.Cells, "cell"), "observed", "replicated, 95%", heading);
        foreach (var comparison in check.Comparisons)
        {
            var (format, misses) = (Format(check, comparison, units), comparison.Misses);
            var label = comparison.Statistic + (misses ? " ▲" : "");
            var lettering = new Lettering("end", 11.5, misses ? "#a3400a" : Ink.Text) { Bold = misses };
            Row(figure, label, format(comparison.Observed), Units.Range(comparison.Replicated, format), lettering);
        }

        figure.Extend(12);
        return figure;
    }

    // A statistic in its own unit.
    private static Func<double, string> Format(NodeCheck check, Comparison comparison, Units units)
    {
        if (ReferenceEquals(comparison, check.Spike))
        {
            return Units.Share;
        }

        if (!check.Node.Outcome.IsCost)
        {
            return value => Units.Number(value, 3);
        }

        if (check.Node.Coding is { IsCount: true, Scale: var price })
        {
            return value => Units.Number(value / price, ReferenceEquals(comparison, check.Mean) ? 2 : 0);
        }

        // Millions leave no room for the currency, which the axis gives.
        var money = units.NotationFor([comparison.Replicated]);
        return (check.Extreme.Replicated.Upper < 1e6 ? money : money with { Prefix = "" }).Write;
    }

    private static void DrawDensities(Figure figure, Area plot, NodeCheck check, Units units)
    {
        var highest = Math.Max(check.Observed.Max(), check.Replicated.Max(heights => heights.Max()));
        var x = Scale.Of(check.Points.First, check.Points[check.Points.Count - 1], 5);
        var panel = Panel.In(figure, plot, x, Scale.Bare(0, highest), units.Axis(check.Node.Outcome));
        double[] points = [.. check.Observed.Select((_, point) => check.Points[point])];
        panel.Bundle(check.Replicated, Ink.LightBlue);
        panel.Curve(points, check.Observed, new Ink(Ink.DarkBlue, 1.8));
    }

    // The observed histogram, then replicates from across the chains, three to a row on common axes.
    private static void DrawHistograms(Figure figure, Area plot, NodeCheck check)
    {
        List<double[]> shown =
        [
            check.Observed,
            .. Enumerable.Range(0, Histograms).Select(i => check.Replicated[i * check.Replicated.Count / Histograms]),
        ];
        var bars = check.Points.Count;
        var uses = Math.Round(check.Points.Step / check.Node.Coding.Scale);
        Tick[] ticks = [new(0.5, "0"), new(bars - 0.5, Units.Number((bars - 1) * uses) + "+")];
        var y = Scale.Bare(0, shown.Max(heights => heights.Max()));
        for (var i = 0; i < shown.Count; i++)
        {
            var area = new Area(12 + i % 3 * 98, plot.Top + 6 + i / 3 * 42, 88, 37);
            var panel = new Panel(figure, area, new Scale(0, bars, i < 6 ? [] : ticks), y);
            for (var bar = 0; bar < bars; bar++)
            {
                panel.Rectangle(bar + 0.06, 0, bar + 0.94, shown[i][bar], i == 0 ? Ink.DarkBlue : Ink.LightBlue);
            }

            panel.DrawAxes();
        }

        var title = uses > 1 ? $"Count, in bars of {Units.Number(uses)}" : "Count";
        figure.Text(154, plot.Bottom - 7, title, new Lettering("middle", 12.5));
    }

    private static void Row(Figure figure, string label, string observed, string replicated, Lettering lettering)
    {
        var y = figure.Extend(15).Bottom - 2;
        figure.Text(12, y, label, lettering with { Anchor = "start" });
        figure.Text(160, y, observed, lettering);
        figure.Text(298, y, replicated, lettering);
    }
}
