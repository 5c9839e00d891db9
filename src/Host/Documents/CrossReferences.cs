using System.Text.RegularExpressions;

namespace GpuCea.Documents;

/// <summary>A table's or a figure's place in its series.</summary>
internal sealed record Numbered(string Kind, int Number)
{
    public string Text => $"{Kind} {Number}";
}

/// <summary>Some words, which stand for a table or a figure if <paramref name="Target"/> is not null.</summary>
internal sealed record Phrase(string Text, Numbered? Target);

/// <summary>Numbers a document's tables and figures, for their captions and for the sentences that point to them.</summary>
internal sealed partial class CrossReferences
{
    private readonly Dictionary<Block, Numbered> numbers = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<string, Numbered> named = [];

    public CrossReferences(Document document)
    {
        Number(document.Everything.OfType<Table>().Where(table => !table.IsPreview), "Table", table => table.Name);
        Number(document.Everything.OfType<Picture>(), "Figure", picture => picture.Name);
    }

    // Unicode keeps these two characters for a program's own use.
    [GeneratedRegex("\uFDD0([^\uFDD0\uFDD1]*)\uFDD1")]
    private static partial Regex Mark { get; }

    public Numbered this[Block block] => numbers[block];

    /// <summary>Text that becomes "Table 3" when the document is rendered.</summary>
    public static string To(string name) => $"\uFDD0{name}\uFDD1";

    public bool Has(Block block) => numbers.ContainsKey(block);

    public bool Has(string name) => named.ContainsKey(name);

    public IEnumerable<Phrase> Phrases(string text) =>
        Mark.Split(text)
            .Select(
                (part, place) =>
                    place % 2 == 1 && named.TryGetValue(part, out var target)
                        ? new Phrase(target.Text, target)
                        : new(part, null)
            )
            .Where(phrase => phrase.Text != "");

    public string Plain(string text) => string.Concat(Phrases(text).Select(phrase => phrase.Text));

    private void Number<T>(IEnumerable<T> blocks, string kind, Func<T, string?> nameOf)
        where T : Block
    {
        foreach (var (index, block) in blocks.Index())
        {
            numbers[block] = new(kind, index + 1);
            if (nameOf(block) is { } name)
            {
                named.TryAdd(name, numbers[block]);
            }
        }
    }
}
