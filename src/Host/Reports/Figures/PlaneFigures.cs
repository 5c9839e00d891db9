using GpuCea.Diagnostics;
using GpuCea.Economics;
using GpuCea.Phrasing;
using GpuCea.Reports.Plots;

namespace GpuCea.Reports.Figures;

/// <summary>Cost against QALYs: the cost-effectiveness plane and the efficiency frontier.</summary>
internal static class PlaneFigures
{
    public static Figure Plane(CostEffectiveness results, Units units)
    {
        var figure = new Figure("plane", "Cost-effectiveness plane.", Figure.HalfWidth);
        figure.Legend(Keys(results, units));
        var (x, y) = Scales([results], 7);
        var panel = Panel.In(figure, figure.ExtendToUsualHeight(), x, y, units.Gain, units.IncrementalCost);
        var outside = Draw(panel, results, units, 2000 / results.Increments.Count + 300);
        figure.Note = Explanation(outside);
        return figure;
    }

    /// <summary>Small planes on common axes, but for any whose costs are wide enough to flatten the rest.</summary>
    public static Figure Planes(IReadOnlyList<ScenarioDraws> scenarios)
    {
        var figure = new Figure("planes", "", Figure.FullWidth);
        figure.Legend(Keys(scenarios[0].Results, scenarios[0].Units));
        List<Scale> own = [.. scenarios.Select(scenario => Scales([scenario.Results], 5).Y)];
        var widest = 3 * own.Select(scale => scale.Max - scale.Min).Order().ElementAt((own.Count - 1) / 2);
        bool IsWide(int scenario) => own[scenario].Max - own[scenario].Min > widest;
        var (x, y) = Scales([.. scenarios.Where((_, s) => !IsWide(s)).Select(scenario => scenario.Results)], 5);
        var isFew = scenarios.Count is 1 or 2 or 4;
        var cells = figure.Grid(scenarios.Count, isFew ? 2 : 3, isFew ? 340 : 270);
        var outside = 0;
        foreach (var (s, (label, results, units)) in scenarios.Index())
        {
            var yTitle = units.IncrementalCost + (IsWide(s) ? ", own scale" : "");
            var panel = Panel.In(figure, cells[s], x, IsWide(s) ? own[s] : y, units.Gain, yTitle, label);
            outside += Draw(panel, results, units, 800);
        }

        figure.Caption = $"Cost-effectiveness planes, on common axes unless marked. {Explanation(outside)}";
        return figure;
    }

    public static Figure Frontier(IReadOnlyList<ArmDraws> arms, IReadOnlyList<FrontierPlace> places, Units units)
    {
        var figure = new Figure("frontier", $"Mean cost and {units.Benefits} of each arm.", Figure.HalfWidth)
        {
            Note = "The line is the efficiency frontier; no threshold would choose an arm above it.",
        };
        figure.Legend(arms.Select((arm, a) => Key.Marker(units.Name(arm), Ink.Series(a).Colour, a)));
        var x = Scale.Around(arms.Select(arm => arm.MeanQalys), 5, 0.12);
        var y = Scale.Around(arms.Select(arm => arm.MeanCost), 6, 0.12);
        var panel = Panel.In(
            figure,
            figure.ExtendToUsualHeight(),
            x,
            y,
            units.MeanBenefit,
            $"Mean cost{units.InBrackets}"
        );
        List<ArmDraws> frontier =
        [
            .. places.Where(place => place.Standing is Standing.OnFrontier).Select(place => place.Arm),
        ];
        panel.Curve(
            frontier.ConvertAll(arm => arm.MeanQalys),
            frontier.ConvertAll(arm => arm.MeanCost),
            new Ink(Ink.Quiet, 1.5)
        );
        for (var a = 0; a < arms.Count; a++)
        {
            figure.Marker(panel.X(arms[a].MeanQalys), panel.Y(arms[a].MeanCost), Ink.Series(a).Colour, a, 6.5);
        }

        return figure;
    }

    private static string Explanation(int outside) =>
        "Dots are posterior draws, and the outlined marker is their mean, which gives the ICER. "
        + "Below a dashed threshold line, an arm has a higher net benefit than control."
        + (outside > 0 ? $" {Units.Count(outside, "point lies", "points lie")} beyond the axes." : "");

