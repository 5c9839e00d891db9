using System.Diagnostics;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using GpuCea.Documents.Office.Pictures;
using A = DocumentFormat.OpenXml.Drawing;
using Pic = DocumentFormat.OpenXml.Drawing.Pictures;
using Placed = DocumentFormat.OpenXml.Drawing.Wordprocessing;
using W = DocumentFormat.OpenXml.Wordprocessing;

namespace GpuCea.Documents.Office;

/// <summary>A document as a Word file on A4. A table that is too wide for the page turns it on its side.</summary>
internal sealed class WordRenderer
{
    // In twentieths of a point.
    private const int ShortSide = 11_906;
    private const int LongSide = 16_838;
    private const int Margin = 1134;
    private const int RoomForCaption = 2000;
    private const int EmusPerUnit = 635;

    private readonly MainDocumentPart main;
    private readonly WordText text;
    private readonly string footer;
    private readonly W.Body body = new();
    private bool isSideways;
    private uint pictures;

    private WordRenderer(MainDocumentPart main, Document document)
    {
        this.main = main;
        text = new(new CrossReferences(document));
        var numbers = main.AddNewPart<FooterPart>();
        numbers.Footer = new(WordText.Styled(WordStyles.Footer, WordText.Field("PAGE", "1")));
        footer = main.GetIdOfPart(numbers);
    }

    public static void Write(Document document, string path)
    {
        using var file = WordprocessingDocument.Create(path, WordprocessingDocumentType.Document);
        var main = file.AddMainDocumentPart();
        WordStyles.AddTo(main);
        main.AddNewPart<DocumentSettingsPart>().Settings = Settings();
        main.Document = new W.Document(new WordRenderer(main, document).Body(document));
    }

    // Without this, Word opens the file as one of Word 2007's, and shows no SVG.
    private static W.Settings Settings() =>
        new(
            new W.Compatibility(
                new W.CompatibilitySetting
                {
                    Name = W.CompatSettingNameValues.CompatibilityMode,
                    Uri = "http://schemas.microsoft.com/office/word",
                    Val = "15",
                }
            )
        );

    private W.Body Body(Document document)
    {
        AddWords(document.Title, WordStyles.Title);
        AddWords(document.Subtitle, WordStyles.Subtitle);
        Add(document.Blocks, level: 1);
        body.AppendChild(Pages());
        return body;
    }

    private W.SectionProperties Pages()
    {
        var size = isSideways
            ? new W.PageSize
            {
                Width = LongSide,
                Height = ShortSide,
                Orient = W.PageOrientationValues.Landscape,
            }
            : new W.PageSize { Width = ShortSide, Height = LongSide };
        var margins = new W.PageMargin
        {
            Top = Margin,
            Bottom = Margin,
            Left = Margin,
            Right = Margin,
            Header = Margin / 2,
            Footer = Margin / 2,
            Gutter = 0,
        };
        return new(new W.FooterReference { Type = W.HeaderFooterValues.Default, Id = footer }, size, margins);
    }

    // A run of pages is described in its last paragraph.
    private void Turn(bool sideways)
    {
        if (sideways != isSideways && body.HasChildren)
        {
            var last = body.LastChild as W.Paragraph ?? body.AppendChild(WordText.Styled(WordStyles.Note));
            last.ParagraphProperties!.SectionProperties = Pages();
        }

        isSideways = sideways;
    }

    private void Add(IEnumerable<Block> blocks, int level)
    {
        foreach (var block in blocks.Where(block => !block.IsEmpty))
        {
            switch (block)
            {
                case Section section:
                    AddHeading(section, level);
                    Add(section.Blocks, level + 1);
                    break;
                case SideBySide pairs:
                    Add(pairs.Blocks, level);
                    break;
                case Paragraph paragraph:
                    AddWords(paragraph.Text, paragraph.Voice is Voice.Note ? WordStyles.Note : WordStyles.Normal);
                    break;
                case Bullets bullets:
                    AddList(bullets.Items);
                    break;
                case Warnings warnings:
                    AddWords(warnings.Heading, WordStyles.Heading(level));
                    AddList(warnings.Items);
                    break;
                case Table table:
                    AddTable(table);
                    break;
                case Picture picture:
                    AddPicture(picture);
                    break;
                default:
                    throw new UnreachableException();
            }
        }
    }

    private void AddHeading(Section section, int level)
    {
        var startsPage = section.StartsPage && !isSideways;
        AddWords(section.Heading, WordStyles.Heading(level));
        if (startsPage && body.LastChild is W.Paragraph heading)
        {
            heading.ParagraphProperties!.PageBreakBefore = new();
        }
    }

    private void AddWords(string words, string style)
    {
        if (words != "")
        {
            Turn(sideways: false);
            body.AppendChild(text.Paragraph(words, style));
        }
    }

    private void AddList(IEnumerable<string> items) =>
        items.ToList().ForEach(item => AddWords(item, WordStyles.Bullet));

    private void AddTable(Table whole)
    {
        var table = whole.ForReading();
        var upright = new WordColumns(table, ShortSide - 2 * Margin);
        Turn(sideways: !upright.Fits);
        body.AppendChild(WordText.WithNext(text.Caption(whole, table.Caption)));
        body.AppendChild(new WordTable(table, isSideways ? new(table, LongSide - 2 * Margin) : upright, text).Build());
        body.AppendChild(NoteOf(table.Note));
    }

    private W.Paragraph NoteOf(string words)
    {
        var note = text.Paragraph(words, WordStyles.Note);
        note.ParagraphProperties!.KeepLines = new();
        return note;
    }

    private void AddPicture(Picture picture)
    {
        Turn(sideways: false);
        var panels = picture.Panels.Take(picture.MostShown).Select(panel => new W.Run(Drawn(panel, picture)));
        body.AppendChild(WordText.WithNext(WordText.Styled(WordStyles.Figure, panels)));
        body.AppendChild(WordText.WithNext(text.Caption(picture, picture.Caption), picture.Note != ""));
        body.Append(picture.Note == "" ? [] : new[] { NoteOf(picture.Note) });
    }

    private W.Drawing Drawn(Drawing drawing, Picture picture)
    {
        const long Widest = (ShortSide - 2 * Margin) * EmusPerUnit;
        const long Tallest = (LongSide - 2 * Margin - RoomForCaption) * EmusPerUnit;
        var (image, name) = (new OfficePicture(drawing, main, Widest, Tallest), $"Picture {++pictures}");
        var shown = new Pic.Picture(
            new Pic.NonVisualPictureProperties(
                new Pic.NonVisualDrawingProperties { Id = pictures, Name = name },
                new Pic.NonVisualPictureDrawingProperties()
            ),
            new Pic.BlipFill(image.Image, new A.Stretch(new A.FillRectangle())),
            new Pic.ShapeProperties(image.Place(), OfficePicture.Outline())
        );
        var data = new A.GraphicData(shown) { Uri = "http://schemas.openxmlformats.org/drawingml/2006/picture" };
        var about = new Placed.DocProperties
        {
            Id = pictures,
            Name = name,
            Description = XmlText.Writable(picture.Caption),
        };
        var size = new Placed.Extent { Cx = image.Width, Cy = image.Height };
        return new(new Placed.Inline(size, about, new A.Graphic(data)) { DistanceFromLeft = 0, DistanceFromRight = 0 });
    }
}
