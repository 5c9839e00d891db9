namespace GpuCea.Reports.Pages;

/// <summary>One HTML file that needs no script and no network. Every string given to it is text, never markup.</summary>
internal sealed class Page(string title, string subtitle)
{
    private readonly Markup body = new();
    private readonly Markup contents = new();
    private int sections;
    private int tables;
    private int figures;

    /// <summary>Starts a section, and lists it in the page's header.</summary>
    public void Section(string heading)
    {
        sections++;
        contents.Add($"<a href='#section-{sections}'>{heading}</a>");
        body.Add($"<h2 id='section-{sections}'>{heading}</h2>\n");
    }

    public void Subsection(string heading) => body.Add($"<h3>{heading}</h3>\n");

    /// <summary>What the reader should take away, set large.</summary>
    public void Conclusion(string text) => body.Add($"<p class='conclusion'>{text}</p>\n");

    public void Paragraph(string text) => body.Add($"<p>{text}</p>\n");

    /// <summary>Text meant to be copied into a paper.</summary>
    public void Quotation(string text) => body.Add($"<blockquote>{text}</blockquote>\n");

    public void Note(string text) => body.Add($"<p class='note'>{text}</p>\n");

    public void List(IEnumerable<string> items)
    {
        body.Add($"<ul>");
        foreach (var item in items)
        {
            body.Add($"<li>{item}</li>\n");
        }

        body.Add($"</ul>\n");
    }

    /// <summary>A box that stands out; nothing where there is no warning.</summary>
    public void Warnings(IReadOnlyCollection<string> warnings)
    {
        if (warnings.Count > 0)
        {
            body.Add($"<aside class='warnings'><b>{(warnings.Count == 1 ? "Warning" : "Warnings")}</b>");
            List(warnings);
            body.Add($"</aside>\n");
        }
    }

    public void Add(Table table) => table.WriteTo(body, ++tables);

    /// <summary>A numbered figure of one or more svg elements, which share its width.</summary>
    public void Figure(Markup svg, string caption, string? file = null)
    {
        body.Add($"<figure><div>{svg}</div><figcaption><b>Figure {++figures}.</b> {caption}");
        _ = file is null ? body : body.Add($" <span class='file'>{file}</span>");
        body.Add($"</figcaption></figure>\n");
    }

    /// <summary>Sets the figures that <paramref name="add"/> adds two to a row.</summary>
    public void SideBySide(Action add)
    {
        body.Add($"<div class='pairs'>\n");
        add();
        body.Add($"</div>\n");
    }

    public Markup ToMarkup() =>
        new Markup()
            .Add(
                $"<!DOCTYPE html>\n<html lang='en'>\n<head>\n<meta charset='utf-8'>\n<meta name='viewport' content='width=device-width, initial-scale=1'>\n"
            )
            .Add(
                $"<meta http-equiv='Content-Security-Policy' content=\"default-src 'none'; style-src 'unsafe-inline'; img-src data:\">\n"
            )
            .Add($"<link rel='icon' href='data:,'>\n<title>{title}</title>\n<style>\n")
            .AddEmbedded("page.css")
            .Add(
                $"</style>\n</head>\n<body>\n<header><h1>{title}</h1><p>{subtitle}</p><nav>{contents}</nav></header>\n<main>\n{body}</main>\n"
            )
            .Add($"<footer>Written by GpuCea {Product.Version}.</footer>\n</body>\n</html>\n");

    public override string ToString() => ToMarkup().ToString();
}
