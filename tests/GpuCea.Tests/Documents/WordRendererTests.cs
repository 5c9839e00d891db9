using DocumentFormat.OpenXml.Packaging;
using GpuCea.Documents;
using GpuCea.Documents.Office;
using GpuCea.Tests.Harness;
using W = DocumentFormat.OpenXml.Wordprocessing;

namespace GpuCea.Tests.Documents;

public sealed class WordRendererTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Every_block_makes_a_valid_file_with_real_headings_and_a_name_stays_text()
    {
        using var file = WordprocessingDocument.Open(Render(Sample.Whole), isEditable: false);
        var styles = file.MainDocumentPart!.Document.Body!.Elements<W.Paragraph>()
            .Where(paragraph => paragraph.InnerText == "=1+1 <b>&'\"\uFFFD[2J")
            .Select(paragraph => paragraph.ParagraphProperties!.ParagraphStyleId!.Val!.Value);

        ReadBack.AssertValid(file);
        Assert.Equal(["Title", "Subtitle", "Normal", "ListBullet", "Heading1", "Heading2", "Note"], styles.Distinct());
    }

    [Fact]
    public void A_table_has_its_numbers_rounded_with_their_units_and_intervals()
    {
        var table = ReadBack.WordTables(Render(Sample.Of(Sample.Results))).Single();

        Assert.Equal("Table 1. Results.", table.Caption);
        Assert.Equal(
            [
                "Arm|Cost|Chance",
                "First",
                "old|−£1,235 (−£2,000 to £16)|>99%",
                "new|£900 (median £40; £10 to £80)|▲ 71%",
                "Second",
                "other|failed",
                "last||",
            ],
            table.Rows.Select(row => string.Join('|', row))
        );
    }

    [Fact]
    public void A_table_that_is_too_wide_has_a_landscape_page_between_upright_ones()
    {
        Entry[] cells = [.. Enumerable.Repeat(Sample.Results.Rows[0].Entries[1], 9)];
        var wide = new Table("Wide.", 0, [.. cells.Select(_ => new Entry("Cost"))], [new(cells)]);

        using var file = WordprocessingDocument.Open(
            Render(Sample.Of(Sample.Results, wide, new Paragraph("After."))),
            isEditable: false
        );

        ReadBack.AssertValid(file);
        Assert.Equal(
            [false, true, false],
            file.MainDocumentPart!.Document.Body!.Descendants<W.PageSize>()
                .Select(page => page.Width!.Value > page.Height!.Value)
        );
    }

    [Fact]
    public void Empty_blocks_make_a_valid_file_with_no_words()
    {
        using var file = WordprocessingDocument.Open(Render(Sample.Empty), isEditable: false);

        ReadBack.AssertValid(file);
        Assert.Equal("", file.MainDocumentPart!.Document.Body!.InnerText);
    }

    private string Render(Document document)
    {
        WordRenderer.Write(document, scratch.Path("sample.docx"));
        return scratch.Path("sample.docx");
    }
}