    private static IEnumerable<Key> Keys(CostEffectiveness results, Units units) =>
        results.Increments.Select((increment, i) => Key.Marker(units.Name(increment), Ink.Series(i + 1).Colour, i + 1));

    // The axes hold the origin and all but the wildest draws, which would flatten the rest.
    private static (Scale X, Scale Y) Scales(IReadOnlyList<CostEffectiveness> all, int ticks)
    {
        Scale Holding(Func<Increment, float[]> draws)
        {
            var ends = all.SelectMany(results => results.Increments).SelectMany(increment => Reach(draws(increment)));
            return Scale.Around(ends.Append(0), ticks).Padded(0.03);
        }

        return (Holding(increment => increment.Qalys()), Holding(increment => increment.Costs()));
    }

    private static double[] Reach(float[] draws)
    {
        double[] q = [0.0005, 0.025, 0.975, 0.9995];
        Quantiles.Select(draws, q);
        return [Math.Max(q[0], q[1] - (q[2] - q[1]) / 2), Math.Min(q[3], q[2] + (q[2] - q[1]) / 2)];
    }

    private static int Draw(Panel panel, CostEffectiveness results, Units units, int dots)
    {
        var (figure, increments) = (panel.Figure, results.Increments);
        panel.Horizontal(0, Ink.Axis);
        panel.Vertical(0, Ink.Axis);
        var outside = increments
            .Select((increment, i) => panel.Dots(increment.Qalys(), increment.Costs(), dots, Ink.Series(i + 1).Colour))
            .Sum();
        DrawThresholds(panel, units.Question.Thresholds, units);
        for (var i = 0; i < increments.Count; i++)
        {
            if (!panel.XScale.Contains(increments[i].MeanQalys) || !panel.YScale.Contains(increments[i].MeanCost))
            {
                outside++;
                continue;
            }

            var fill = Ink.Series(i + 1).Colour;
            figure.Marker(panel.X(increments[i].MeanQalys), panel.Y(increments[i].MeanCost), "#fff", i + 1, 8);
            figure.Marker(panel.X(increments[i].MeanQalys), panel.Y(increments[i].MeanCost), fill, i + 1, 5, "#000");
        }

        if (increments is [var only])
        {
            figure.Label(
                panel.Area.Right - 2,
                panel.Y(0) > panel.Area.Bottom - 22 ? panel.Y(0) - 7 : panel.Area.Bottom - 7,
                only.Icer is null ? Wording.Capitalised(units.Icer(only)) : $"ICER {units.Icer(only)}",
                new Lettering("end", 11.5)
            );
        }

        return outside;
    }

    // Each line through the origin is labelled at its upper end, and a label that would crowd the last one
    // moves to the lower side of its line.
    private static void DrawThresholds(Panel panel, IReadOnlyList<double> thresholds, Units units)
    {
        var (x, y) = (panel.XScale, panel.YScale);
        var lettering = new Lettering("end", 11, Ink.Quiet);
        var labels = new List<(double Left, double Top, string Text)>();
        foreach (var threshold in thresholds.OrderDescending())
        {
            var (from, to) =
                threshold > 0
                    ? (Math.Max(x.Min, y.Min / threshold), Math.Min(x.Max, y.Max / threshold))
                    : (x.Min, x.Max);
            panel.Segment(from, from * threshold, to, to * threshold, Ink.Threshold);
            var text = units.Money(threshold);
            var at = Math.Min(to, threshold > 0 ? (y.Max - 12 * (y.Max - y.Min) / panel.Area.Height) / threshold : to);
            var left = Math.Max(panel.X(at) - 3, panel.Area.Left + lettering.WidthOf(text));
            var top = panel.Y(at * threshold) - 3;
            if (labels is [.., var last] && left - last.Left < lettering.WidthOf(text) + 30 && top - last.Top < 13)
            {
                var beside = panel.X(at) + lettering.WidthOf(text) + 4;
                (left, top) = (Math.Min(beside, panel.Area.Right + 20), last.Top + 14);
            }

            labels.Add((left, top, text));
        }

        labels.ForEach(label => panel.Figure.Label(label.Left, label.Top, label.Text, lettering));
    }
}
