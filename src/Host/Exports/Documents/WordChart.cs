using System.Globalization;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Drawing.Charts;
using A = DocumentFormat.OpenXml.Drawing;

namespace GpuCea.Exports.Documents;

/// <summary>A chart of Word's own kind, which a journal's style can be put on.</summary>
internal static class WordChart
{
    private const uint Across = 1,
        Up = 2;
    private const int LineWidth = 22_000;

    // Okabe and Ito's colours, which colour-blind readers can tell apart.
    private static readonly string[] Colours = ["0072B2", "D55E00", "009E73", "CC79A7", "E69F00", "56B4E9"];

    public static ChartSpace Of(PaperChart chart) =>
        new(
            new RoundedCorners { Val = false },
            new Chart(
                new AutoTitleDeleted { Val = true },
                new PlotArea(
                    new ScatterChart([
                        new ScatterStyle { Val = ScatterStyleValues.LineMarker },
                        new VaryColors { Val = false },
                        .. chart.Series.Select((series, i) => Series(series, (uint)i, chart.AreCurves)),
                        new AxisId { Val = Across },
                        new AxisId { Val = Up },
                    ]),
                    Axis(
                        Across,
                        chart.XTitle,
                        chart.AreCurves ? (0, chart.Series[0].X[^1]) : null,
                        chart.AreCurves ? "#,##0" : "General"
                    ),
                    Axis(Up, chart.YTitle, chart.AreCurves ? (0, 1) : null, chart.AreCurves ? "0%" : "General")
                ),
                new Legend(new LegendPosition { Val = LegendPositionValues.Bottom }, new Overlay { Val = false })
            )
        );

    private static ScatterChartSeries Series(PaperSeries series, uint index, bool isCurve)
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
                        new StringPoint(new NumericValue(Paper.Writable(series.Name))) { Index = 0 }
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

    private static NumberLiteral Numbers(double[] values) =>
        new([
            new FormatCode("General"),
            new PointCount { Val = (uint)values.Length },
            .. values.Select(
                OpenXmlElement (value, i) =>
                    new NumericPoint(new NumericValue(value.ToString("G6", CultureInfo.InvariantCulture)))
                    {
                        Index = (uint)i,
                    }
            ),
        ]);

    private static ValueAxis Axis(uint id, string title, (double Min, double Max)? range, string format) =>
        new(
            new AxisId { Val = id },
            range is var (min, max)
                ? new Scaling(new MaxAxisValue { Val = max }, new MinAxisValue { Val = min })
                : new Scaling(),
            new Delete { Val = false },
            new AxisPosition { Val = id == Across ? AxisPositionValues.Bottom : AxisPositionValues.Left },
            new Title(
                new ChartText(
                    new RichText(
                        new A.BodyProperties(),
                        new A.Paragraph(
                            new A.Run(
                                new A.RunProperties { Bold = false, FontSize = 1000 },
                                new A.Text(Paper.Writable(title))
                            )
                        )
                    )
                ),
                new Overlay { Val = false }
            ),
            new NumberingFormat { FormatCode = format, SourceLinked = false },
            new MajorTickMark { Val = TickMarkValues.Outside },
            new MinorTickMark { Val = TickMarkValues.None },
            new TickLabelPosition { Val = TickLabelPositionValues.Low },
            new CrossingAxis { Val = id == Across ? Up : Across },
            new Crosses { Val = CrossesValues.AutoZero },
            new CrossBetween { Val = CrossBetweenValues.MidpointCategory }
        );
}
