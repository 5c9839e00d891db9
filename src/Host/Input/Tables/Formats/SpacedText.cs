namespace GpuCea.Input.Tables.Formats;

/// <summary>
/// Splits lines whose cells are separated by spaces: one each, as R writes them, or as many as line the columns up.
/// </summary>
internal static class SpacedText
{
    /// <summary>
    /// A line's cells; null if a quote does not close. Where spaces are <paramref name="single"/>, two enclose a blank
    /// cell.
    /// </summary>
    public static string[]? Split(string line, bool single)
    {
        var cells = new List<string>();
        var start = 0;
        while (start <= line.Length)
        {
            var isQuoted = start < line.Length && line[start] == '"';
            var end = isQuoted ? EndOfQuote(line, start) : EndOfWord(line, start);
            if (end < 0)
            {
                return null;
            }

            if (single || end > start)
            {
                cells.Add(isQuoted ? Unescaped(line[(start + 1)..(end - 1)]) : line[start..end]);
            }

            start = end + 1;
        }

        return [.. cells];
    }

    private static string Unescaped(string quoted) => quoted.Replace("\\\"", "\"").Replace("\"\"", "\"");

    private static int EndOfWord(string line, int start)
    {
        var length = line.AsSpan(start).IndexOfAny(' ', '\t');
        return length < 0 ? line.Length : start + length;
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
