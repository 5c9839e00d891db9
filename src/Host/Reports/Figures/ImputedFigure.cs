using GpuCea.Checks;
using GpuCea.Phrasing;
using GpuCea.Reports.Plots;

namespace GpuCea.Reports.Figures;

/// <summary>Observed beside imputed values: a panel for each outcome with anything missing.</summary>
internal static class ImputedFigure
{
    private const int MostPanels = 30;

    /// <summary>Null where nothing is missing.</summary>
    public static Figure? Of(IReadOnlyList<ImputedValues> nodes, IReadOnlyList<string> arms, Units units)
    {
        var outcomes = nodes
            .GroupBy(values => values.Node.Outcome.Name)
            .Where(outcome => outcome.Any(values => values.Imputed is not null))
            .ToList();
        if (outcomes.Count == 0)
        {
            return null;
        }

        var caption =
            "Observed beside imputed values. Boxes span the quartiles and whiskers the 5th to 95th percentiles; "
            + "the bar is the median and the diamond the mean (a triangle, if beyond the axis). "
            + "The two may rightly differ, since people with missing values can differ in what predicts them."
            + (outcomes.Count > MostPanels ? $" These are the first {MostPanels} of {outcomes.Count} outcomes." : "");
        var figure = new Figure("imputed", caption, Figure.FullWidth);
        figure.Legend(arms.Select(units.Labels.Arm).SelectMany(Keys));
        var columns = (2 * outcomes.Max(outcome => outcome.Count())) switch
        {
            <= 18 => 3,
            <= 36 => 2,
            _ => 1,
        };
        foreach (var (outcome, cell) in outcomes.Zip(figure.Grid(Math.Min(outcomes.Count, MostPanels), columns, 240)))
        {
            Draw(figure, cell, [.. outcome], arms.Count, units);
        }

        return figure;
    }

    private static string Paler(string colour) => Ink.Mix("#ffffff", colour, 0.3);

    private static Key[] Keys(string arm, int index)
    {
        var colour = Ink.Series(index).Colour;
        return [Key.Swatch($"{arm}, observed", colour), Key.Swatch($"{arm}, imputed", Paler(colour))];
    }

    private static void Draw(Figure figure, Area cell, List<ImputedValues> nodes, int arms, Units units)
    {
        static Tick Visit(ImputedValues values) => new(values.Node.Visit + 0.5, Entries.Month(values.Node.Month).Text);

        static double[] Reach(ImputedValues values)
        {
            double[] observed = [values.Observed.Low, values.Observed.High, values.Observed.Mean];
            return values.Imputed is { } imputed ? [.. observed, imputed.Low, imputed.High] : observed;
        }

        var (outcome, visits) = (nodes[0].Node.Outcome, nodes.Count / arms);
        var x = new Scale(0, visits, [.. nodes.Take(visits).Select(Visit)]);
        var y = Scale.Around(nodes.SelectMany(Reach), 5).Padded(0.02);
        var panel = Panel.In(
            figure,
            cell,
            x,
            y,
            outcome.IsOneOff ? "" : "Month",
            units.Axis(outcome),
            units.Labels.Of(outcome.Name)
        );
        var slot = 0.84 / (2 * arms);
        foreach (var values in nodes)
        {
            var (left, colour) = (values.Node.Visit + 0.08 + 2 * values.Arm * slot, Ink.Series(values.Arm).Colour);
            DrawBox(panel, values.Observed, left + 0.56 * slot, 0.38 * slot, colour, colour);
            if (values.Imputed is { } imputed)
            {
                DrawBox(panel, imputed, left + 1.44 * slot, 0.38 * slot, colour, Paler(colour));
            }
        }
    }

    private static void DrawBox(Panel panel, Box box, double x, double reach, string colour, string fill)
    {
        panel.Segment(x, box.Low, x, box.High, new Ink(colour, 1));
        panel.Rectangle(x - reach, box.LowerQuartile, x + reach, box.UpperQuartile, fill);
        panel.Segment(x - reach, box.Median, x + reach, box.Median, new Ink("#000", 1.6));
        var shape = panel.YScale.Contains(box.Mean) ? 0 : 3;
        panel.Figure.Marker(panel.X(x), panel.Y(box.Mean), "#fff", shape, 2.6, "#000");
    }
}
