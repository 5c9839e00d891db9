namespace GpuCea.Documents.Text;

/// <summary>Breaks text into lines, between words wherever it can. Empty text has no lines.</summary>
internal static class Lines
{
    /// <summary>The lines after the first are indented by two.</summary>
    public static List<string> Hanging(string text, int width) => Broken(text, width, "  ");

    public static List<string> Flush(string text, int width) => Broken(text, width, "");

    private static List<string> Broken(string text, int width, string indent)
    {
        var lines = new List<string>();
        var rest = text.AsSpan();
        while (!rest.IsEmpty)
        {
            var margin = lines.Count == 0 ? "" : indent;
            var length = Fitting(rest, Math.Max(width - margin.Length, 2));
            lines.Add(string.Concat(margin, rest[..length]));
            rest = rest[length..].TrimStart(' ');
        }

        return lines;
    }

    private static int Fitting(ReadOnlySpan<char> text, int room)
    {
        if (text.Length <= room)
        {
            return text.Length;
        }

        var space = text[..(room + 1)].LastIndexOf(' ');
        var wholeLetters = char.IsLowSurrogate(text[room]) ? room - 1 : room;
        return space > 0 ? space : wholeLetters;
    }
}
