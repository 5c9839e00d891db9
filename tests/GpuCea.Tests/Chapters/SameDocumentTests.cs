using System.Diagnostics;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using ClosedXML.Excel;
using DocumentFormat.OpenXml.Packaging;
using GpuCea.Tests.Documents;
using GpuCea.Tests.Harness;
using static GpuCea.Tests.Chapters.ExportedChapter;
using W = DocumentFormat.OpenXml.Wordprocessing;

namespace GpuCea.Tests.Chapters;

/// <summary>Word, HTML and Excel hold one document, and the Word file is made of Word's own parts.</summary>
[Collection(nameof(ExportedChapter))]
public sealed class SameDocumentTests(ExportedChapter chapter)
{
    private string Page => File.ReadAllText(chapter.Trial.Folder.Path("chapter.html"));

    [Fact]
    public void Both_Office_files_are_valid()
    {
        using var word = WordprocessingDocument.Open(chapter.Word, isEditable: false);
        using var excel = SpreadsheetDocument.Open(chapter.Trial.Folder.Path("chapter.xlsx"), isEditable: false);

        ReadBack.AssertValid(word);
        ReadBack.AssertValid(excel);
    }

    [Fact]
    public void The_page_has_the_Word_file_s_tables_and_paragraphs()
    {
        var prose = ReadBack
            .Body(Page)
            .Element("main")!
            .Elements("p")
            .Where(p => p.Attribute("class")?.Value != "note");

        Assert.Equal(chapter.Tables.SelectMany(Lines), ReadBack.HtmlTables(Page).SelectMany(Lines));
        Assert.Equal(
            chapter.Paragraphs().Where(each => each.Style == "Normal").Select(each => each.Text),
            prose.Select(p => p.Value)
        );
    }

    [Fact]
    public void A_fit_s_own_page_has_the_tables_of_its_chapter_after_a_preview()
    {
        chapter.Trial.Run("export", "run", "--as", "docx", "--out", "alone.docx");

        var tables = ReadBack.WordTables(chapter.Trial.Folder.Path("alone.docx"));
        var page = ReadBack.HtmlTables(File.ReadAllText(chapter.Trial.Folder.Path("run", "report.html")));
        Assert.Equal(tables.SelectMany(Lines), page.Skip(1).Take(tables.Count).SelectMany(Lines));
    }

    [Fact]
    public void The_workbook_has_a_sheet_for_each_table_and_every_paragraph()
    {
        using var book = chapter.Workbook();
        var about = string.Join(' ', book.Worksheet("About").Column("B").CellsUsed().Select(cell => cell.GetText()));

        Assert.Equal(chapter.Tables.Count + 3, book.Worksheets.Count);
        Assert.All(chapter.Tables.Zip(book.Worksheets.Skip(1)), pair =>
            Assert.StartsWith(pair.First.Caption.Split(". ", 2)[1], pair.Second.Cell("A1").GetText())
        );
        Assert.All(chapter.Under("Methods").Concat(chapter.Under("Results")), paragraph =>
            Assert.Contains(paragraph, about)
        );
    }

    [Theory]
    [InlineData("Baseline characteristics", "Baseline", 1)]
    [InlineData("Mean cost per person", "Costs", 1)]
    [InlineData("The base case", "Base case", 1)]
    [InlineData("Deaths and life-years", "Deaths", 1)]
    [InlineData("Results by subgroup", "Subgroups", 1)]
    [InlineData("Differences between subgroups", "Subgroup differences", 1)]
    [InlineData("Conventional analyses", "Cross-check", 1)]
    [InlineData("Resource use as", "Observed use", 2)]
    [InlineData("Completeness of follow-up", "Follow-up", 1)]
    [InlineData("by level", "Levels", 1)]
    public void A_sheet_s_numbers_are_the_Word_table_s_before_rounding(string caption, string name, int labels)
    {
        using var book = chapter.Workbook();
        var (sheet, table) = (book.Worksheet(name), chapter.Table(caption));
        var headings = table[0][0] == "" ? 2 : 1;
        var written = table
            .Skip(headings)
            .Where(row => row[0] != Remainder)
            .SelectMany(row => row.Skip(labels))
            .SelectMany(cell => Regex.Matches(cell, "−?£?[0-9][0-9,.]*"))
            .Select(found => found.Value)
            .ToList();
        var held = sheet
            .RowsUsed()
            .Skip(2)
            .Where(row => row.Cell(1).GetString() != Remainder)
            .SelectMany(row => Numbered(row, labels))
            .ToList();

        Assert.Equal(held.Count, written.Count);
        Assert.All(held.Zip(written), pair =>
            Assert.InRange(Math.Abs(pair.First - (double)Numbers(pair.Second)[0]), 0, Slack(pair.Second))
        );
    }

