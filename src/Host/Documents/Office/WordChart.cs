using System.Globalization;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Drawing.Charts;
using A = DocumentFormat.OpenXml.Drawing;

namespace GpuCea.Documents.Office;

/// <summary>A chart of Word's own kind, which a journal's style can be put on.</summary>
internal static class WordChart
{
    private const uint Across = 1,
        Up = 2;
    private const int LineWidth = 22_000;

    // Okabe and Ito's colours, which colour-blind readers can tell apart.
    private static readonly string[] Colours = ["0072B2", "D55E00", "009E73", "CC79A7", "E69F00", "56B4E9"];

    public static ChartSpace Of(Chart chart)
    {
        var areCurves = chart.Kind is ChartKind.ProbabilityCurves;
        var series = new ScatterChart([
            new ScatterStyle { Val = ScatterStyleValues.LineMarker },
            new VaryColors { Val = false },
            .. chart.Series.Select((each, index) => Plotted(each, (uint)index, areCurves)),
            new AxisId { Val = Across },
            new AxisId { Val = Up },
        ]);
        var plot = areCurves
            ? new PlotArea(
                series,
                Axis(Across, chart.XTitle, "#,##0", (0, chart.Series.SelectMany(each => each.X).Max())),
                Axis(Up, chart.YTitle, "0%", (0, 1))
            )
            : new PlotArea(series, Axis(Across, chart.XTitle, "General"), Axis(Up, chart.YTitle, "General"));
        var legend = new Legend(new LegendPosition { Val = LegendPositionValues.Bottom }, new Overlay { Val = false });
        return new(
            new RoundedCorners { Val = false },
            new A.Charts.Chart(new AutoTitleDeleted { Val = true }, plot, legend)
        );
    }

    private static ScatterChartSeries Plotted(Series series, uint index, bool isCurve)
    {
        A.SolidFill Fill() => new(new A.RgbColorModelHex { Val = Colours[index % Colours.Length] });
        return new(
            new DocumentFormat.OpenXml.Drawing.Charts.Index { Val = index },
            new Order { Val = index },
            new SeriesText(
                new StringReference(
                    new Formula($"Data!$A${index + 1}"),
                    new StringCache(
                        new PointCount { Val = 1 },
                        new StringPoint(new NumericValue(XmlText.Writable(series.Name))) { Index = 0 }
                    )
                )
            ),
            new ChartShapeProperties(new A.Outline(isCurve ? Fill() : new A.NoFill()) { Width = LineWidth }),
            isCurve
                ? new Marker(new Symbol { Val = MarkerStyleValues.None })
                : new Marker(
                    new Symbol { Val = MarkerStyleValues.Circle },
                    new Size { Val = 3 },
                    new ChartShapeProperties(Fill(), new A.Outline(new A.NoFill()))
                ),
            new XValues(Numbers(series.X)),
            new YValues(Numbers(series.Y)),
            new Smooth { Val = false }
        );
    }

    private static NumberLiteral Numbers(double[] values)
    {
        static OpenXmlElement Point(double value, int index) =>
            new NumericPoint(new NumericValue(value.ToString("G6", CultureInfo.InvariantCulture)))
            {
                Index = (uint)index,
            };

        return new([new FormatCode("General"), new PointCount { Val = (uint)values.Length }, .. values.Select(Point)]);
    }

    private static Title Title(string text)
    {
        var run = new A.Run(new A.RunProperties { Bold = false, FontSize = 1000 }, new A.Text(XmlText.Writable(text)));
        var words = new ChartText(new RichText(new A.BodyProperties(), new A.Paragraph(run)));
        return new(words, new Overlay { Val = false });
    }

    private static ValueAxis Axis(uint id, string title, string format, (double Min, double Max)? range = null) =>
        new(
            new AxisId { Val = id },
            range is var (min, max)
                ? new Scaling(new MaxAxisValue { Val = max }, new MinAxisValue { Val = min })
                : new Scaling(),
            new Delete { Val = false },
            new AxisPosition { Val = id == Across ? AxisPositionValues.Bottom : AxisPositionValues.Left },
            Title(title),
            new NumberingFormat { FormatCode = format, SourceLinked = false },
            new MajorTickMark { Val = TickMarkValues.Outside },
            new MinorTickMark { Val = TickMarkValues.None },
            new TickLabelPosition { Val = TickLabelPositionValues.Low },
            new CrossingAxis { Val = id == Across ? Up : Across },
            new Crosses { Val = CrossesValues.AutoZero },
            new CrossBetween { Val = CrossBetweenValues.MidpointCategory }
        );
}
