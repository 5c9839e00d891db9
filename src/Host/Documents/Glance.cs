namespace GpuCea.Documents;

/// <summary>The heart of a document, in parts that someone else lays out.</summary>
internal sealed record Glance(string Conclusion, IReadOnlyList<Block> Figures, IReadOnlyList<Block> Tables);
