using System.Globalization;

namespace GpuCea.Input.Tables;

/// <summary>Reads numbers as people write them: £1,234.50, 1.234,50 €, 1 234, −0.2.</summary>
internal static class NumberText
{
    private static readonly string[] CurrencyCodes =
    [
        "GBP",
        "EUR",
        "USD",
        "CHF",
        "CAD",
        "AUD",
        "NZD",
        "SEK",
        "NOK",
        "DKK",
        "kr.",
        "kr",
        "US$",
        "A$",
        "C$",
        "R$",
    ];

    /// <summary>
    /// The value if the decimal mark is a point, and if it is a comma; NaN where the text is no number that way.
    /// </summary>
    public static (double Point, double Comma) Parse(string text)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var plain))
        {
            // Only 1.234 can also be a thousand and more.
            var comma =
                !text.Contains('.') ? plain
                : text is [.., '.', _, _, _] ? Under(text, ',', '.')
                : double.NaN;
            return double.IsFinite(plain) ? (plain, comma) : (double.NaN, double.NaN);
        }

        var bare = Bare(text);
        return (Under(bare, '.', ','), Under(bare, ',', '.'));
    }

    public static bool IsNumber(string text) => Parse(text) is not (double.NaN, double.NaN);

    /// <summary>The currency sign or code that the text carries, if any.</summary>
    public static string? Currency(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange('+', '9'))
        {
            return null;
        }

        return Array.Find(CurrencyCodes, code => Carries(text, code))
            ?? text.Where(IsCurrencySign).Select(sign => sign.ToString()).FirstOrDefault();
    }

    private static bool Carries(string text, string code) =>
        text.StartsWith(code, StringComparison.OrdinalIgnoreCase)
        || text.EndsWith(code, StringComparison.OrdinalIgnoreCase);

    private static bool IsCurrencySign(char letter) =>
        char.GetUnicodeCategory(letter) == UnicodeCategory.CurrencySymbol;

    // Without Excel's marks for text, a currency, and the accountant's brackets.
    private static string Bare(string text)
    {
        text = Spelling.Narrow(text).Replace('−', '-').Replace('–', '-').Replace('’', '\'') switch
        {
            ['=', '"', .. var inner, '"'] => inner,
            ['\'', .. var inner] => inner,
            ['(', .. var inner, ')'] => "-" + inner,
            var other => other,
        };
        if (Currency(text) is not { } currency)
        {
            return text;
        }

        var at = text.IndexOf(currency, StringComparison.OrdinalIgnoreCase);
        var (before, after) = (text[..at].Trim(), text[(at + currency.Length)..].Trim());

        // Excel's accounting format shows zero as £ -.
        return before + after == "-" ? "0"
            : before is "" or "-" || after == "" ? before + after
            : text;
    }

    // Groups of three, or of two before the last as in India.
    private static bool AreThousands(string[] groups, char separator) =>
        groups[0] is [>= '1' and <= '9', ..] and { Length: <= 3 }
        && groups[^1].Length == 3
        && groups[1..^1].All(group => group.Length == 3 || (group.Length == 2 && separator == ','))
        && groups.All(group => group.All(char.IsAsciiDigit));

    private static double Under(string text, char mark, char separator)
    {
        var end = text.IndexOf(mark) is >= 0 and var at ? at : text.Length;
        var groups = text[..end].TrimStart('-', '+').Split(separator, ' ', '\'');

        if (groups.Length > 1 && !AreThousands(groups, separator))
        {
            return double.NaN;
        }

        var whole = text[..end].Replace(separator.ToString(), "").Replace(" ", "").Replace("'", "");
        var digits = end < text.Length ? $"{whole}.{text[(end + 1)..]}" : whole;
        return
            double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number)
            ? number
            : double.NaN;
    }
}
