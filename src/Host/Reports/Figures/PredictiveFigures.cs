using GpuCea.Checks;
using GpuCea.Phrasing;
using GpuCea.Reports.Plots;

namespace GpuCea.Reports.Figures;

/// <summary>The posterior and prior predictive checks.</summary>
internal static class PredictiveFigures
{
    private const int Histograms = 8;

    public static Figure Posterior(string name, NodeCheck check, Units units)
    {
        var title = $"{Wording.Name(check.Node.Outcome.Name, check.Node.Month)}, {check.Arm}";
        var figure = new Figure(name, $"Posterior predictive check of {title}.", Figure.FullWidth / 3);
        figure.Text(12, figure.Extend(30).Bottom - 5, title, Lettering.Title with { Size = 12.5, MaxWidth = 304 });
        var plot = figure.Extend(168);
        if (check.Bins.Bandwidth is null)
        {
            DrawHistograms(figure, plot, check);
        }
        else
        {
            var highest = Math.Max(check.Observed.Max(), check.Replicated.Max(heights => heights.Max()));
            var x = Scale.Of(check.Bins.First, check.Bins[check.Bins.Count - 1], 5);
            var panel = Panel.In(figure, plot, x, Scale.Bare(0, highest), units.Axis(check.Node.Outcome));
            panel.Bundle(check.Replicated, Ink.LightBlue);
            panel.Curve(
                [.. check.Observed.Select((_, point) => check.Bins[point])],
                check.Observed,
                new Ink(Ink.DarkBlue, 1.8)
            );
        }

        Row(
            figure,
            Units.Count(check.Cells, "cell"),
            "observed",
            "replicated, 95%",
            new Lettering("end", 11, Ink.Quiet)
        );
        foreach (var comparison in check.Comparisons)
        {
            var format = Format(check, comparison, units);
            var lettering = new Lettering("end", 11.5, comparison.Misses ? "#a3400a" : Ink.Text)
            {
                Bold = comparison.Misses,
            };
            Row(
                figure,
                comparison.Statistic + (comparison.Misses ? " ▲" : ""),
                format(comparison.Observed),
                Units.Range(comparison.Replicated, format),
                lettering
            );
        }

        figure.Extend(12);
        return figure;
    }

    public static Figure Prior(IReadOnlyList<PriorPredictive> outcomes, Units units)
    {
        const string Caption =
            "Prior predictive checks: each outcome as the priors alone would have it, beside its observed values, over all arms and visits. "
            + "Boxes span the quartiles, and whiskers the 5th to 95th percentiles. Vague priors reach far past the data; under a log link, simulated means are capped at about 10¹³ times the item's scale.";
        var figure = new Figure("prior-predictive", Caption, Figure.FullWidth);
        figure.Legend(
            [Key.Swatch("simulated from the priors", Ink.LightBlue), Key.Swatch("observed", Ink.DarkBlue)],
            160
        );
        figure.Text(Figure.FullWidth - 4, 14, "within the observed range", new Lettering("end", 11.5, Ink.Quiet));
        foreach (var kind in outcomes.GroupBy(outcome => units.Axis(outcome.Outcome)))
        {
            double[] ends =
            [
                .. kind.SelectMany(o => new[] { o.Prior.Low, o.Prior.High, o.Observed.Low, o.Observed.High }),
            ];
            var linear = !kind.First().Outcome.IsCost && ends.Max() - ends.Min() < 10;
            Func<double, double> place = linear ? value => value : SignedLog;
            var (x, rows) = (linear ? Scale.Around(ends, 10) : PowersOfTen(ends), kind.ToList());
            var title = kind.Key + (linear ? "" : ", on a logarithmic scale");
            var panel = Panel.In(
                figure,
                figure.Extend(34 * rows.Count + 54).Inset(160, 0, 60, 0),
                x,
                Scale.Bare(0, rows.Count),
                title
            );
            for (var row = 0; row < rows.Count; row++)
            {
                var middle = panel.Y(rows.Count - row - 0.5);
                figure.Text(160, middle + 4, rows[row].Outcome.Name, new Lettering("end") { MaxWidth = 156 });
                figure.Text(Figure.FullWidth - 4, middle + 4, Units.Share(rows[row].Inside), new Lettering("end"));
                foreach (
                    var (box, top, colour) in new[]
                    {
                        (rows[row].Prior, middle - 6, Ink.LightBlue),
                        (rows[row].Observed, middle + 6, Ink.DarkBlue),
                    }
                )
                {
                    double At(double value) => panel.X(place(value));
                    figure.Line(At(box.Low), top, At(box.High), top, new Ink(colour, 1.5));
                    figure.Rectangle(
                        new Area(
                            At(box.LowerQuartile) - 1,
                            top - 4.5,
                            At(box.UpperQuartile) - At(box.LowerQuartile) + 2,
                            9
                        ),
                        colour
                    );
                }
            }
        }

        return figure;
    }

