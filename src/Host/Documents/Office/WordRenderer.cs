using System.Diagnostics;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using A = DocumentFormat.OpenXml.Drawing;
using Placed = DocumentFormat.OpenXml.Drawing.Wordprocessing;
using W = DocumentFormat.OpenXml.Wordprocessing;

namespace GpuCea.Documents.Office;

/// <summary>A document as a Word file on A4.</summary>
internal sealed class WordRenderer
{
    // In twentieths of a point.
    private const int PageWidth = 11_906;
    private const int PageHeight = 16_838;
    private const int Margin = 1134;

    // In EMUs, of which 360,000 make a centimetre.
    private const long ChartWidth = 5_400_000;
    private const long ChartHeight = 3_400_000;

    private readonly MainDocumentPart main;
    private readonly W.Body body = new();
    private uint tables;
    private uint figures;

    private WordRenderer(MainDocumentPart main) => this.main = main;

    public static void Write(Document document, string path)
    {
        using var file = WordprocessingDocument.Create(path, WordprocessingDocumentType.Document);
        var main = file.AddMainDocumentPart();
        WordStyles.AddTo(main);
        main.Document = new W.Document(new WordRenderer(main).Body(document));
    }

    private W.Body Body(Document document)
    {
        AddWords(document.Title, WordStyles.Title);
        AddWords(document.Subtitle, WordStyles.Note);
        Add(document.Blocks, WordStyles.Heading);
        var margins = new W.PageMargin
        {
            Top = Margin,
            Bottom = Margin,
            Left = Margin,
            Right = Margin,
        };
        body.AppendChild(new W.SectionProperties(new W.PageSize { Width = PageWidth, Height = PageHeight }, margins));
        return body;
    }

    private void Add(IEnumerable<Block> blocks, string headingStyle)
    {
        foreach (var block in blocks.Where(block => !block.IsEmpty))
        {
            switch (block)
            {
                case Section section:
                    AddWords(section.Heading, headingStyle);
                    Add(section.Blocks, WordStyles.Subheading);
                    break;
                case SideBySide pairs:
                    Add(pairs.Blocks, headingStyle);
                    break;
                case Paragraph paragraph:
                    AddWords(paragraph.Text, paragraph.Voice is Voice.Note ? WordStyles.Note : WordStyles.Normal);
                    break;
                case Bullets bullets:
                    AddList(bullets.Items);
                    break;
                case Warnings warnings:
                    AddWords(warnings.Heading, headingStyle);
                    AddList(warnings.Items);
                    break;
                case Table table:
                    AddWords($"Table {++tables}. {table.Caption}", WordStyles.Caption);
                    body.AppendChild(WordTable.Of(table, PageWidth - 2 * Margin));
                    AddWords(table.Note, WordStyles.Note);
                    break;
                case Chart chart:
                    AddChart(chart);
                    break;
                case Picture:
                    break;
                default:
                    throw new UnreachableException();
            }
        }
    }

    private void AddWords(string text, string style)
    {
        if (text != "")
        {
            body.AppendChild(WordStyles.Paragraph(text, style));
        }
    }

    private void AddList(IEnumerable<string> items) =>
        body.Append(items.Select(item => WordStyles.Paragraph(item, WordStyles.Bullet)));

    private void AddChart(Chart chart)
    {
        AddWords($"Figure {++figures}. {chart.Caption}", WordStyles.Caption);
        var part = main.AddNewPart<ChartPart>();
        part.ChartSpace = WordChart.Of(chart);
        var data = new A.GraphicData(new A.Charts.ChartReference { Id = main.GetIdOfPart(part) })
        {
            Uri = "http://schemas.openxmlformats.org/drawingml/2006/chart",
        };
        var about = new Placed.DocProperties
        {
            Id = figures,
            Name = $"Figure {figures}",
            Description = XmlText.Writable(chart.Caption),
        };
        var size = new Placed.Extent { Cx = ChartWidth, Cy = ChartHeight };
        body.AppendChild(
            new W.Paragraph(new W.Run(new W.Drawing(new Placed.Inline(size, about, new A.Graphic(data)))))
        );
    }
}
