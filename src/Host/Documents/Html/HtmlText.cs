namespace GpuCea.Documents.Html;

/// <summary>Captions for a page, and words with links to the tables and figures that they name.</summary>
internal sealed class HtmlText(CrossReferences references)
{
    public string Anchor(Block block) => block is Table { IsPreview: true } ? "preview" : Anchor(references[block]);

    public Markup Caption(Block block, string caption) =>
        block is Table { IsPreview: true }
            ? Linked(caption)
            : new Markup().Add($"<b>{references[block].Text}.</b> {Linked(caption)}");

    public Markup Linked(string text)
    {
        var markup = new Markup();
        foreach (var (words, target) in references.Phrases(text))
        {
            _ = target is null ? markup.Add($"{words}") : markup.Add($"<a href='#{Anchor(target)}'>{words}</a>");
        }

        return markup;
    }

    private static string Anchor(Numbered target) => $"{target.Kind.ToLowerInvariant()}-{target.Number}";
}
