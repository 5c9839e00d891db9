using System.Globalization;

namespace GpuCea.Input.Settings;

/// <summary>A value for one key of the analysis file, by its dotted path. Empty text takes the key away.</summary>
internal sealed record Override(string Key, Setting Value)
{
    public const string DataKey = "data.file";
    private const int LongestShown = 200;

    /// <summary>The value joins those that a list has.</summary>
    public bool Appends { get; init; }

    /// <summary>
    /// Reads <c>section.key=value</c>, or <c>+=</c>. Text needs no quotes, in a list either, since shells take them
    /// off.
    /// </summary>
    public static Override Parse(string text)
    {
        var origin = new Origin($"--set {(text.Length > LongestShown ? text[..LongestShown] + "…" : text)}");
        var equals = DottedPath.End(text);
        if (equals <= 0)
        {
            throw origin.Error(Codes.Syntax, "write section.key=value, such as --set model.theta=0.3.");
        }

        var (key, value) = (text[..equals].Trim(), text[(equals + 1)..].Trim());
        if (Depth(value) > Limits.Depth)
        {
            throw origin.Error(
                Codes.Syntax,
                $"its brackets are nested more than {Limits.Depth} deep. Write a list as [a, b]."
            );
        }

        if (key is [.. var list, '+'])
        {
            return new Override(list.TrimEnd(), ParseValue(value, origin)) { Appends = true };
        }

        return key == DataKey ? DataFile(value.Trim('"', '\'')) : new Override(key, ParseValue(value, origin));
    }

    /// <summary>A data file named on the command line, and so relative to the current folder.</summary>
    public static Override DataFile(string path) =>
        new(
            DataKey,
            new TextSetting(
                path.Trim() == "" ? "" : Paths.Resolve(path, Environment.CurrentDirectory),
                new Origin("--data")
            )
        );

    public TableSetting ApplyTo(TableSetting root)
    {
        var path = DottedPath.Parts(Key);
        if (path.Length > Limits.Depth)
        {
            throw Value.Error(
                Codes.UnknownKey,
                $"unknown key {Spelling.Shorten(Key)}: it has more than {Limits.Depth} parts. Write it as section.key."
            );
        }

        return path switch
        {
            ["sweep", _, ..] => Set(root, ["sweep", string.Join('.', path[1..])]),
            ["labels", _, ..] => Set(
                root["labels"] is TableSetting labels ? root.With("labels", Keys.LabelKeys.Gathered(labels)) : root,
                ["labels", .. Keys.LabelKeys.Gathered(path[1..], Value)],
                keysBeforeNames: 2
            ),
            _ => Set(root, path, DottedPath.KeysBeforeNames(path)),
        };
    }

    // The file may have a user's name under one quoted key, dots and all, or in another case.
    private static string[] AsTheTableHasIt(TableSetting table, string[] path)
    {
        for (var length = path.Length; length > 0; length--)
        {
            var name = string.Join('.', path[..length]);
            if (table.Entries.Keys.FirstOrDefault(known => Spelling.Same(known, name)) is { } key)
            {
                return [key, .. path[length..]];
            }
        }

        return path;
    }

    private static int Depth(string value)
    {
        var (depth, deepest) = (0, 0);
        foreach (var letter in value)
        {
            depth = Math.Max(
                0,
                depth
                    + (
                        letter is '[' or '{' ? 1
                        : letter is ']' or '}' ? -1
                        : 0
                    )
            );
            deepest = Math.Max(deepest, depth);
        }

        return deepest;
    }

    private static Setting ParseValue(string text, Origin origin) =>
        text switch
        {
            "true" or "false" => new FlagSetting(text == "true", origin),
            ['[', .. var items, ']']
                when items.AsSpan().IndexOfAny("{\"'") < 0 && items.Count('[') == items.Count(']') => new ListSetting(
                [
                    .. Split(items)
                        .Select(item => item.Trim())
                        .Where(item => item != "")
                        .Select(item => ParseValue(item, origin)),
                ],
                origin
            ),
            ['[' or '{' or '"' or '\'', ..] => TomlSettings.ParseValue(text, origin),
            _ when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) =>
                new NumberSetting(number, origin) { Typed = text },
            _ => new TextSetting(text, origin),
        };

    // At the commas that are outside any inner list.
    private static IEnumerable<string> Split(string items)
    {
        var (start, depth) = (0, 0);
        for (var i = 0; i < items.Length; i++)
        {
            depth +=
                items[i] == '[' ? 1
                : items[i] == ']' ? -1
                : 0;
            if (items[i] == ',' && depth == 0)
            {
                yield return items[start..i];
                start = i + 1;
            }
        }

        yield return items[start..];
    }

    private ListSetting Appended(Setting? earlier)
    {
        var items = ListSetting.ItemsOf(earlier).Concat(ListSetting.ItemsOf(Value));
        return new ListSetting([.. items.DistinctBy(item => Spelling.Fold(item.ToString()))], Value.Origin);
    }

    private TableSetting Set(TableSetting table, string[] path, int keysBeforeNames = int.MaxValue)
    {
        path = keysBeforeNames > 0 ? path : AsTheTableHasIt(table, path);
        if (path.Length == 1)
        {
            var value = Appends ? Appended(table[path[0]] ?? Keys.AnalysisKeys.DefaultOf(Key)) : Value;
            return table.With(path[0], value is TextSetting { Value: "" } ? null : value with { IsOverride = true });
        }

        return table.With(
            path[0],
            table[path[0]] switch
            {
                TableSetting inner => Set(inner, path[1..], keysBeforeNames - 1),
                ListSetting { Items: [TableSetting, ..] } list => SetNamed(list, path[0], path[1..]),
                null => Set(new TableSetting([], Value.Origin) { IsOverride = true }, path[1..]),
                _ => throw Value.Error(
                    Codes.UnknownKey,
                    $"unknown key {Key}: {path[0]} is a value, and has no keys of its own."
                ),
            }
        );
    }

    // A [[cost]] or one of its parts goes by its name, which may itself hold dots.
    private ListSetting SetNamed(ListSetting list, string kind, string[] path)
    {
        List<string> names = [.. list.Items.Select(item => item is TableSetting table ? table.Name ?? "" : "")];
        int IndexOf(string[] parts) => names.FindIndex(known => DottedPath.Spells(parts, known));
        if (Value is TextSetting { Value: "" } && !Appends && IndexOf(path) is >= 0 and var removed)
        {
            return list with { Items = [.. list.Items.Where((_, index) => index != removed)] };
        }

        for (var length = path.Length - 1; length > 0; length--)
        {
            if (IndexOf(path[..length]) is >= 0 and var index && list.Items[index] is TableSetting named)
            {
                Setting[] items = [.. list.Items];
                items[index] = Set(named, path[length..]);
                return list with { Items = items };
            }
        }

        throw Value.Error(
            Codes.UnknownKey,
            path.Length == 1
                ? $"{Key} does not say which {kind}. Write it as {kind}.NAME.KEY, where NAME is one of: "
                    + $"{Spelling.List(names)}."
                : $"{Key}: no {kind} is called {path[0]}. {Spelling.Suggest(path[0], names)}"
        );
    }
}
