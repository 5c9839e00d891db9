using GpuCea.Input.Settings;
using Tomlyn.Syntax;

namespace GpuCea.Input.Editing;

/// <summary>A header, or a key with its value, and where it stands in the text.</summary>
/// <param name="Path">From the root: the name of each key, and the index in each list of sections.</param>
/// <param name="Start">Where its first line starts.</param>
/// <param name="ValueStart">For a header, the same as <paramref name="ValueEnd"/>.</param>
/// <param name="ValueEnd">Just past its value, or its closing bracket.</param>
/// <param name="End">Just past its last line's line break.</param>
internal sealed record TomlPlace(object[] Path, int Start, int ValueStart, int ValueEnd, int End)
{
    public bool IsHeader => ValueStart == ValueEnd;

    /// <summary>The comments between the lines of its value.</summary>
    public IReadOnlyList<string> InnerComments { get; init; } = [];

    public bool Encloses(object[] path) => Path.Length <= path.Length && Path.SequenceEqual(path.Take(Path.Length));

    public bool IsWithin(object[] path) => path.Length <= Path.Length && path.SequenceEqual(Path.Take(path.Length));
}

/// <summary>Finds the headers and keys of TOML that can be read, and that ends with a line break.</summary>
internal static class TomlPlaces
{
    public static List<TomlPlace> In(string text)
    {
        var document = TomlSettings.Syntax(text, "");
        var lengths = new Dictionary<string, int>();
        TomlPlace Place(object[] path, KeySyntax key, int valueStart, int valueEnd) =>
            new(
                path,
                text.LastIndexOf('\n', key.Span.Offset) + 1,
                valueStart,
                valueEnd,
                text.IndexOf('\n', valueEnd) + 1
            );
        TomlPlace Pair(object[] section, KeyValueSyntax pair)
        {
            var (start, end) = (pair.Value!.Span.Offset, pair.Value.Span.Offset + pair.Value.Span.Length);
            var comments = pair
                .Value.Tokens(includeCommentsAndWhitespaces: true)
                .OfType<SyntaxTrivia>()
                .Where(trivia => trivia.Kind is TokenKind.Comment && trivia.Span.Offset < end);
            return Place([.. section, .. TomlSettings.Path(pair.Key!)], pair.Key!, start, end) with
            {
                InnerComments = [.. comments.Select(comment => comment.Text!)],
            };
        }

        List<TomlPlace> places = [.. document.KeyValues.Select(pair => Pair([], pair))];
        foreach (var header in document.Tables)
        {
            var path = Indexed(TomlSettings.Path(header.Name!), header is TableArraySyntax, lengths);
            var end = header.CloseBracket!.Span.Offset + header.CloseBracket.Span.Length;
            places.Add(Place(path, header.Name!, end, end));
            places.AddRange(header.Items.Select(pair => Pair(path, pair)));
        }

        return places;
    }

    // A header within a list of sections belongs to the latest of them.
    private static object[] Indexed(string[] names, bool startsItem, Dictionary<string, int> lengths)
    {
        var path = new List<object>();
        foreach (var (place, name) in names.Index())
        {
            path.Add(name);
            var list = string.Join('\0', path);
            if (startsItem && place == names.Length - 1)
            {
                lengths[list] = lengths.GetValueOrDefault(list) + 1;
            }

            if (lengths.TryGetValue(list, out var length))
            {
                path.Add(length - 1);
            }
        }

        return [.. path];
    }
}
