using GpuCea.Economics;
using GpuCea.Reports.Plots;
using GpuCea.Sweeps;

namespace GpuCea.Reports.Sweeps;

/// <summary>Where the decision changes along one swept number: net benefit against it.</summary>
internal static class TippingLines
{
    private const int MostPoints = 200;
    private const int MostMarked = 15;

    public static Figure Of(TippingPanels panels)
    {
        var figure = panels.Blank(
            "tipping",
            $"Incremental net benefit along {panels.Key(0).Phrase}.",
            "The band is its 95% interval. A black line marks each tipping point, and a hollow marker a mean beyond the axis."
        );
        List<ArmPair> pairs =
        [
            .. panels.Arms.Skip(1).Select(arm => new ArmPair(arm, panels.Arms[0], panels.Units.Labels)),
        ];
        figure.Legend(pairs.Select((pair, i) => Key.Line(pair.Name, Ink.Series(i + 1))));
        foreach (var (tipping, cell) in panels.Cells(figure, 300))
        {
            Draw(figure, cell, panels, tipping, pairs.ConvertAll(pair => Curve(tipping, pair)));
        }

        return figure;
    }

    private static List<Point> Curve(Tipping tipping, ArmPair pair)
    {
        var points = new List<Point>();
        foreach (var (index, result) in tipping.Scenarios.Index())
        {
            if (pair.In(result)?.NetBenefitInterval(tipping.Threshold) is { } benefit)
            {
                points.Add(new(tipping.Axes[0].Numbers![index], benefit));
            }
        }

        return ScenarioList.Spread([.. points.OrderBy(point => point.At)], MostPoints);
    }

    private static void Draw(Figure figure, Area cell, TippingPanels panels, Tipping tipping, List<List<Point>> curves)
    {
        var values = tipping.Axes[0].Numbers!;
        var x = Scale.Of(values.Min(), values.Max());
        var y = Scale.AroundMost([.. curves.SelectMany(curve => curve).Select(point => point.Benefit)], 6, 0.15);
        var yTitle = panels.Units.IncrementalNetBenefit;
        var panel = Panel.In(figure, cell, x, y, panels.Key(0).Title, yTitle, panels.Title(tipping));
        panel.Horizontal(0, Ink.Axis);
        foreach (var (index, curve) in curves.Index().Where(curve => curve.Item.Count > 0))
        {
            Draw(panel, curve, index + 1);
        }

        foreach (var crossing in tipping.Crossings)
        {
            panel.Vertical(crossing.At[0], new Ink("#000", 1.5));
        }
    }

    private static void Draw(Panel panel, List<Point> curve, int arm)
    {
        var ink = Ink.Series(arm);
        panel.Estimate(curve.ConvertAll(point => point.At), curve.ConvertAll(point => point.Benefit), ink);
        foreach (var (at, benefit) in curve.Count <= MostMarked ? curve : [])
        {
            var fill = panel.YScale.Contains(benefit.Mean) ? ink.Colour : "#fff";
            panel.Figure.Marker(panel.X(at), panel.Y(benefit.Mean), fill, arm, 3.5, ink.Colour);
        }
    }

    private sealed record Point(double At, Interval Benefit);
}
