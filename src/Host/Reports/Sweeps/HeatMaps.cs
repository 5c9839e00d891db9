using GpuCea.Models.Analyses;
using GpuCea.Phrasing;
using GpuCea.Reports.Plots;
using GpuCea.Sweeps;

namespace GpuCea.Reports.Sweeps;

/// <summary>Where the decision changes over two swept numbers: a heat map with its tipping line.</summary>
internal static class HeatMaps
{
    private const int MostCellsAcross = 50;
    private const double Deepest = 0.75;

    public static Figure Of(TippingPanels panels)
    {
        List<string> arms = [.. panels.Arms.Select(panels.Units.Labels.Arm)];
        var shading =
            arms.Count == 2
                ? $"the probability that {arms[1]} is cost-effective."
                : "the arm with the highest expected net benefit, shaded by its probability of being cost-effective.";
        var figure = panels.Blank(
            "heat-map",
            $"Tipping map: {shading}",
            "The black line, where there is one, is the tipping line: across it, another arm has the highest expected net benefit."
        );
        foreach (var arm in Enumerable.Range(0, arms.Count).Skip(arms.Count == 2 ? 1 : 0))
        {
            var label = $"Probability that {arms[arm]} is cost-effective";
            DrawColourBar(figure, label, share => Colour(arm, share, arms.Count));
        }

        foreach (var (tipping, cell) in panels.Cells(figure, 400))
        {
            DrawHeatMap(figure, cell, panels, tipping);
        }

        return figure;
    }

    // Two arms run from the one's colour through white at evens to the other's. None is too dark to write on.
    private static string Colour(int arm, double probability, int arms) =>
        arms == 2
            ? Ink.Mix("#f7f7f7", Ink.Series(probability < 0.5 ? 0 : 1).Colour, Deepest * Math.Abs(2 * probability - 1))
            : Ink.Mix("#f7f7f7", Ink.Series(arm).Colour, Deepest * probability);

    private static void DrawColourBar(Figure figure, string label, Func<double, string> colour)
    {
        const int Steps = 40;
        var area = figure.Extend(38).Inset(figure.Width * 0.6, 4, figure.Width * 0.1, 22);
        figure.Text(area.Left - 14, area.Bottom - 2, label, new Lettering("end", 12.5) { MaxWidth = area.Left - 20 });
        var bar = new Panel(figure, area, Scale.Percent, Scale.Bare(0, 1));
        figure.Body.Add($"<g shape-rendering='crispEdges'>");
        for (var step = 0.0; step < Steps; step++)
        {
            bar.Rectangle(step / Steps, 0, (step + 1) / Steps, 1, colour((step + 0.5) / Steps));
        }

        figure.Body.Add($"</g>");
        bar.DrawAxes();
    }

    // The axes count places in each key's sorted values, so that an uneven grid has even cells.
    private static void DrawHeatMap(Figure figure, Area cell, TippingPanels panels, Tipping tipping)
    {
        double[][] sorted = [.. tipping.Axes.Select(axis => axis.Numbers!.Order().ToArray())];
        var (across, up) = (Places(sorted[0]), Places(sorted[1]));
        var panel = Panel.In(figure, cell, across, up, panels.Key(0).Title, panels.Key(1).Title, panels.Title(tipping));
        figure.Body.Add($"<g shape-rendering='crispEdges'>");
        var chances = DrawCells(panel, tipping, sorted);
        figure.Body.Add($"</g>");
        var crossings = tipping.Crossings.Select(each =>
            (each.Along, Place(sorted[0], each.At[0]), Place(sorted[1], each.At[1]))
        );
        DrawTippingLine(panel, [.. crossings], sorted[0].Length, sorted[1].Length);
        var lettering = new Lettering("middle", 11, "#000");
        figure.Body.Add($"<g>");
        foreach (var (x, y, text, colour) in chances)
        {
            figure.Rectangle(new Area(x - lettering.WidthOf(text) / 2, y - 6, lettering.WidthOf(text), 12), colour);
            figure.Text(x, y + 4, text, lettering);
        }

        figure.Body.Add($"</g>");
    }

    // Returns what to write on them, which must stay legible where the tipping line passes.
    private static List<Chance> DrawCells(Panel panel, Tipping tipping, double[][] sorted)
    {
        var written = new List<Chance>();
        var strides = Array.ConvertAll(sorted, values => (values.Length + MostCellsAcross - 1) / MostCellsAcross);
        var hasRoomForText = sorted[0].Length <= 9 && sorted[1].Length <= 12;
        foreach (var (index, result) in tipping.Scenarios.Index())
        {
            var x = Place(sorted[0], tipping.Axes[0].Numbers![index / sorted[1].Length]);
            var y = Place(sorted[1], tipping.Axes[1].Numbers![index % sorted[1].Length]);
            var isShown = x % strides[0] == 0 && y % strides[1] == 0;
            if (
                !isShown
                || AnalysisResults.Of(result, Labelling.None)?.At(tipping.Threshold)?.Decision is not { } decision
            )
            {
                continue;
            }

            var chances = decision.Probabilities;
            var arm = chances.Length == 2 ? 1 : decision.Best;
            var colour = Colour(arm, chances[arm], chances.Length);
            panel.Rectangle(x - 0.5, y - 0.5, x + strides[0] - 0.47, y + strides[1] - 0.47, colour);
            if (hasRoomForText)
            {
                written.Add(new(panel.X(x), panel.Y(y), Units.Chance(chances[arm]), colour));
            }
        }

        return written;
    }

    // Marching squares: each crossing lies on the edge between two squares of neighbouring scenarios, and joins the
    // others on those squares.
    private static void DrawTippingLine(
        Panel panel,
        List<(int Along, double X, double Y)> crossings,
        int across,
        int up
    )
    {
        var squares =
            from crossing in crossings
            from side in Enumerable.Range(0, 2)
            let x = crossing.Along == 0 ? Math.Min((int)crossing.X, across - 2) : (int)crossing.X - side
            let y = crossing.Along == 1 ? Math.Min((int)crossing.Y, up - 2) : (int)crossing.Y - side
            where x >= 0 && y >= 0 && x < across - 1 && y < up - 1
            group crossing by (x, y);
        panel.Figure.Body.Add($"<g class='tipping' stroke-linecap='round'>");
        foreach (var square in squares)
        {
            foreach (var (_, x, y) in square)
            {
                panel.Segment(x, y, square.Average(c => c.X), square.Average(c => c.Y), new Ink("#000", 2.2));
            }
        }

        panel.Figure.Body.Add($"</g>");
    }

    private static Scale Places(double[] sorted)
    {
        var every = (sorted.Length + 6) / 7;
        every = Enumerable.Range(every, every + 1).FirstOrDefault(step => (sorted.Length - 1) % step == 0, every);
        var marked = sorted.Index().Where(value => value.Index % every == 0);
        var ticks = marked.Select(value => new Tick(value.Index, Units.Plain(value.Item)));
        return new Scale(-0.5, sorted.Length - 0.5, [.. ticks]);
    }

    private static double Place(double[] sorted, double value)
    {
        var found = Array.BinarySearch(sorted, value);
        var above = Math.Clamp(~found, 1, sorted.Length - 1);
        return found >= 0 ? found : above - (sorted[above] - value) / (sorted[above] - sorted[above - 1]);
    }

    private sealed record Chance(double X, double Y, string Text, string Colour);
}
