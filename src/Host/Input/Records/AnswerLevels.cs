using System.Globalization;
using GpuCea.Input.Tables;

namespace GpuCea.Input.Records;

/// <summary>Reads one answer to a utility questionnaire.</summary>
internal static class AnswerLevels
{
    /// <summary>The EQ-5D's own code for no answer.</summary>
    public const int Skipped = 9;

    /// <summary>A level of the five-level EQ-5D that the three-level one lacks.</summary>
    public const int OnlyOfFive = -1;

    /// <summary>
    /// An answer's level; null if it has none. The EQ-5D's own wording outranks a code, which may count from 0.
    /// <paramref name="levels"/> is the instrument's, or 0 where it is not the EQ-5D.
    /// </summary>
    public static int? Of(Entry entry, int levels, int firstLevel = 1)
    {
        var text = Spelling.Fold(entry.ToString());
        var code = entry.IsStoredNumber ? Whole(entry.Number) : Whole(NumberText.Parse(text).Point) ?? Numbered(text);

        // Codes for missing stay as they are, so that a message can name them.
        var isLevel = code >= 0 && code < Math.Max(levels, Skipped - 1);
        return (levels is 3 or 5 ? Worded(text, levels) : null) ?? (isLevel ? code + 1 - firstLevel : code);
    }

    /// <summary>
    /// Whether a questionnaire's codes seem to count from 0: many are 0, beside others in one column, and none is the
    /// highest level. Those of <paramref name="cells"/> that have words of their own say nothing.
    /// </summary>
    public static bool CountFromZero(IEnumerable<(Entry Entry, int Count)> cells, int levels)
    {
        var counts = cells
            .Where(cell => Of(cell.Entry, levels) != Of(cell.Entry, levels, firstLevel: 0))
            .AggregateBy(cell => Of(cell.Entry, levels)!.Value, 0, (sum, cell) => sum + cell.Count)
            .ToDictionary();
        return counts.GetValueOrDefault(0) > Math.Max(0.15 * counts.Values.Sum(), counts.GetValueOrDefault(1) / 3.0)
            && counts.Count > 1
            && !counts.ContainsKey(levels);
    }

    public static bool IsProfile(string text, int questions) =>
        text.Length == questions && text.All(digit => digit is (>= '1' and <= '5') or '9');

    private static int? Whole(double number) => double.IsInteger(number) && Math.Abs(number) < 1e6 ? (int)number : null;

    // "2. A little" or "2 - a little".
    private static int? Numbered(string text) =>
        text is [>= '0' and <= '9', '.' or ',' or ' ' or ')' or ':' or '=', ..] && text.Any(char.IsLetter)
            ? int.Parse(text[..1], CultureInfo.InvariantCulture)
            : null;

    private static int? Worded(string text, int levels)
    {
        bool Says(params string[] words) => Array.Exists(words, word => text.Contains(word, StringComparison.Ordinal));
        var isOfFive = levels == 5;
        return text switch
        {
            _ when Says("unable", "extreme", "confined") => levels,
            _ when Says("severe") => isOfFive ? 4 : OnlyOfFive,
            _ when Says("slight") => isOfFive ? 2 : OnlyOfFive,
            _ when Says("moderate") => isOfFive ? 3 : 2,
            _ when Says("some problem") => 2,
            _ when Says("no problem", "no pain", "not anxious") => 1,
            "none" or "no" => 1,
            _ => null,
        };
    }
}
