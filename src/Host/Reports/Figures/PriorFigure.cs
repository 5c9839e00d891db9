using GpuCea.Checks;
using GpuCea.Phrasing;
using GpuCea.Reports.Plots;

namespace GpuCea.Reports.Figures;

/// <summary>The prior predictive checks: a panel for each kind of outcome.</summary>
internal static class PriorFigure
{
    private const double LabelWidth = 160;

    private const string Caption =
        "Prior predictive checks: each outcome as the priors alone would have it, beside its observed values, "
        + "over all arms and visits. Boxes span the quartiles, and whiskers the 5th to 95th percentiles. ";

    private const string OfLaws =
            "Vague priors reach far past the data; "
            + "under a log link, simulated means are capped at about 10¹³ times the item's scale. ",
        OfBins =
            "The empirical family's priors are centred on the data, and give only observed values, "
            + "so for it this shows their spread and is no check.";

    public static Figure Of(IReadOnlyList<PriorPredictive> outcomes, Units units)
    {
        string Where(bool isBinned, string text) =>
            outcomes.Any(each => each.Outcome.Family.IsBinned == isBinned) ? text : "";
        var caption = (Caption + Where(isBinned: false, OfLaws) + Where(isBinned: true, OfBins)).TrimEnd();
        var figure = new Figure("prior-predictive", caption, Figure.FullWidth);
        Key[] keys = [Key.Swatch("simulated from the priors", Ink.LightBlue), Key.Swatch("observed", Ink.DarkBlue)];
        figure.Legend(keys, LabelWidth);
        figure.Text(Figure.FullWidth - 4, 14, "within the observed range", new Lettering("end", 11.5, Ink.Quiet));
        foreach (var kind in outcomes.GroupBy(outcome => units.Axis(outcome.Outcome)))
        {
            Draw(figure, kind.Key, [.. kind]);
        }

        return figure;
    }

    private static void Draw(Figure figure, string kind, List<PriorPredictive> rows)
    {
        static double[] Ends(PriorPredictive row) =>
            [row.Prior.Low, row.Prior.High, row.Observed.Low, row.Observed.High];

        double[] ends = [.. rows.SelectMany(Ends)];
        var isLinear = !rows[0].Outcome.IsCost && ends.Max() - ends.Min() < 10;
        var x = isLinear ? Scale.Around(ends, 10) : PowersOfTen(ends);
        var title = kind + (isLinear ? "" : ", on a logarithmic scale");
        var area = figure.Extend(34 * rows.Count + 54).Inset(LabelWidth, 0, 60, 0);
        var panel = Panel.In(figure, area, x, Scale.Bare(0, rows.Count), title);
        double At(double value) => panel.X(isLinear ? value : SignedLog(value));

        void DrawBox(Box box, double y, string colour)
        {
            var (left, right) = (At(box.LowerQuartile), At(box.UpperQuartile));
            figure.Line(At(box.Low), y, At(box.High), y, new Ink(colour, 1.5));
            figure.Rectangle(new Area(left - 1, y - 4.5, right - left + 2, 9), colour);
        }

        for (var row = 0; row < rows.Count; row++)
        {
            var middle = panel.Y(rows.Count - row - 0.5);
            var lettering = new Lettering("end");
            figure.Text(LabelWidth, middle + 4, rows[row].Outcome.Name, lettering with { MaxWidth = LabelWidth - 4 });
            figure.Text(Figure.FullWidth - 4, middle + 4, Units.Share(rows[row].Inside), lettering);
            DrawBox(rows[row].Prior, middle - 6, Ink.LightBlue);
            DrawBox(rows[row].Observed, middle + 6, Ink.DarkBlue);
        }
    }

    private static double SignedLog(double value) => Math.CopySign(Math.Log10(1 + Math.Abs(value)), value);

    private static Scale PowersOfTen(double[] values)
    {
        var low = (int)Math.Floor(SignedLog(Math.Min(values.Min(), 0)));
        var high = (int)Math.Ceiling(SignedLog(Math.Max(values.Max(), 10)));
        var every = (high - low + 9) / 10;
        var marked = Enumerable.Range(low, high - low + 1).Where(power => power % every == 0);
        return new Scale(low, high, [.. marked.Select(power => new Tick(power, Label(power)))]);
    }

    private static string Label(int power) =>
        power switch
        {
            < 0 => "−" + Label(-power),
            0 => "0",
            < 5 => Units.Number(Math.Pow(10, power)),
            _ => "10" + string.Concat(Units.Number(power).Select(digit => "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit - '0'])),
        };
}