    [Fact]
    public void Every_figure_is_a_vector_picture_and_the_treated_arm_alone_has_a_colour()
    {
        using var word = WordprocessingDocument.Open(chapter.Word, isEditable: false);
        var images = word.MainDocumentPart!.ImageParts.ToLookup(part => part.ContentType);
        static string Text(ImagePart part)
        {
            using var reader = new StreamReader(part.GetStream());
            return reader.ReadToEnd();
        }

        var captions = chapter
            .Paragraphs()
            .Where(each => each.Style == "Caption" && each.Text.StartsWith("Figure", StringComparison.Ordinal));
        string[] subjects =
        [
            "cumulative cost",
            "utility over time",
            "plane",
            "acceptability",
            "subgroups",
            "Tornado",
            "Tipping map",
        ];
        var drawings = images["image/svg+xml"].Select(Text).ToList();

        Assert.Equal(subjects, captions.Select(each => each.Text), (subject, caption) => caption.Contains(subject));
        Assert.Equal(subjects.Length, images["image/x-emf"].Count());
        Assert.Equal(
            ReadBack.Body(Page).Descendants().Where(each => each.Name.LocalName == "svg").Select(svg => svg.Value),
            drawings.Select(svg => XElement.Parse(svg).Value)
        );
        Assert.All(drawings[..^1], svg => Assert.Contains("#0072b2", svg));
        Assert.All(drawings, svg => Assert.DoesNotMatch("#d55e00|#009e73", svg));
    }

    [Fact]
    public void Captions_count_by_fields_and_each_table_and_figure_is_pointed_to()
    {
        using var word = WordprocessingDocument.Open(chapter.Word, isEditable: false);
        var body = word.MainDocumentPart!.Document.Body!;
        var fields = body.Descendants<W.FieldCode>()
            .Select(code => code.Text.Trim().Split(' '))
            .ToLookup(code => code[0], code => code[1]);
        var bookmarks = body.Descendants<W.BookmarkStart>().Select(mark => mark.Name!.Value).ToList();

        Assert.Equal(chapter.Paragraphs().Count(each => each.Style == "Caption"), fields["SEQ"].Count());
        Assert.Equal(bookmarks.Order(), fields["REF"].Distinct().Order());
    }

    [Fact]
    public void Nothing_is_formatted_but_by_a_style_that_the_file_defines()
    {
        using var word = WordprocessingDocument.Open(chapter.Word, isEditable: false);
        var body = word.MainDocumentPart!.Document.Body!;
        var defined = word
            .MainDocumentPart.StyleDefinitionsPart!.Styles!.Elements<W.Style>()
            .Select(style => style.StyleId!.Value)
            .ToList();

        Assert.All(body.Descendants<W.RunProperties>(), run =>
            Assert.Equal("Strong", Assert.IsType<W.RunStyle>(Assert.Single(run)).Val)
        );
        Assert.All(body.Descendants<W.ParagraphStyleId>(), style => Assert.Contains(style.Val!.Value, defined));
        Assert.All(body.Elements<W.Table>(), table =>
        {
            Assert.Contains(table.Descendants<W.TableStyle>().Single().Val!.Value, defined);
            Assert.NotEmpty(table.Elements<W.TableRow>().First().Descendants<W.TableHeader>());
        });
    }

    [Fact]
    public void LibreOffice_draws_the_figures_with_their_words_as_text()
    {
        var folder = chapter.Trial.Folder;
        var profile = $"-env:UserInstallation={new Uri(folder.Path("profile")).AbsoluteUri}";
        var reader = Programs.Require("pdftotext");
        Programs.Run(
            new ProcessStartInfo(
                Programs.Require("soffice"),
                [profile, "--headless", "--convert-to", "pdf", "chapter.docx"]
            )
            {
                WorkingDirectory = folder.Root,
            }
        );

        var text = Programs.Run(new ProcessStartInfo(reader, [folder.Path("chapter.pdf"), "-"])).Output;

        Assert.All(
            ["Cumulative cost (£)", "Incremental QALYs", "Threshold per QALY (£)", "Incremental net benefit (£)"],
            words => Assert.Contains(words, text)
        );
    }

    private static IEnumerable<string> Lines(Grid table) =>
        table.Rows.Select(row => string.Join('|', row)).Prepend(table.Caption);

    // An interval of no width is not written.
    private static IEnumerable<double> Numbered(IXLRow row, int labels)
    {
        var cells = row.CellsUsed(cell => cell.Address.ColumnNumber > labels && cell.Value.IsNumber).ToList();
        bool IsIdleEnd(IXLCell cell) =>
            row.Worksheet.Cell(2, cell.Address.ColumnNumber).GetText() is var heading
            && (
                (
                    heading.EndsWith(" 2.5%", StringComparison.Ordinal)
                    && cell.GetDouble() == cell.CellRight().GetDouble()
                )
                || (
                    heading.EndsWith(" 97.5%", StringComparison.Ordinal)
                    && cell.GetDouble() == cell.CellLeft().GetDouble()
                )
            );
        return cells.Where(cell => !IsIdleEnd(cell)).Select(cell => cell.GetDouble());
    }

    // A sum of rounded parts can be out by more than one rounding, and money is rounded to hundreds at most.
    private static double Slack(string written) =>
        written.Contains('.') ? 1.5 * Math.Pow(10, written.IndexOf('.') + 1 - written.Length)
        : !written.Contains('£') ? 1
        : written.EndsWith("00", StringComparison.Ordinal) || written.EndsWith("£0", StringComparison.Ordinal) ? 150
        : 15;
}
