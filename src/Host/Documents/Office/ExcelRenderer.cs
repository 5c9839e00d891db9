using System.Diagnostics;
using System.Text.RegularExpressions;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using S = DocumentFormat.OpenXml.Spreadsheet;

namespace GpuCea.Documents.Office;

/// <summary>A document as a workbook: its prose on a first sheet, and then a sheet for each table.</summary>
internal static partial class ExcelRenderer
{
    private const int SentencesPerRow = 3;

    public static void Write(Document document, string path)
    {
        using var file = SpreadsheetDocument.Create(path, SpreadsheetDocumentType.Workbook);
        var book = file.AddWorkbookPart();
        var styles = new ExcelStyles();
        var sheets = new S.Sheets();
        foreach (var (index, table) in document.Everything.OfType<Table>().Prepend(About(document)).Index())
        {
            var part = book.AddNewPart<WorksheetPart>();
            part.Worksheet = ExcelSheet.Of(table, styles);
            var sheet = new S.Sheet
            {
                Id = book.GetIdOfPart(part),
                SheetId = (uint)index + 1,
                Name = table.Name ?? $"Table {index}",
            };
            sheets.AppendChild<OpenXmlElement>(sheet);
        }

        book.AddNewPart<WorkbookStylesPart>().Stylesheet = styles.ToStylesheet();
        book.Workbook = new S.Workbook(sheets);
    }

    private static Table About(Document document) =>
        new(document.Title, 2, ["Part", "Text"], [.. Prose(document.Blocks, part: "")])
        {
            Name = "About",
            Note = document.Subtitle,
        };

    private static IEnumerable<Row> Prose(IEnumerable<Block> blocks, string part) =>
        blocks.Where(block => !block.IsEmpty).SelectMany(block => Prose(block, part));

    private static IEnumerable<Row> Prose(Block block, string part) =>
        block switch
        {
            Section section => Prose(section.Blocks, section.Heading),
            SideBySide pairs => Prose(pairs.Blocks, part),
            Paragraph { Voice: Voice.Conclusion } conclusion => [new Row("Conclusion", conclusion.Text)],
            Paragraph paragraph => Passages(paragraph.Text).Select(passage => new Row(part, passage)),
            Bullets bullets => bullets.Items.Select(item => new Row(part, item)),
            Warnings warnings => warnings.Items.Select(item => new Row("Warning", item)),
            Table or Picture or Chart => [],
            _ => throw new UnreachableException(),
        };

    // A row can be only so tall.
    private static IEnumerable<string> Passages(string text) =>
        BetweenSentences().Split(text).Chunk(SentencesPerRow).Select(some => string.Join(' ', some));

    [GeneratedRegex(@"(?<=\.) ")]
    private static partial Regex BetweenSentences();
}
