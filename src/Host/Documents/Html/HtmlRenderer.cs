using System.Diagnostics;

namespace GpuCea.Documents.Html;

/// <summary>A document as one HTML file that needs no script and no network.</summary>
internal sealed class HtmlRenderer
{
    private readonly Markup body = new();
    private readonly Markup contents = new();
    private readonly HtmlText text;
    private readonly bool isAlone;
    private int sections;

    private HtmlRenderer(Document document, bool isAlone) =>
        (text, this.isAlone) = (new(new CrossReferences(document)), isAlone);

    /// <param name="document">The document.</param>
    /// <param name="isAlone">Whether its figures have no files beside it.</param>
    public static Markup Render(Document document, bool isAlone = false)
    {
        var renderer = new HtmlRenderer(document, isAlone);
        renderer.Add(document.Blocks, isInSection: false);
        return renderer.Page(document);
    }

    /// <summary>Some blocks as one element for another page, whose tables and figures have no numbers.</summary>
    public static Markup Part(IReadOnlyList<Block> blocks)
    {
        var renderer = new HtmlRenderer(new("", []), isAlone: true);
        renderer.Add(blocks, isInSection: true);
        return new Markup().Add($"<div class='gpucea'>\n{renderer.body}</div>\n");
    }

    /// <summary>The page's style, nested so that it holds within a <see cref="Part"/> alone.</summary>
    public static string PartStyle() =>
        $".gpucea {{\n{new Markup().AddEmbedded("page.css").ToString().Replace(":root", "&")}}}\n";

    private Markup Page(Document document) =>
        new Markup()
            .Add($"<!DOCTYPE html>\n<html lang='en'>\n<head>\n<meta charset='utf-8'>\n")
            .Add($"<meta name='viewport' content='width=device-width, initial-scale=1'>\n")
            .Add($"<meta http-equiv='Content-Security-Policy' ")
            .Add($"content=\"default-src 'none'; style-src 'unsafe-inline'; img-src data:\">\n")
            .Add($"<link rel='icon' href='data:,'>\n<title>{document.Title}</title>\n<style>\n")
            .AddEmbedded("page.css")
            .Add($"</style>\n</head>\n<body>\n")
            .Add($"<header><h1>{document.Title}</h1><p>{document.Subtitle}</p><nav>{contents}</nav></header>\n")
            .Add($"<main>\n{body}</main>\n")
            .Add($"<footer>Written by GpuCea {Product.Version}.</footer>\n</body>\n</html>\n");

    private void Add(IEnumerable<Block> blocks, bool isInSection)
    {
        foreach (var block in blocks.Where(block => !block.IsEmpty))
        {
            switch (block)
            {
                case Section section:
                    AddHeading(section.Heading, isInSection);
                    Add(section.Blocks, isInSection: true);
                    break;
                case SideBySide pairs:
                    body.Add($"<div class='pairs'>\n");
                    Add(pairs.Blocks, isInSection);
                    body.Add($"</div>\n");
                    break;
                case Paragraph paragraph:
                    AddParagraph(paragraph);
                    break;
                case Bullets { IsSmall: true } small:
                    body.Add($"<div class='note'>");
                    AddList(small.Items);
                    body.Add($"</div>\n");
                    break;
                case Bullets bullets:
                    AddList(bullets.Items);
                    break;
                case Warnings warnings:
                    body.Add($"<aside class='warnings'><b>{warnings.Heading}</b>");
                    AddList(warnings.Items);
                    body.Add($"</aside>\n");
                    break;
                case Table table:
                    HtmlTable.Write(table, text, body);
                    break;
                case Picture picture:
                    AddPicture(picture);
                    break;

                default:
                    throw new UnreachableException();
            }
        }
    }

    private void AddHeading(string heading, bool isInSection)
    {
        if (isInSection)
        {
            body.Add($"<h3>{heading}</h3>\n");
            return;
        }

        sections++;
        contents.Add($"<a href='#section-{sections}'>{heading}</a>");
        body.Add($"<h2 id='section-{sections}'>{heading}</h2>\n");
    }

    private void AddParagraph(Paragraph paragraph) =>
        _ = paragraph.Voice switch
        {
            Voice.Plain => body.Add($"<p>{text.Linked(paragraph.Text)}</p>\n"),
            Voice.Conclusion => body.Add($"<p class='conclusion'>{text.Linked(paragraph.Text)}</p>\n"),

            Voice.Note => body.Add($"<p class='note'>{text.Linked(paragraph.Text)}</p>\n"),
        };

    private void AddList(IEnumerable<string> items)
    {
        body.Add($"<ul>");
        foreach (var item in items)
        {
            body.Add($"<li>{text.Linked(item)}</li>\n");
        }

        body.Add($"</ul>\n");
    }

    private void AddPicture(Picture picture)
    {
        body.Add($"<figure{text.Id(picture)}><div>");
        foreach (var panel in picture.Panels.Take(picture.MostShown))
        {
            body.Add($"{panel.Svg}");
        }

        body.Add($"</div><figcaption>{text.Caption(picture, picture.Caption)}");
        if (picture.Note != "")
        {
            body.Add($" {text.Linked(picture.Note)}");
        }

        if (picture.Place is not null && !isAlone)
        {
            body.Add($" <span class='file'>{picture.Place}</span>");
        }

        body.Add($"</figcaption></figure>\n");
    }
}
