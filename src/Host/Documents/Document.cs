namespace GpuCea.Documents;

/// <summary>What a report says, in no one format. Every string in it is text, and never markup or a formula.</summary>
internal sealed record Document(string Title, IReadOnlyList<Block> Blocks)
{
    /// <summary>A line on what it is about.</summary>
    public string Subtitle { get; init; } = "";

    /// <summary>Every block in reading order, with those inside others.</summary>
    public IEnumerable<Block> Everything => Blocks.SelectMany(block => block.WithParts());
}

/// <summary>A part of a document.</summary>
internal abstract record Block
{
    /// <summary>Renderers leave out a block with nothing in it, so that whoever builds one need not ask.</summary>
    public virtual bool IsEmpty => false;

    protected virtual IReadOnlyList<Block> Parts => [];

    public IEnumerable<Block> WithParts() => Parts.SelectMany(part => part.WithParts()).Prepend(this);
}

/// <summary>Blocks under a heading. A section within another is a subsection.</summary>
internal sealed record Section(string Heading, params IReadOnlyList<Block> Blocks) : Block
{
    /// <summary>Whether it begins a new page in print, as an appendix does.</summary>
    public bool StartsPage { get; init; }

    public override bool IsEmpty => Blocks.All(block => block.IsEmpty);

    protected override IReadOnlyList<Block> Parts => Blocks;
}

/// <summary>Figures that stand two to a row, where the format has room.</summary>
internal sealed record SideBySide(IReadOnlyList<Block> Blocks) : Block
{
    public override bool IsEmpty => Blocks.All(block => block.IsEmpty);

    protected override IReadOnlyList<Block> Parts => Blocks;
}

/// <summary>What a paragraph is for, which decides how it is set.</summary>
internal enum Voice
{
    Plain,

    /// <summary>What the reader should take away.</summary>
    Conclusion,

    /// <summary>Small print.</summary>
    Note,
}

internal sealed record Paragraph(string Text, Voice Voice = Voice.Plain) : Block
{
    public override bool IsEmpty => Text.Length == 0;
}

internal sealed record Bullets(IReadOnlyList<string> Items) : Block
{
    /// <summary>Whether a page sets it in small print.</summary>
    public bool IsSmall { get; init; }

    public override bool IsEmpty => Items.Count == 0;
}

/// <summary>A list that stands out.</summary>
internal sealed record Warnings(IReadOnlyList<string> Items) : Block
{
    public override bool IsEmpty => Items.Count == 0;

    public string Heading => Items.Count == 1 ? "Warning" : "Warnings";
}
