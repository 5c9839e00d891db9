using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Wordprocessing;
using A = DocumentFormat.OpenXml.Drawing;
using Placed = DocumentFormat.OpenXml.Drawing.Wordprocessing;

namespace GpuCea.Exports.Documents;

/// <summary>A paper's methods, tables and figures as a Word document on A4.</summary>
internal static class WordFile
{
    // In twentieths of a point, and a chart's size in EMUs.
    private const int PageWidth = 11_906,
        PageHeight = 16_838,
        Margin = 1134;
    private const long ChartWidth = 5_400_000,
        ChartHeight = 3_400_000;

    private const string Heading = "Heading1",
        Caption = "Caption",
        InTable = "TableText";

    public static void Write(Paper paper, string path)
    {
        using var file = WordprocessingDocument.Create(path, WordprocessingDocumentType.Document);
        var main = file.AddMainDocumentPart();
        main.AddNewPart<StyleDefinitionsPart>().Styles = Styles();
        main.Document = new Document(
            new Body([
                Words("Cost-effectiveness analysis", Heading),
                Words(paper.Conclusion),
                .. paper.Warnings.Count > 0
                    ? paper.Warnings.Select(warning => Words(warning)).Prepend(Words("Warnings", Heading))
                    : [],
                Words("Methods", Heading),
                Words(paper.Methods),
                Words("Tables", Heading),
                .. paper.Tables.SelectMany(
                    IEnumerable<OpenXmlElement> (table, i) =>
                        [Words($"Table {i + 1}. {table.Caption}", Caption), Grid(table)]
                ),
                Words("Figures", Heading),
                .. paper.Charts.SelectMany(
                    IEnumerable<OpenXmlElement> (chart, i) =>
                        [Words($"Figure {i + 1}. {chart.Caption}", Caption), Figure(main, chart, (uint)i + 1)]
                ),
                new SectionProperties(
                    new PageSize { Width = PageWidth, Height = PageHeight },
                    new PageMargin
                    {
                        Top = Margin,
                        Bottom = Margin,
                        Left = Margin,
                        Right = Margin,
                    }
                ),
            ])
        );
    }

    private static Styles Styles()
    {
        static Style Style(string id, string name, int halfPoints, int before, int after, bool isBold) =>
            new(
                new StyleName { Val = name },
                new StyleParagraphProperties(
                    new KeepNext { Val = isBold },
                    new SpacingBetweenLines { Before = $"{before}", After = $"{after}" }
                )
                {
                    OutlineLevel = id == Heading ? new() { Val = 0 } : null,
                },
                new StyleRunProperties(
                    new RunFonts { Ascii = "Arial", HighAnsi = "Arial" },
                    new Bold { Val = isBold },
                    new FontSize { Val = $"{halfPoints}" }
                )
            )
            {
                Type = StyleValues.Paragraph,
                StyleId = id,
                Default = id == "Normal",
            };
        return new(
            Style("Normal", "Normal", 20, 0, 120, false),
            Style(Heading, "heading 1", 28, 320, 120, true),
            Style(Caption, "caption", 18, 320, 80, true),
            Style(InTable, "Table Text", 16, 30, 30, false)
        );
    }

    private static Paragraph Words(string text, string style = "Normal", bool isBold = false, bool isRight = false) =>
        new(
            new ParagraphProperties(new ParagraphStyleId { Val = style })
            {
                Justification = isRight ? new() { Val = JustificationValues.Right } : null,
            },
            new Run(new Text(Paper.Writable(text)) { Space = SpaceProcessingModeValues.Preserve })
            {
                RunProperties = isBold ? new(new Bold()) : null,
            }
        );

    // Each column has room for its longest word, and what is left of the page goes to those whose cells would wrap.
    private static Table Grid(PaperTable table)
    {
        const int Longest = 30,
            Padding = 3,
            LettersAcross = 100;
        IEnumerable<string> Cells(int column) => table.Rows.Select(row => row[column].ToString());
        int[] least =
        [
            .. table.Headings.Select(
                (heading, c) =>
                    Padding
                    + Math.Min(
                        Cells(c).Append(heading).SelectMany(text => text.Split(' ')).Max(word => word.Length),
                        Longest
                    )
            ),
        ];
        int[] wanted =
        [
            .. least.Select(
                (room, c) => 1 + Math.Clamp(Padding + Cells(c).Append("").Max(text => text.Length) - room, 0, Longest)
            ),
        ];
        double[] lengths =
        [
            .. least.Zip(wanted, (room, more) =>
                room + Math.Max(LettersAcross - least.Sum(), 0.0) * more / wanted.Sum()
            ),
        ];
        var widths = Array.ConvertAll(lengths, length => $"{(PageWidth - 2 * Margin) * length / lengths.Sum():F0}");
        bool[] isNumeric = [.. widths.Select((_, c) => table.Rows.Any(row => !double.IsNaN(row[c].Value)))];
        TableRow Row(IEnumerable<string> cells, bool isHeading) =>
            new([
                isHeading
                    ? new TableRowProperties(new CantSplit(), new TableHeader())
                    : new TableRowProperties(new CantSplit()),
                .. cells.Select(
                    OpenXmlElement (text, c) =>
                        new TableCell(
                            new TableCellProperties(
                                new TableCellWidth { Width = widths[c], Type = TableWidthUnitValues.Dxa }
                            ),
                            Words(text, InTable, isHeading, isNumeric[c])
                        )
                ),
            ]);
        var borders = new TableBorders(
            new TopBorder { Val = BorderValues.Single, Size = 8 },
            new BottomBorder { Val = BorderValues.Single, Size = 8 },
            new InsideHorizontalBorder
            {
                Val = BorderValues.Single,
                Size = 2,
                Color = "BBBBBB",
            }
        );
        return new([
            new TableProperties(
                new TableWidth { Width = "5000", Type = TableWidthUnitValues.Pct },
                borders,
                new TableLayout { Type = TableLayoutValues.Fixed }
            ),
            new TableGrid(widths.Select(width => new GridColumn { Width = width })),
            Row(table.Headings, isHeading: true),
            .. table.Rows.Select(row => Row(row.Select(cell => cell.ToString()), isHeading: false)),
        ]);
    }

    private static Paragraph Figure(MainDocumentPart main, PaperChart chart, uint number)
    {
        var part = main.AddNewPart<ChartPart>();
        part.ChartSpace = WordChart.Of(chart);
        var data = new A.GraphicData(new A.Charts.ChartReference { Id = main.GetIdOfPart(part) })
        {
            Uri = "http://schemas.openxmlformats.org/drawingml/2006/chart",
        };
        return new(
            new Run(
                new Drawing(
                    new Placed.Inline(
                        new Placed.Extent { Cx = ChartWidth, Cy = ChartHeight },
                        new Placed.DocProperties
                        {
                            Id = number,
                            Name = $"Figure {number}",
                            Description = chart.Caption,
                        },
                        new A.Graphic(data)
                    )
                )
            )
        );
    }
}
