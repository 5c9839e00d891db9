namespace GpuCea.Documents.Html;

/// <summary>Captions for a page, and words with links to the tables and figures that they name.</summary>
internal sealed class HtmlText(CrossReferences references)
{
    /// <summary>Its attribute, after a space; none for a block that the document does not hold.</summary>
    public Markup Id(Block block) =>
        block is Table { IsPreview: true } ? new Markup().Add($" id='preview'")
        : references.Has(block) ? new Markup().Add($" id='{Anchor(references[block])}'")
        : new();

    public Markup Caption(Block block, string caption) =>
        references.Has(block)
            ? new Markup().Add($"<b>{references[block].Text}.</b> {Linked(caption)}")
            : Linked(caption);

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
