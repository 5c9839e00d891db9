using System.Globalization;

namespace GpuCea.Input.Settings;

/// <summary>Where a value was typed: a file and its line, or a command-line option.</summary>
internal readonly record struct Origin(string Source, int Line = 0)
{
    /// <summary>An option is no place in a file.</summary>
    public Place Place =>
        Source.StartsWith("--", StringComparison.Ordinal) ? default : new(Source, Line: Line > 0 ? Line : null);

    public InputException Error(FindingKind kind, string message, string? key = null) =>
        new(kind.Says($"{this}: {message}").At(Place).About(key));

    public override string ToString() => Line > 0 ? $"{Source}, line {Line}" : Source;
}

/// <summary>A value of the analysis file, before it is given a meaning.</summary>
internal abstract record Setting(Origin Origin)
{
    /// <summary>The value took the place of the file's own, by --set or in a scenario.</summary>
    public bool IsOverride { get; init; }

    public InputException Error(FindingKind kind, string message, string? key = null) =>
        Origin.Error(kind, message, key);
}

internal sealed record TextSetting(string Value, Origin Origin) : Setting(Origin)
{
    public override string ToString() => Value;
}

internal sealed record NumberSetting(double Value, Origin Origin) : Setting(Origin)
{
    /// <summary>The number as it was typed after --set, where 007 may be a name.</summary>
    public string? Typed { get; init; }

    public override string ToString() => Typed ?? Value.ToString(CultureInfo.InvariantCulture);
}

internal sealed record FlagSetting(bool Value, Origin Origin) : Setting(Origin)
{
    public override string ToString() => Value ? "true" : "false";
}

internal sealed record ListSetting(IReadOnlyList<Setting> Items, Origin Origin) : Setting(Origin)
{
    /// <summary>A list of one may be written without its brackets.</summary>
    public static IReadOnlyList<Setting> ItemsOf(Setting? value) =>
        value switch
        {
            null => [],
            ListSetting list => list.Items,
            _ => [value],
        };

    public override string ToString() => $"[{string.Join(", ", Items)}]";
}

/// <summary>Keys and their values, in the order in which they were typed.</summary>
internal sealed record TableSetting(OrderedDictionary<string, Setting> Entries, Origin Origin) : Setting(Origin)
{
    public Setting? this[string key] => Entries.GetValueOrDefault(key);

    /// <summary>
    /// What an outcome or a part is called: its name, or else its column. A join goes by its sheet, or else its file.
    /// </summary>
    public string? Name =>
        (this["name"] ?? this["column"] ?? this["sheet"]) is (TextSetting or NumberSetting) and var name
            ? name.ToString()
        : this["file"] is TextSetting file ? Paths.Stem(file.Value)
        : null;

    /// <summary>A copy in which the key has this value, or none.</summary>
    public TableSetting With(string key, Setting? value)
    {
        var entries = new OrderedDictionary<string, Setting>(Entries);
        entries.Remove(key);
        if (value is not null)
        {
            entries.Add(key, value);
        }

        return this with
        {
            Entries = entries,
        };
    }

    /// <summary>
    /// Every value below this table with its dotted path. A table that <paramref name="isValue"/> accepts is not
    /// opened.
    /// </summary>
    public IEnumerable<(string Path, Setting Value)> Leaves(Func<TableSetting, bool>? isValue = null) =>
        Entries.SelectMany(entry =>
            entry.Value is TableSetting table && isValue?.Invoke(table) != true
                ? table.Leaves(isValue).Select(leaf => ($"{entry.Key}.{leaf.Path}", leaf.Value))
                : [(entry.Key, entry.Value)]
        );

    public override string ToString() =>
        $"{{{string.Join(", ", Entries.Select(entry => $"{entry.Key} = {entry.Value}"))}}}";
}