    // A statistic in its own unit. Millions leave no room for the currency, which the axis gives.
    private static Func<double, string> Format(NodeCheck check, Comparison comparison, Units units) =>
        ReferenceEquals(comparison, check.Spike) ? Units.Share
        : !check.Node.Outcome.IsCost ? value => Units.Number(value, 3)
        : check.Node.Outcome.Coding is { IsCount: true, Scale: var price }
            ? value => Units.Number(value / price, ReferenceEquals(comparison, check.Mean) ? 2 : 0)
        : (check.Extreme.Replicated.Upper < 1e6 ? units : new Units(new() { Currency = "" })).MoneyIn(
            comparison.Replicated
        );

    private static double SignedLog(double value) => Math.CopySign(Math.Log10(1 + Math.Abs(value)), value);

    private static Scale PowersOfTen(double[] values)
    {
        var (low, high) = (
            (int)Math.Floor(SignedLog(Math.Min(values.Min(), 0))),
            (int)Math.Ceiling(SignedLog(Math.Max(values.Max(), 10)))
        );
        var every = (high - low + 9) / 10;
        string Label(int power) =>
            power == 0
                ? "0"
                : (power < 0 ? "−" : "")
                    + (
                        Math.Abs(power) < 5
                            ? Units.Number(Math.Pow(10, Math.Abs(power)))
                            : "10"
                                + string.Concat(
                                    Units.Number(Math.Abs(power)).Select(digit => "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit - '0'])
                                )
                    );
        return new Scale(
            low,
            high,
            [
                .. Enumerable
                    .Range(low, high - low + 1)
                    .Where(power => power % every == 0)
                    .Select(power => new Tick(power, Label(power))),
            ]
        );
    }

    // The observed histogram, then replicates from across the chains, three to a row on common axes.
    private static void DrawHistograms(Figure figure, Area plot, NodeCheck check)
    {
        List<double[]> shown =
        [
            check.Observed,
            .. Enumerable.Range(0, Histograms).Select(i => check.Replicated[i * check.Replicated.Count / Histograms]),
        ];
        var (bars, uses) = (check.Bins.Count, Math.Round(check.Bins.Step / check.Node.Outcome.Coding.Scale));
        Tick[] ticks = [new(0.5, "0"), new(bars - 0.5, Units.Number((bars - 1) * uses) + "+")];
        var y = Scale.Bare(0, shown.Max(heights => heights.Max()));
        for (var i = 0; i < shown.Count; i++)
        {
            var panel = new Panel(
                figure,
                new Area(12 + i % 3 * 98, plot.Top + 6 + i / 3 * 42, 88, 37),
                new Scale(0, bars, i < 6 ? [] : ticks),
                y
            );
            for (var bar = 0; bar < bars; bar++)
            {
                panel.Rectangle(bar + 0.06, 0, bar + 0.94, shown[i][bar], i == 0 ? Ink.DarkBlue : Ink.LightBlue);
            }

            panel.DrawAxes();
        }

        figure.Text(
            154,
            plot.Bottom - 7,
            uses > 1 ? $"Count, in bars of {Units.Number(uses)}" : "Count",
            new Lettering("middle", 12.5)
        );
    }

    private static void Row(Figure figure, string label, string observed, string replicated, Lettering lettering)
    {
        var y = figure.Extend(15).Bottom - 2;
        figure.Text(12, y, label, lettering with { Anchor = "start" });
        figure.Text(160, y, observed, lettering);
        figure.Text(298, y, replicated, lettering);
    }
}
