using System.Text.RegularExpressions;
using GpuCea.Models.Trials;

namespace GpuCea.Input.Tables;

/// <summary>What a value label, or a category's name, says of its value.</summary>
internal static partial class Labels
{
    private const string Absent =
        "known|applicable|answered|asked|recorded|reported|stated|available"
        + "|done|completed?|collected|assessed|obtained|given|provided";

    [GeneratedRegex(
        $@"^\W*(missing\b.*|(item|system|user)[ -]missing|unk|unknown|nk|dk|n/?a|nan|null|refus(ed|al)( to answer)?"
            + $"|declined( to answer)?|(item )?not ({Absent})"
            + @"|inapplicable|(do not|don.?t) know|no (answer|response|data)"
            + @"|(lost|loss) to follow.?up|withdr(awn|ew)|prefers? not to (say|answer))?\W*$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Missing { get; }

    [GeneratedRegex(
        @"^(?:[<>≤≥=£$€ ]|more than|over|at least)*([0-9]+(?:\.[0-9]+)?)|^(?:none|zero|never)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Amount { get; }

    /// <summary>Whether the words say only that there is no value: "Refused", "UNK", "?".</summary>
    public static bool MeanMissing(string words) =>
        words is "?" or "."
        || (words.Length <= 60 && Missing.Match(words) is { Success: true } found && found.Groups[1].Length > 0);

    /// <summary>Whether a label gives an amount that its code is not, as "3-5 visits" does for 2.</summary>
    public static bool Contradict(Entry entry) =>
        entry.IsLabelled
        && Amount.Match(entry.Text!) is { Success: true } found
        && (found.Groups[1].Success ? NumberText.Parse(found.Groups[1].Value).Point : 0) != entry.Number
        && NumberText.Parse(entry.Text!).Point != entry.Number;

    /// <summary>
    /// The labels of a column's texts, less any that could be taken for another of its values. There are none where a
    /// text is yes and its label no, or the reverse, since the analysis must then say which it means.
    /// </summary>
    public static Dictionary<string, string> Safe(List<string> texts, IReadOnlyDictionary<string, string> labels)
    {
        var own = texts
            .Where(text => labels.GetValueOrDefault(text, "") != "")
            .ToDictionary(text => text, text => labels[text]);
        if (own.Any(pair => YesNo.Of(pair.Key) + YesNo.Of(pair.Value) == 1))
        {
            return [];
        }

        // Several codes may be called "Missing", and none is the worse for it.
        var textsCalled = texts
            .Select(text => (Name: text, Text: text))
            .Concat(own.Where(pair => !MeanMissing(pair.Value)).Select(pair => (Name: pair.Value, Text: pair.Key)))
            .ToLookup(each => Key(each.Name), each => Spelling.Fold(each.Text));
        return own.Where(pair => textsCalled[Key(pair.Value)].All(text => text == Spelling.Fold(pair.Key)))
            .ToDictionary();
    }

    // As an analysis may write a value: in any letter case, and 01 as 1.
    private static string Key(string name) =>
        NumberText.Parse(name).Point is var number && double.IsNaN(number)
            ? Spelling.Fold(name)
            : FormattableString.Invariant($"{number}");
}
