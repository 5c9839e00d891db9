namespace GpuCea.Input.Tables.Formats;

/// <summary>Splits lines whose cells are separated by spaces: one each, as R writes them, or as many as line the columns up.</summary>
internal static class SpacedText
{
    /// <summary>A line's cells; null if a quote does not close. Where spaces are <paramref name="single"/>, two enclose a blank cell.</summary>
    public static string[]? Split(string line, bool single)
    {
        var cells = new List<string>();
        for (var start = 0; start <= line.Length; )
        {
            var isQuoted = start < line.Length && line[start] == '"';
            var end =
                isQuoted ? EndOfQuote(line, start)
                : line.AsSpan(start).IndexOfAny(' ', '\t') is >= 0 and var length ? start + length
                : line.Length;
            if (end < 0)
            {
                return null;
            }

            if (single || end > start)
            {
                cells.Add(
                    isQuoted
                        ? line[(start + 1)..(end - 1)].Replace("\\\"", "\"").Replace("\"\"", "\"")
                        : line[start..end]
                );
            }

            start = end + 1;
        }

        return [.. cells];
    }

    // Just past the first quote that a space, or the line's end, follows.
    private static int EndOfQuote(string line, int start)
    {
        for (var quote = line.IndexOf('"', start + 1); quote >= 0; quote = line.IndexOf('"', quote + 1))
        {
            if (quote + 1 == line.Length || (line[quote + 1] is ' ' or '\t' && line[quote - 1] != '\\'))
            {
                return quote + 1;
            }
        }

        return -1;
    }
}
