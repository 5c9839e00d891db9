using System.Globalization;
using System.Text;

namespace GpuCea.Input;

/// <summary>Compares names as people mean them, and finds the one that a misspelling meant.</summary>
internal static class Spelling
{
    private const int LongestShown = 60;

    /// <summary>Takes off surrounding space and invisible marks, and makes each run of spaces one.</summary>
    public static string Tidy(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange('!', '~'))
        {
            return text;
        }

        var visible = new StringBuilder(text.Length);
        foreach (var letter in text)
        {
            // A joiner is part of the spelling in Persian, in Indic scripts and in emoji.
            var joins = letter is '\u200C' or '\u200D' && visible.Length > 0 && visible[^1] > '\u0600';
            if (visible.Length > 0 && Accents.Join(visible[^1], letter) is { } accented)
            {
                visible[^1] = accented;
            }
            else if (
                (joins || char.GetUnicodeCategory(letter) != UnicodeCategory.Format)
                && (char.IsWhiteSpace(letter) || !char.IsControl(letter))
            )
            {
                visible.Append(char.IsSurrogate(letter) || letter < '\uFFFE' ? letter : '\uFFFD');
            }
        }

        return string.Join(' ', visible.ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>What two spellings of one name share.</summary>
    public static string Fold(string text) => Narrow(Tidy(text)).ToLowerInvariant();

    /// <summary>The full-width letters and digits of East Asian keyboards as ASCII.</summary>
    public static string Narrow(string text) =>
        text.AsSpan().ContainsAnyInRange('！', '～')
            ? string.Concat(text.Select(letter => letter is >= '！' and <= '～' ? (char)(letter - '！' + '!') : letter))
            : text;

    public static bool Same(string one, string other) =>
        Narrow(Tidy(one)).Equals(Narrow(Tidy(other)), StringComparison.OrdinalIgnoreCase);

    /// <summary>The known name within a few edits of this one, if there is any.</summary>
    public static string? Nearest(string name, IEnumerable<string> known)
    {
        var (best, fewest) = ((string?)null, Math.Max(2, name.Length / 3) + 1);
        foreach (var candidate in known.Where(candidate => candidate.Length is > 0 and < 200 && name.Length < 200))
        {
            var (typed, meant) = (Fold(name), Fold(candidate));
            var edits = Edits(typed, meant);
            edits =
                Math.Min(typed.Length, meant.Length) >= 3
                && (
                    meant.StartsWith(typed, StringComparison.Ordinal)
                    || typed.StartsWith(meant, StringComparison.Ordinal)
                )
                    ? Math.Min(edits, 2)
                    : edits;
            if (edits < fewest && edits < Math.Max(typed.Length, meant.Length))
            {
                (best, fewest) = (candidate, edits);
            }
        }

        return best;
    }

    /// <summary>Whether two texts differ by one letter of one long word, as Hospitalisation and Hospitalization do.</summary>
    public static bool IsSlipFor(string one, string other)
    {
        var (words, others) = (Fold(one).Split(' '), Fold(other).Split(' '));
        return words.Length == others.Length
            && words.Zip(others).Where(pair => pair.First != pair.Second).ToList() is [var (typed, meant)]
            && Math.Min(typed.Length, meant.Length) is >= 6 and < 200
            && (typed + meant).All(char.IsLetter)
            && Edits(typed, meant) == 1;
    }

    public static string Suggest(string name, IReadOnlyCollection<string> known) =>
        Nearest(name, known) is { } nearest ? $"Did you mean {nearest}?" : $"Choose from: {List(known)}.";

    public static string List(IReadOnlyCollection<string> names, int most = 20) =>
        string.Join(", ", names.Take(most).Select(Shorten))
        + (names.Count > most ? $" and {names.Count - most} more" : "");

    public static string Shorten(string text) => text.Length > LongestShown ? text[..LongestShown] + "…" : text;

    public static string Count(int count, string one, string? many = null) =>
        FormattableString.Invariant($"{count:N0} {(count == 1 ? one : many ?? one + "s")}");

    // Levenshtein distance, with a swap of neighbours as one edit.
    private static int Edits(string a, string b)
    {
        var d = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                d[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(d[i - 1, j], d[i, j - 1]) + 1,
                            d[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    d[i, j] = Math.Min(d[i, j], d[i - 2, j - 2] + 1);
                }
            }
        }

        return d[a.Length, b.Length];
    }
}
