using GpuCea.Documents;

namespace GpuCea.Reports.Plots;

/// <summary>How text is set. The anchor is start, middle or end.</summary>
internal sealed record Lettering(string Anchor = "start", double Size = 12, string Colour = Ink.Text)
{
    public static Lettering Title { get; } = new(Size: 13) { Bold = true };

    public bool Bold { get; init; }

    public bool Upright { get; init; }

    /// <summary>Longer text ends in an ellipsis.</summary>
    public double MaxWidth { get; init; } = double.PositiveInfinity;

    public double WidthOf(string text) => WidthOf(text, text.Length);

    /// <summary>The text in lines that fit, broken at spaces. The fourth takes all the rest.</summary>
    public List<string> Wrapped(string text, double width)
    {
        const int MostLines = 4;
        var lines = new List<string>();
        foreach (var word in text.Split(' '))
        {
            if (lines.Count == MostLines || (lines.Count > 0 && WidthOf($"{lines[^1]} {word}") <= width - 2))
            {
                lines[^1] += $" {word}";
            }
            else
            {
                lines.Add(word);
            }
        }

        return lines;
    }

    public string Fitted(string text)
    {
        var length = text.Length;
        while (length > 1 && WidthOf(text, length) > MaxWidth)
        {
            length = Math.Min(length - 1, (int)MaxWidth);
        }

        if (length == text.Length)
        {
            return text;
        }

        var splitsLetter = length > 1 && char.IsHighSurrogate(text[length - 2]);
        return text[..(length - (splitsLetter ? 2 : 1))] + "…";
    }

    private double WidthOf(string text, int length) => TextWidth.Ems(text.AsSpan(0, length)) * Size * (Bold ? 1.09 : 1);
}
