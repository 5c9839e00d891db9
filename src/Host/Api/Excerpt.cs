using GpuCea.Documents;
using GpuCea.Documents.Html;

namespace GpuCea;

/// <summary>
/// Part of a report, as HTML for a page of your own. Users' text in it is escaped, and it has no script. Its elements and
/// words may change between releases.
/// </summary>
public sealed class Excerpt
{
    internal Excerpt(Glance glance)
    {
        Conclusion = glance.Conclusion;
        Figures = HtmlRenderer.Part([new SideBySide(glance.Figures)]).ToString();
        Tables = HtmlRenderer.Part(glance.Tables).ToString();
    }

    /// <summary>The CSS that sets excerpts, and touches nothing else.</summary>
    public static string StyleSheet => HtmlRenderer.PartStyle();

    /// <summary>What it comes to, in a sentence or two of plain text.</summary>
    public string Conclusion { get; }

    /// <summary>The chief figures, as one HTML element.</summary>
    public string Figures { get; }

    /// <summary>The tables, with any words and other figures that go with them, as one HTML element.</summary>
    public string Tables { get; }
}
