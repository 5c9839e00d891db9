using System.Xml.Linq;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using W = DocumentFormat.OpenXml.Wordprocessing;

namespace GpuCea.Tests.Documents;

/// <summary>A rendered table, as the words in its cells. The first row is its headings.</summary>
internal sealed record Grid(string Caption, List<string[]> Rows);

/// <summary>Reads rendered documents as another program would.</summary>
internal static class ReadBack
{
    public static XElement Body(string html)
    {
        var start = html.IndexOf("<body>", StringComparison.Ordinal);
        return XElement.Parse(
            html[start..html.IndexOf("</html>", StringComparison.Ordinal)],
            LoadOptions.PreserveWhitespace
        );
    }

    public static List<Grid> HtmlTables(string html)
    {
        static string[] Cells(XElement row) => [.. row.Elements().Select(cell => cell.Value.Trim())];

        static Grid Read(XElement table) =>
            new(table.Element("caption")!.Value, [.. table.Descendants("tr").Select(Cells)]);

        return [.. Body(html).Descendants("table").Select(Read)];
    }

    /// <summary>Without its fields' instructions.</summary>
    public static string Shown(OpenXmlElement element) =>
        string.Concat(element.Descendants<W.Text>().Select(text => text.Text));

    public static List<Grid> WordTables(string path)
    {
        static string[] Cells(W.TableRow row) => [.. row.Elements<W.TableCell>().Select(Shown)];

        static Grid Read(W.Table table) =>
            new(Shown(table.PreviousSibling()!), [.. table.Elements<W.TableRow>().Select(Cells)]);

        using var file = WordprocessingDocument.Open(path, isEditable: false);
        return [.. file.MainDocumentPart!.Document.Body!.Elements<W.Table>().Select(Read)];
    }

    /// <summary>Each line's cells, which two or more spaces part.</summary>
    public static List<string[]> TextRows(string text) =>
        [
            .. text.Split('\n')
                .Select(line =>
                    line.Split("  ", StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                ),
        ];

    public static void AssertValid(OpenXmlPackage file)
    {
        FileFormatVersions[] versions = [FileFormatVersions.Office2007, FileFormatVersions.Microsoft365];
        var errors = versions.SelectMany(version =>
            new OpenXmlValidator(version).Validate(file, TestContext.Current.CancellationToken)
        );
        Assert.Empty(errors.Select(error => error.Description));
    }
}
