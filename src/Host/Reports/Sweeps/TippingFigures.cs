using GpuCea.Phrasing;
using GpuCea.Reports.Plots;
using GpuCea.Sweeps;

namespace GpuCea.Reports.Sweeps;

/// <summary>Where the decision changes: net benefit along one swept number, or a heat map over two.</summary>
internal static class TippingFigures
{
    private const int MostPanels = 8;
    private const int MostMarked = 15;
    private const int MostCellsAcross = 50;

    public static Figure Lines(IReadOnlyList<Tipping> tippings)
    {
        var caption =
            $"Incremental net benefit, with its 95% interval, along {tippings[0].Axes[0].Key}. "
            + $"A black line marks each tipping point, and a hollow marker a mean beyond the axis.{Shown(tippings)}";
        var figure = new Figure("tipping", caption, Figure.FullWidth);
        var arms = Arms(tippings[0]);
        figure.Legend(arms.Skip(1).Select((arm, i) => Key.Line(Wording.Minus(arm, arms[0]), Ink.Series(i + 1))));
        foreach (var (tipping, cell) in tippings.Zip(Cells(figure, tippings, 300)))
        {
            var values = tipping.Axes[0].Numbers!;
            var curves = arms.Skip(1)
                .Select(arm =>
                    tipping
                        .Scenarios.Select(
                            (result, s) =>
                                (
                                    At: values[s],
                                    Benefit: ScenarioList.Find(result, arm, arms[0])?.NetBenefit(tipping.Threshold)
                                )
                        )
                        .Where(point => point.Benefit is not null)
                        .OrderBy(point => point.At)
                        .ToList()
                )
                .Select(curve => ScenarioList.Spread(curve, 200))
                .ToList();
            var y = Scale.AroundMost([.. curves.SelectMany(curve => curve).Select(point => point.Benefit!)], 6, 0.15);
            var panel = Panel.In(
                figure,
                cell,
                Scale.Of(values.Min(), values.Max()),
                y,
                AxisTitle(tipping, 0),
                $"Incremental net benefit{UnitsOf(tipping).InBrackets}",
                Title(tipping)
            );
            panel.Horizontal(0, Ink.Axis);
            foreach (var (i, curve) in curves.Index().Where(curve => curve.Item.Count > 0))
            {
                var xs = curve.ConvertAll(point => point.At);
                panel.Band(
                    xs,
                    curve.ConvertAll(point => point.Benefit!.Lower),
                    curve.ConvertAll(point => point.Benefit!.Upper),
                    Ink.Series(i + 1).Colour
                );
                panel.Curve(xs, curve.ConvertAll(point => point.Benefit!.Mean), Ink.Series(i + 1));
                foreach (var (at, benefit) in curve.Count <= MostMarked ? curve : [])
                {
                    var colour = Ink.Series(i + 1).Colour;
                    figure.Marker(
                        panel.X(at),
                        panel.Y(benefit!.Mean),
                        y.Contains(benefit.Mean) ? colour : "#fff",
                        i + 1,
                        3.5,
                        colour
                    );
                }
            }

            foreach (var crossing in tipping.Crossings)
            {
                panel.Vertical(crossing.At[0], new Ink("#000", 1.5));
            }
        }

        return figure;
    }

    public static Figure HeatMaps(IReadOnlyList<Tipping> tippings)
    {
        var arms = Arms(tippings[0]);
        var caption =
            (
                arms.Count == 2
                    ? $"The probability that {arms[1]} is cost-effective."
                    : "The arm with the highest expected net benefit, shaded by its probability of being best."
            )
            + $" The black line, where there is one, is the tipping line: across it, another arm has the highest expected net benefit.{Shown(tippings)}";
        var figure = new Figure("heat-map", caption, Figure.FullWidth);
        foreach (var arm in Enumerable.Range(0, arms.Count).Skip(arms.Count == 2 ? 1 : 0))
        {
            DrawColourBar(figure, $"Probability that {arms[arm]} is best", share => Colour(arm, share, arms.Count));
        }

        foreach (var (tipping, cell) in tippings.Zip(Cells(figure, tippings, 400)))
        {
            DrawHeatMap(figure, cell, tipping);
        }

        return figure;
    }

    private static Area[] Cells(Figure figure, IReadOnlyList<Tipping> tippings, double height) =>
        figure.Grid(Math.Min(tippings.Count, MostPanels), 2, height);

