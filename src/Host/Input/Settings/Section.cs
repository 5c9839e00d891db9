namespace GpuCea.Input.Settings;

/// <summary>One table of the analysis file, whose keys are all known and whose values are read by type.</summary>
internal sealed class Section
{
    private readonly TableSetting table;
    private readonly string prefix;

    public Section(TableSetting table, string prefix, string[] known)
    {
        (this.table, this.prefix) = (table, prefix);
        foreach (var (key, value) in table.Entries)
        {
            if (Array.IndexOf(known, key) < 0)
            {
                throw value.Error($"unknown key {prefix}{Spelling.Shorten(key)}. {KnownKeys.Advice(key, known)}");
            }
        }
    }

    public Setting? this[string key] => table[key];

    public string PathOf(string key) => prefix + key;

    /// <summary>An error about a key, at its line or else the section's.</summary>
    public InputException Error(string key, string message) => (this[key] ?? table).Error($"{PathOf(key)} {message}");

    /// <summary>A table within this one; an absent one is empty.</summary>
    public Section Table(string key, string[] known) =>
        this[key] switch
        {
            null => new(new TableSetting([], table.Origin), $"{PathOf(key)}.", known),
            TableSetting inner => new(inner, $"{PathOf(key)}.", known),
            _ => throw Error(
                key,
                $"must be one section: write [{PathOf(key)}] on a line of its own, in single brackets."
            ),
        };

    /// <summary>A repeated table, each under the name that --set knows it by.</summary>
    public List<Section> Tables(string key, string header, string[] known) =>
        this[key] switch
        {
            null => [],
            ListSetting list when list.Items.All(item => item is TableSetting) =>
            [
                .. list
                    .Items.Cast<TableSetting>()
                    .Select(item => new Section(
                        item,
                        OutcomeSections.NameOf(item) is { } name ? $"{PathOf(key)}.{name}." : $"{PathOf(key)}.",
                        known
                    )),
            ],
            _ => throw Error(key, $"must be repeated sections: start each with [[{header}]], in double brackets."),
        };

    public string? Text(string key) => this[key] is { } value ? Text(key, value) : null;

    public string Text(string key, Setting value) =>
        value is not (ListSetting or TableSetting) && Spelling.Tidy(value.ToString()) is not "" and var text
            ? text
            : throw Error(
                key,
                value is TextSetting ? "is empty. Fill it in." : $"must be one name in quotes, not {value}."
            );

    public string Required(string key, string meaning) =>
        Text(key) ?? throw Error(key, $"is missing. Add it: {meaning}.");

    public IReadOnlyList<Setting> Items(string key) =>
        this[key] switch
        {
            null => [],
            ListSetting list => list.Items,
            var one => [one],
        };

    public List<string> Names(string key) => Names(key, Items(key));

    public List<string> Names(string key, IEnumerable<Setting> items)
    {
        List<string> names = [.. items.Select(item => Text(key, item))];
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        return names.Find(name => !seen.Add(name)) is { } repeated
            ? throw Error(key, $"lists {repeated} twice. Keep one.")
            : names;
    }

    public List<double> Numbers(string key) =>
        [
            .. Items(key)
                .Select(item =>
                    item is NumberSetting { Value: var number, Typed: not ['0', >= '0' and <= '9', ..] }
                    && double.IsFinite(number)
                        ? number
                        : throw Error(
                            key,
                            $"must be a list of numbers with no commas inside them, such as [0.5, 20000], and \"{item}\" is not one."
                        )
                ),
        ];

    public double? Number(string key, Func<double, bool> allowed, string requirement) =>
        this[key] switch
        {
            null => null,
            NumberSetting { Value: var number } when double.IsFinite(number) && allowed(number) => number,
            TextSetting text => throw Error(
                key,
                $"must be {requirement}, not the text \"{text}\". Write a number without quotes, with a decimal point."
            ),
            var other => throw Error(key, $"must be {requirement}, not {other}."),
        };

    public double? Positive(string key) => Number(key, number => number > 0, "a number above 0");

    /// <summary>Null where the key is absent or is this word.</summary>
    public double? PositiveOr(string key, string word) =>
        this[key] is TextSetting text && Spelling.Same(text.Value, word)
            ? null
            : Number(key, number => number > 0, $"a number above 0 or \"{word}\"");

    public bool Flag(string key) =>
        this[key] switch
        {
            null => false,
            FlagSetting flag => flag.Value,
            var other => throw Error(key, $"must be true or false, without quotes, not {other}."),
        };

    /// <summary>The index of the key's value among the choices.</summary>
    public int? Choice(string key, string[] choices) =>
        Text(key) is not { } text ? null
        : Array.FindIndex(choices, choice => Spelling.Same(choice, text)) is >= 0 and var index ? index
        : throw Error(key, $"cannot be \"{text}\". Choose from: {string.Join(", ", choices)}.");
}
