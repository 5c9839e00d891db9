using GpuCea.Reports.Plots;

namespace GpuCea.Reports.Figures;

internal sealed record Bar(string Label, double Value);

internal sealed record Series(string Name, double[] X, double[] Y);

/// <summary>Charts of a few numbers.</summary>
internal static class SimpleCharts
{
    private const double BarHeight = 22,
        LabelWidth = 170,
        ValueWidth = 70;

    public static Figure Bars(
        string name,
        string caption,
        string title,
        IReadOnlyList<Bar> bars,
        Func<double, string> format
    )
    {
        var figure = new Figure(name, caption, Figure.HalfWidth);
        figure.Text(4, figure.Extend(30).Bottom - 11, title, Lettering.Title with { MaxWidth = Figure.HalfWidth - 8 });
        var longest = bars.Select(bar => bar.Value).Append(double.Epsilon).Max();
        foreach (var (label, value) in bars)
        {
            var row = figure.Extend(BarHeight);
            var length = (Figure.HalfWidth - LabelWidth - ValueWidth) * (value / longest);
            figure.Text(LabelWidth - 8, row.Bottom - 7, label, new Lettering("end", 12) { MaxWidth = LabelWidth - 12 });
            figure.Rectangle(new Area(LabelWidth, row.Top + 3, Math.Max(length, 1), BarHeight - 6), Ink.DarkBlue);
            figure.Text(LabelWidth + length + 6, row.Bottom - 7, format(value), new Lettering(Size: 12));
        }

        figure.Extend(8);
        return figure;
    }

    public static Figure Lines(string name, string caption, string xTitle, string yTitle, IReadOnlyList<Series> lines)
    {
        var figure = new Figure(name, caption, Figure.HalfWidth);
        figure.Legend(lines.Select((line, index) => Key.Line(line.Name, Ink.Plain(index))));
        var x = Scale.Of(0, lines.SelectMany(line => line.X).Max());
        var y = Scale.Around(lines.SelectMany(line => line.Y).Append(0));
        var panel = Panel.In(figure, figure.ExtendToUsualHeight(), x, y, xTitle, yTitle);
        panel.Horizontal(0, Ink.Axis);
        foreach (var (index, line) in lines.Index())
        {
            panel.Curve(line.X, line.Y, Ink.Plain(index));
        }

        return figure;
    }
}
