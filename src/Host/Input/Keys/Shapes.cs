using GpuCea.Input.Settings;

namespace GpuCea.Input.Keys;

/// <summary>The types that keys of any section have.</summary>
internal static class Shapes
{
    // An arm may be called 0, and an answer true.
    public const string NameSchema = """ "type": ["string", "number", "boolean"] """;

    private static readonly Bounds AboveZero = new("a number above 0", Above: 0);

    /// <summary>Where the values come from that are written from a record.</summary>
    public static Origin Stored => new("the saved analysis");

    public static Shape<string> Name { get; } =
        new(() => NameSchema, (section, key) => NameIn(section, key, section[key]!), Setting);

    /// <summary>Text as it was typed, which may be empty.</summary>
    public static Shape<string> Label { get; } =
        Name with
        {
            Read = (section, key) => section[key] is TextSetting text ? text.Value : Name.Read(section, key),
        };

    public static Shape<IReadOnlyList<string>> Names { get; } =
        new(() => OneOrMore(NameSchema), (section, key) => NamesIn(section, key, section[key]), Setting);

    /// <summary>As <see cref="Names"/>, but that one alone is written without brackets.</summary>
    public static Shape<IReadOnlyList<string>> Columns { get; } = Names with { Write = OneOrList };

    /// <summary>Codes for a missing value. An empty one is passed over, since a blank is always missing.</summary>
    public static Shape<IReadOnlyList<string>> MissingCodes { get; } =
        Names with
        {
            Read = (section, key) => CodesIn(section, key, section[key]),
        };

    public static Shape<bool> Flag { get; } =
        new(
            () => """ "type": "boolean" """,
            (section, key) =>
                (section[key] as FlagSetting)?.Value
                ?? throw section.Error(key, $"must be true or false, without quotes, not {section[key]}."),
            flag => new FlagSetting(flag, Stored)
        );

    public static Shape<double> Positive { get; } = Number(AboveZero);

    /// <summary>A number above 0; or a word, which is read as NaN.</summary>
    public static Shape<double> PositiveOr(string word) =>
        new(
            () => $$""" "anyOf": [{ {{AboveZero.Schema()}} }, { "enum": ["{{word}}"] }] """,
            (section, key) =>
                section[key] is TextSetting text && Spelling.Same(text.Value, word)
                    ? double.NaN
                    : NumberIn(section, key, AboveZero with { Words = $"{AboveZero.Words} or \"{word}\"" }),
            number => double.IsNaN(number) ? Setting(word) : Setting(number)
        );

    public static Shape<double> Number(Bounds bounds) =>
        new(bounds.Schema, (section, key) => NumberIn(section, key, bounds), Setting);

    /// <param name="each">The members of each number's schema.</param>
    public static Shape<IReadOnlyList<double>> Numbers(string each = """ "type": "number" """) =>
        new(
            () => OneOrMore(each),
            (section, key) => [.. ListSetting.ItemsOf(section[key]).Select(item => ListedNumber(section, key, item))],
            numbers => List(numbers.Select(Setting))
        );

    /// <summary>One of some words, in any letter case.</summary>
    public static Shape<string> Choice(params string[] words) =>
        new(
            () => $"\"enum\": [{string.Join(", ", words.Select(word => $"\"{word}\""))}]",
            (section, key) => words[IndexIn(section, key, words)],
            Setting
        );

    /// <summary>Words that stand for some values.</summary>
    public static Shape<T> Choice<T>(params (string Word, T Value)[] choices)
        where T : struct
    {
        var words = Array.ConvertAll(choices, choice => choice.Word);
        return new(
            Choice(words).Schema,
            (section, key) => choices[IndexIn(section, key, words)].Value,
            value => Setting(Array.Find(choices, choice => choice.Value.Equals(value)).Word)
        );
    }

    /// <summary>True, false, or one word for a third case.</summary>
    public static Shape<T> FlagOr<T>(T no, T yes, string word, T third)
        where T : struct =>
        new(
            () => $$""" "anyOf": [{ "type": "boolean" }, { "enum": ["{{word}}"] }] """,
            (section, key) =>
                section[key] switch
                {
                    FlagSetting flag => flag.Value ? yes : no,
                    TextSetting text when Spelling.Same(text.Value, word) => third,
                    var other => throw section.Error(
                        key,
                        $"must be true or false, without quotes, or \"{word}\", not {other}."
                    ),
                },
            value => value.Equals(third) ? Setting(word) : new FlagSetting(value.Equals(yes), Stored)
        );

    public static string OneOrMore(string each) =>
        $$""" "anyOf": [{ {{each}} }, { "type": "array", "items": { {{each}} } }] """;

    public static Setting Setting(string text) => new TextSetting(text, Stored);

    public static Setting Setting(double number) => new NumberSetting(number, Stored);

    public static Setting? Setting(IReadOnlyList<string> names) => List(names.Select(Setting));

    public static Setting? OneOrList(IReadOnlyList<string> names) =>
        names is [var only] ? Setting(only) : Setting(names);

    /// <summary>Null for an empty one.</summary>
    public static Setting? List(IEnumerable<Setting> items) =>
        items.ToList() is [_, ..] list ? new ListSetting(list, Stored) : null;

    public static TableSetting Table(IEnumerable<(string Key, Setting? Value)> entries) =>
        entries.Aggregate(new TableSetting([], Stored), (table, entry) => table.With(entry.Key, entry.Value));

    /// <summary>The names in a key's value, or in a part of it.</summary>
    public static List<string> NamesIn(Section section, string key, Setting? value)
    {
        List<string> names = [.. ListSetting.ItemsOf(value).Select(item => NameIn(section, key, item))];
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        return names.Find(name => !seen.Add(name)) is { } repeated
            ? throw section.Error(key, $"lists {repeated} twice. Keep one.")
            : names;
    }

    public static List<string> CodesIn(Section section, string key, Setting? value) =>
        NamesIn(section, key, List(ListSetting.ItemsOf(value).Where(code => code is not TextSetting { Value: "" })));

    private static string NameIn(Section section, string key, Setting value) =>
        value is not (ListSetting or TableSetting) && Spelling.Tidy(value.ToString()) is not "" and var text
            ? text
            : throw section.Error(
                key,
                value is TextSetting ? "is empty. Fill it in." : $"must be one name in quotes, not {value}."
            );

    private static int IndexIn(Section section, string key, string[] words)
    {
        var text = Name.Read(section, key);
        var index = Array.FindIndex(words, word => Spelling.Same(word, text));
        return index >= 0
            ? index
            : throw section.Error(key, $"cannot be \"{text}\". Choose from: {string.Join(", ", words)}.");
    }

    private static double NumberIn(Section section, string key, Bounds bounds) =>
        section[key] switch
        {
            NumberSetting number when bounds.Hold(number.Value) => number.Value,
            TextSetting text => throw section.Error(
                key,
                $"must be {bounds.Words}, not the text \"{text}\". "
                    + "Write a number without quotes, with a decimal point."
            ),
            var other => throw section.Error(key, $"must be {bounds.Words}, not {other}."),
        };

    // After --set, 20,000 arrives as 20 and 000.
    private static double ListedNumber(Section section, string key, Setting item) =>
        item is NumberSetting { Value: var number, Typed: not ['0', >= '0' and <= '9', ..] } && double.IsFinite(number)
            ? number
            : throw section.Error(
                key,
                "must be a list of numbers with no commas inside them, "
                    + $"such as [0.5, 20000], and \"{item}\" is not one."
            );
}
