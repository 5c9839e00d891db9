using System.Diagnostics;
using System.Text.RegularExpressions;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using S = DocumentFormat.OpenXml.Spreadsheet;

namespace GpuCea.Documents.Office;

/// <summary>A document as a workbook: its prose on a first sheet, a sheet for each table, and one of figures.</summary>
internal sealed partial class ExcelRenderer(CrossReferences references)
{
    private const int SentencesPerRow = 3;
    private const string Figures = "Figures";

    /// <param name="document">The document.</param>
    /// <param name="path">The file.</param>
    /// <param name="data">Tables that are no part of it, for the last sheets.</param>
    public static void Write(Document document, string path, params IReadOnlyList<Table> data) =>
        new ExcelRenderer(new(document)).WriteBook(document, path, data);

    // A row can be only so tall.
    private static IEnumerable<string> Passages(string text) =>
        BetweenSentences().Split(text).Chunk(SentencesPerRow).Select(some => string.Join(' ', some));

    [GeneratedRegex(@"(?<=\.) ")]
    private static partial Regex BetweenSentences();

    private void WriteBook(Document document, string path, IReadOnlyList<Table> data)
    {
        using var file = SpreadsheetDocument.Create(path, SpreadsheetDocumentType.Workbook);
        var book = file.AddWorkbookPart();
        var styles = new ExcelStyles();
        var sheets = new S.Sheets();
        WorksheetPart Add(string name)
        {
            var part = book.AddNewPart<WorksheetPart>();
            var sheet = new S.Sheet
            {
                Id = book.GetIdOfPart(part),
                SheetId = (uint)sheets.ChildElements.Count + 1,
                Name = name,
            };
            sheets.AppendChild<OpenXmlElement>(sheet);
            return part;
        }

        void AddTable(Table table) => Add(NameOf(table)).Worksheet = new ExcelSheet(table, styles, references).Build();

        document.Everything.OfType<Table>().Prepend(About(document)).ToList().ForEach(AddTable);
        if (document.Everything.OfType<Picture>().ToList() is [_, ..] pictures)
        {
            ExcelFigures.Fill(Add(Figures), pictures, references);
        }

        data.ToList().ForEach(AddTable);
        book.AddNewPart<WorkbookStylesPart>().Stylesheet = styles.ToStylesheet();
        book.Workbook = new S.Workbook(sheets);
    }

    private string NameOf(Table table) => table.Name ?? references[table].Text;

    private Table About(Document document) =>
        new(document.Title, 2, ["Part", "Text"], [.. Prose(document.Blocks, part: "")])
        {
            Name = "About",
            Note = document.Subtitle,
        };

    private IEnumerable<Row> Prose(IEnumerable<Block> blocks, string part) =>
        blocks.Where(block => !block.IsEmpty).SelectMany(block => Prose(block, part));

    private IEnumerable<Row> Prose(Block block, string part) =>
        block switch
        {
            Section section => Prose(section.Blocks, section.Heading),
            SideBySide pairs => Prose(pairs.Blocks, part),
            Paragraph { Voice: Voice.Conclusion } conclusion => [new Row("Conclusion", conclusion.Text)],
            Paragraph paragraph => Passages(paragraph.Text).Select(passage => new Row(part, passage)),
            Bullets bullets => bullets.Items.Select(item => new Row(part, item)),
            Warnings warnings => warnings.Items.Select(item => new Row("Warning", item)),
            Table table => [Pointer(table, table.Caption, NameOf(table))],
            Picture picture => [Pointer(picture, picture.Caption, Figures)],
            _ => throw new UnreachableException(),
        };

    private Row Pointer(Block block, string caption, string sheet) =>
        new(references[block].Text, $"{caption} See the sheet \"{sheet}\".");
}
