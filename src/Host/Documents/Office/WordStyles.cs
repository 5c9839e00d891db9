using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Wordprocessing;
using W = DocumentFormat.OpenXml.Wordprocessing;

namespace GpuCea.Documents.Office;

/// <summary>Paragraph styles, under Word's own names where it has them, so that a template can restyle them.</summary>
internal static class WordStyles
{
    public const string Normal = "Normal";
    public const string Title = "Title";
    public const string Heading = "Heading1";
    public const string Subheading = "Heading2";
    public const string Caption = "Caption";
    public const string Bullet = "ListBullet";
    public const string Note = "Note";
    public const string InTable = "TableText";

    private const int BulletList = 1;

    public static void AddTo(MainDocumentPart main)
    {
        var bullet = Style(Bullet, "List Bullet", points: 10, before: 0, after: 3);
        bullet.StyleParagraphProperties!.NumberingProperties = new(new NumberingId { Val = BulletList });
        main.AddNewPart<NumberingDefinitionsPart>().Numbering = Numbering();
        main.AddNewPart<StyleDefinitionsPart>().Styles = new Styles(
            Style(Normal, "Normal", points: 10, before: 0, after: 6),
            Leading(Style(Title, "Title", points: 17, before: 0, after: 8)),
            Leading(Style(Heading, "heading 1", points: 14, before: 16, after: 6), outlineLevel: 0),
            Leading(Style(Subheading, "heading 2", points: 11, before: 12, after: 4), outlineLevel: 1),
            Leading(Style(Caption, "caption", points: 9, before: 16, after: 4)),
            bullet,
            Style(Note, "Note", points: 8, before: 4, after: 6),
            Style(InTable, "Table Text", points: 8, before: 1.5, after: 1.5)
        );
    }

    public static W.Paragraph Paragraph(string text, string style, bool isBold = false, bool isRight = false)
    {
        var layout = new ParagraphProperties(new ParagraphStyleId { Val = style })
        {
            Justification = isRight ? new() { Val = JustificationValues.Right } : null,
        };
        var words = new W.Text(XmlText.Writable(text)) { Space = SpaceProcessingModeValues.Preserve };
        return new(layout, new Run(words) { RunProperties = isBold ? new(new Bold()) : null });
    }

    // Word counts type in halves of a point, and space in twentieths.
    private static Style Style(string id, string name, int points, double before, double after) =>
        new(
            new StyleName { Val = name },
            new StyleParagraphProperties(
                new SpacingBetweenLines { Before = $"{20 * before}", After = $"{20 * after}" }
            ),
            new StyleRunProperties(
                new RunFonts { Ascii = "Arial", HighAnsi = "Arial" },
                new FontSize { Val = $"{2 * points}" }
            )
        )
        {
            Type = StyleValues.Paragraph,
            StyleId = id,
            Default = id == Normal,
        };

    // Bold, and on the same page as what follows it.
    private static Style Leading(Style style, int? outlineLevel = null)
    {
        style.StyleRunProperties!.Bold = new();
        style.StyleParagraphProperties!.KeepNext = new();
        style.StyleParagraphProperties.OutlineLevel = outlineLevel is { } level ? new() { Val = level } : null;
        return style;
    }

    private static Numbering Numbering()
    {
        var level = new Level(
            new NumberingFormat { Val = NumberFormatValues.Bullet },
            new ParagraphStyleIdInLevel { Val = Bullet },
            new LevelText { Val = "•" },
            new PreviousParagraphProperties(new Indentation { Left = "284", Hanging = "284" })
        )
        {
            LevelIndex = 0,
        };
        return new(
            new AbstractNum(level) { AbstractNumberId = BulletList },
            new NumberingInstance(new AbstractNumId { Val = BulletList }) { NumberID = BulletList }
        );
    }
}
