namespace GpuCea.Documents;

/// <summary>How much room text takes. No font is at hand to measure, so this errs on the wide side of Arial.</summary>
internal static class TextWidth
{
    /// <summary>In multiples of the font's size.</summary>
    public static double Ems(ReadOnlySpan<char> text)
    {
        var ems = 0.0;
        foreach (var letter in text)
        {
            ems += letter switch
            {
                > '\u2E7F' or 'm' or 'M' or 'W' or '%' or '@' => 0.95,
                _ when char.IsUpper(letter) || letter == 'w' => 0.73,
                _ when " .,:;iljtfr'()".Contains(letter) => 0.32,
                _ => 0.57,
            };
        }

        return ems;
    }
}
