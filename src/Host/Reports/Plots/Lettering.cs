namespace GpuCea.Reports.Plots;

/// <summary>How text is set. The anchor is start, middle or end.</summary>
internal sealed record Lettering(string Anchor = "start", double Size = 12, string Colour = Ink.Text)
{
    public static Lettering Title { get; } = new(Size: 13) { Bold = true };

    public bool Bold { get; init; }

    public bool Upright { get; init; }

    /// <summary>Longer text ends in an ellipsis.</summary>
    public double MaxWidth { get; init; } = double.PositiveInfinity;

    // No font is at hand to measure, so this errs on the wide side of Arial.
    public double WidthOf(string text) => text.Sum(c => c > '\u2E7F' ? 1 : char.IsUpper(c) ? 0.7 : " .,:;il1'()".Contains(c) ? 0.4 : 0.56) * Size * (Bold ? 1.05 : 1);

    public string Fitted(string text)
    {
        var length = text.Length;
        while (length > 1 && WidthOf(text[..length]) > MaxWidth)
        {
            length = Math.Min(length - 1, (int)MaxWidth);
        }

        return length == text.Length ? text : text[..(length > 1 && char.IsHighSurrogate(text[length - 2]) ? length - 2 : length - 1)] + "…";
    }
}
