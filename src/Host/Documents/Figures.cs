namespace GpuCea.Documents;

/// <summary>One svg element, and the file that also holds it, if any, as a path from the page's folder.</summary>
internal sealed record Drawing(Markup Svg, string? File = null);

/// <summary>A figure that is already drawn, in panels that share its width.</summary>
internal sealed record Picture(string Caption, IReadOnlyList<Drawing> Panels) : Block
{
    /// <summary>What a <see cref="CrossReferences">cross-reference</see> knows it by.</summary>
    public string? Name { get; init; }

    /// <summary>Small print on how to read it.</summary>
    public string Note { get; init; } = "";

    /// <summary>Panels past this many are only files.</summary>
    public int MostShown { get; init; } = int.MaxValue;

    /// <summary>The file or folder in which a reader will find it.</summary>
    public string? Place { get; init; }
}
