using GpuCea.Checks;
using GpuCea.Diagnostics;
using GpuCea.Phrasing;
using GpuCea.Reports.Plots;

namespace GpuCea.Reports.Figures;

/// <summary>A variable's draws under a name for the reader.</summary>
internal sealed record Traced(string Name, float[] Draws, DrawSummary Summary);

/// <summary>Trace and rank plots, two variables to a row.</summary>
internal static class ChainFigure
{
    private const int MostPoints = 150;

    public static Figure Of(string name, string subject, IReadOnlyList<Traced> variables, ChainLayout layout)
    {
        var (sets, stride) = (RankHistogram.Sets(layout), (layout.Draws + MostPoints - 1) / MostPoints);
        var caption =
            $"Trace and rank plots of {subject}. Traces show {sets} of the {Units.Count(layout.Chains, "chain")}"
            + (stride > 1 ? $", one draw in {stride}" : "")
            + $". Rank plots pool all the chains into {Units.Count(sets, "set")}; level lines mean that they agree.";
        var figure = new Figure(name, caption, Figure.FullWidth);
        int[] shown = [.. Enumerable.Range(0, (layout.Draws + stride - 1) / stride).Select(point => point * stride)];
        foreach (var (variable, cell) in variables.Zip(figure.Grid(variables.Count, 2, 178)))
        {
            Draw(figure, cell, variable, layout, shown);
        }

        return figure;
    }

    private static void Draw(Figure figure, Area cell, Traced variable, ChainLayout layout, int[] shown)
    {
        var mixing = $"R-hat {Units.Number(variable.Summary.Rhat, 3)}, ESS {Units.Number(variable.Summary.EssBulk)}";
        figure.Text(cell.Left + 8, cell.Top + 18, variable.Name, Lettering.Title with { Size = 12.5, MaxWidth = 315 });
        figure.Text(cell.Right - 22, cell.Top + 18, mixing, new Lettering("end", 11.5, Ink.Quiet));

        double[] Trace(int set)
        {
            var start = RankHistogram.FirstChain(set, layout) * layout.Draws;
            return Array.ConvertAll(shown, draw => (double)variable.Draws[start + draw]);
        }

        List<double[]> traces = [.. Enumerable.Range(0, RankHistogram.Sets(layout)).Select(Trace)];
        var x = Scale.Of(1, Math.Max(layout.Draws, 2), 4, whole: true);
        var y = Scale.Around(traces.SelectMany(trace => trace), 4);
        var path = Panel.In(figure, cell.Inset(0, 16, 150, 0), x, y, "Draw");
        var bins = new Scale(0, RankHistogram.Bins, [new(0, "low"), new(RankHistogram.Bins, "high")]);
        var ranks = Panel.In(figure, cell.Inset(cell.Width - 166, 16, 0, 0), bins, Scale.Bare(0, 2), "Rank");
        var heights = RankHistogram.Of(variable.Draws, layout);
        for (var set = 0; set < traces.Count; set++)
        {
            var colour = Ink.Series(set).Colour;
            double[] edges = [.. heights[set].SelectMany((_, bin) => new double[] { bin, bin + 1 })];
            double[] steps = [.. heights[set].SelectMany(height => new[] { height, height })];
            path.Curve(Array.ConvertAll(shown, draw => draw + 1.0), traces[set], new Ink(colour, 0.8));
            ranks.Curve(edges, steps, new Ink(colour, 1.1));
        }
    }
}