    private static string Shown(IReadOnlyList<Tipping> tippings) =>
        tippings.Count > MostPanels ? $" These are the first {MostPanels} of {tippings.Count} panels." : "";

    private static IReadOnlyList<string> Arms(Tipping tipping) =>
        tipping.Scenarios.First(result => result.Numbers is not null).Numbers!.Arms;

    private static Units UnitsOf(Tipping tipping) => new(tipping.Scenarios[0].Scenario.Analysis.Economics);

    private static string AxisTitle(Tipping tipping, int axis) => new KeyWording(tipping.Axes[axis].Key).Title;

    private static string Title(Tipping tipping) =>
        $"At {UnitsOf(tipping).Money(tipping.Threshold)} per {UnitsOf(tipping).Benefit}{(tipping.Given == "" ? "" : ", " + tipping.Given)}";

    // Two arms run from vermilion through white at evens to blue; more take their own colours.
    private static string Colour(int arm, double probability, int arms) =>
        arms == 2
            ? Ink.Mix("#f7f7f7", probability < 0.5 ? Ink.Vermilion : Ink.Blue, Math.Abs(2 * probability - 1))
            : Ink.Mix("#f7f7f7", Ink.Series(arm).Colour, 0.85 * probability);

    private static void DrawColourBar(Figure figure, string label, Func<double, string> colour)
    {
        const int Steps = 40;
        var area = figure.Extend(38).Inset(480, 4, 240, 22);
        figure.Text(area.Left - 14, area.Bottom - 2, label, new Lettering("end", 12.5) { MaxWidth = 450 });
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
    private static void DrawHeatMap(Figure figure, Area cell, Tipping tipping)
    {
        double[][] sorted = [.. tipping.Axes.Select(axis => axis.Numbers!.Order().ToArray())];
        var panel = Panel.In(
            figure,
            cell,
            Places(sorted[0]),
            Places(sorted[1]),
            AxisTitle(tipping, 0),
            AxisTitle(tipping, 1),
            Title(tipping)
        );
        var strides = Array.ConvertAll(sorted, values => (values.Length + MostCellsAcross - 1) / MostCellsAcross);
        figure.Body.Add($"<g shape-rendering='crispEdges'>");
        for (var s = 0; s < tipping.Scenarios.Count; s++)
        {
            var (x, y) = (
                Place(sorted[0], tipping.Axes[0].Numbers![s / sorted[1].Length]),
                Place(sorted[1], tipping.Axes[1].Numbers![s % sorted[1].Length])
            );
            if (
                x % strides[0] == 0
                && y % strides[1] == 0
                && tipping
                    .Scenarios[s]
                    .Numbers?.Thresholds.FirstOrDefault(at => at.Decision.Threshold == tipping.Threshold)
                    ?.Decision
                    is { } decision
            )
            {
                var arm = decision.Probabilities.Length == 2 ? 1 : decision.Best;
                panel.Rectangle(
                    x - 0.5,
                    y - 0.5,
                    x + strides[0] - 0.47,
                    y + strides[1] - 0.47,
                    Colour(arm, decision.Probabilities[arm], decision.Probabilities.Length)
                );
                if (sorted[0].Length <= 9 && sorted[1].Length <= 12)
                {
                    figure.Text(
                        panel.X(x),
                        panel.Y(y) + 4,
                        Units.Chance(decision.Probabilities[arm]),
                        new Lettering("middle", 11, "#000")
                    );
                }
            }
        }

        figure.Body.Add($"</g>");
        DrawTippingLine(
            panel,
            [.. tipping.Crossings.Select(c => (c.Along, Place(sorted[0], c.At[0]), Place(sorted[1], c.At[1])))],
            sorted[0].Length,
            sorted[1].Length
        );
    }

    // Marching squares: each crossing lies on the edge between two squares of neighbouring scenarios, and joins the others on those squares.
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
        return new Scale(
            -0.5,
            sorted.Length - 0.5,
            [
                .. sorted
                    .Index()
                    .Where(value => value.Index % every == 0)
                    .Select(value => new Tick(value.Index, Units.Plain(value.Item))),
            ]
        );
    }

    private static double Place(double[] sorted, double value)
    {
        var found = Array.BinarySearch(sorted, value);
        var above = Math.Clamp(~found, 1, sorted.Length - 1);
        return found >= 0 ? found : above - (sorted[above] - value) / (sorted[above] - sorted[above - 1]);
    }
}
