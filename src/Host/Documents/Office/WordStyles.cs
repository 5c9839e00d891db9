using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Wordprocessing;

namespace GpuCea.Documents.Office;

/// <summary>The styles, under Word's own names where it has them, so that a template can restyle them.</summary>
internal static class WordStyles
{
    public const string Normal = "Normal";
    public const string Title = "Title";
    public const string Subtitle = "Subtitle";
    public const string Caption = "Caption";
    public const string Bullet = "ListBullet";
    public const string Note = "Note";
    public const string Figure = "Figure";
    public const string Footer = "Footer";
    public const string Strong = "Strong";
    public const string Table = "ResultsTable";
    public const string InTable = "TableText";
    public const string NumberInTable = "TableNumber";
    public const string HeadingInTable = "TableHeading";

    /// <summary>Of the text in tables, in points.</summary>
    public const int TableSize = 8;

    /// <summary>On each side of a cell, in twentieths of a point.</summary>
    public const short CellPadding = 70;

    private const int BulletList = 1;

    /// <summary>A heading's, from level 1.</summary>
    public static string Heading(int level) => $"Heading{Math.Min(level, 3)}";

    public static void AddTo(MainDocumentPart main)
    {
        var bullet = Style(Bullet, "List Bullet", points: 10, before: 0, after: 4);
        bullet.StyleParagraphProperties!.NumberingProperties = new(new NumberingId { Val = BulletList });
        main.AddNewPart<NumberingDefinitionsPart>().Numbering = Numbering();
        main.AddNewPart<StyleDefinitionsPart>().Styles = new Styles(
            Defaults(),
            Style(Normal, "Normal", points: 10, before: 0, after: 7, lines: 1.15),
            Leading(Style(Title, "Title", points: 20, before: 0, after: 4)),
            Style(Subtitle, "Subtitle", points: 11, before: 0, after: 10),
            Leading(Style(Heading(1), "heading 1", points: 15, before: 20, after: 6), outlineLevel: 0),
            Leading(Style(Heading(2), "heading 2", points: 12, before: 14, after: 4), outlineLevel: 1),
            Leading(Style(Heading(3), "heading 3", points: 10, before: 10, after: 3), outlineLevel: 2),
            Bolder(Style(Caption, "caption", points: 9, before: 10, after: 4)),
            bullet,
            Style(Note, "Note", points: 8, before: 4, after: 12),
            Aligned(Style(Figure, "Figure", points: 10, before: 10, after: 0), JustificationValues.Center),
            Aligned(Style(Footer, "footer", points: 8, before: 0, after: 0), JustificationValues.Center),
            Style(InTable, "Table Text", TableSize, before: 2, after: 2),
            Aligned(Within(InTable, NumberInTable, "Table Number"), JustificationValues.Right),
            Bolder(Within(InTable, HeadingInTable, "Table Heading")),
            new Style(new StyleName { Val = Strong }, new StyleRunProperties(new Bold()))
            {
                Type = StyleValues.Character,
                StyleId = Strong,
            },
            TableStyle()
        );
    }

    private static DocDefaults Defaults()
    {
        var font = new RunFonts
        {
            Ascii = "Arial",
            HighAnsi = "Arial",
            ComplexScript = "Arial",
        };
        return new(
            new RunPropertiesDefault(new RunPropertiesBaseStyle(font, new Languages { Val = "en-GB" })),
            new ParagraphPropertiesDefault(new ParagraphPropertiesBaseStyle(new WidowControl()))
        );
    }

    private static Style Within(string parent, string id, string name) =>
        new()
        {
            Type = StyleValues.Paragraph,
            StyleId = id,
            Default = id == Normal,
            StyleName = new() { Val = name },
            BasedOn = id == Normal ? null : new() { Val = parent },
            PrimaryStyle = new(),
            StyleParagraphProperties = new(),
            StyleRunProperties = new(),
        };

    // Word counts type in halves of a point, space in twentieths, and lines in 240ths.
    private static Style Style(string id, string name, int points, int before, int after, double lines = 1)
    {
        var style = Within(Normal, id, name);
        style.StyleRunProperties!.FontSize = new() { Val = $"{2 * points}" };
        style.StyleParagraphProperties!.SpacingBetweenLines = new()
        {
            Before = $"{20 * before}",
            After = $"{20 * after}",
            Line = $"{(int)Math.Round(240 * lines)}",
            LineRule = LineSpacingRuleValues.Auto,
        };
        return style;
    }

    private static Style Bolder(Style style)
    {
        style.StyleRunProperties!.Bold = new();
        return style;
    }

    private static Style Aligned(Style style, JustificationValues side)
    {
        style.StyleParagraphProperties!.Justification = new() { Val = side };
        return style;
    }

    // Bold, and on the same page as what follows it.
    private static Style Leading(Style style, int? outlineLevel = null)
    {
        style.NextParagraphStyle = new() { Val = Normal };
        style.StyleParagraphProperties!.KeepNext = new();
        style.StyleParagraphProperties.OutlineLevel = outlineLevel is { } level ? new() { Val = level } : null;
        return Bolder(style);
    }

    private static Style TableStyle()
    {
        static T Rule<T>(uint eighths, string colour)
            where T : BorderType, new() =>
            new()
            {
                Val = BorderValues.Single,
                Size = eighths,
                Color = colour,
            };

        var rules = new TableBorders(
            Rule<TopBorder>(8, "000000"),
            Rule<BottomBorder>(8, "000000"),
            Rule<InsideHorizontalBorder>(2, "C8CDD4")
        );
        var padding = new TableCellMarginDefault(
            new TableCellLeftMargin { Width = CellPadding, Type = TableWidthValues.Dxa },
            new TableCellRightMargin { Width = CellPadding, Type = TableWidthValues.Dxa }
        );
        return new(new StyleName { Val = "Results Table" }, new StyleTableProperties(rules, padding))
        {
            Type = StyleValues.Table,
            StyleId = Table,
            CustomStyle = OnOffValue.FromBoolean(true),
        };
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
