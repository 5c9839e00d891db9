using System.Text.RegularExpressions;
using GpuCea.Input.Keys;
using GpuCea.Input.Settings;
using GpuCea.Input.ValueSets;

namespace GpuCea.Input.Editing;

/// <summary>What an analysis file must say to mean, by itself, what it meant with a change.</summary>
internal static partial class Revision
{
    private const string Scenario = "scenario";

    [GeneratedRegex(
        @"^(sweep\.(scenario\.)?)?(data(\.join(\..+)?)?\.file"
            + @"|cost(\..+)?\.log\.file|prices\.(file|index)|(?<set>utility\.value_set))$"
    )]
    private static partial Regex PathKey { get; }

    /// <summary>As --set reads a change, but that the data file stays relative to the analysis file.</summary>
    public static Override Parse(string change) =>
        DottedPath.End(change) is > 0 and var end && change[..end].Trim() == Override.DataKey
            ? Override.Parse("file" + change[end..]) with
            {
                Key = Override.DataKey,
            }
            : Override.Parse(change);

    public static TableSetting With(TableSetting root, Override change)
    {
        var path = DottedPath.Parts(change.Key);
        if (path is not [AnalysisKeys.Sweep or "labels", _, ..])
        {
            return Settled(change.ApplyTo(root));
        }

        // These two sections have more than one way to write a key, and the file's own is kept.
        var section = root[path[0]] as TableSetting ?? new([], root.Origin);
        var own =
            path[0] is AnalysisKeys.Sweep
                ? AsWritten(section, string.Join('.', path[1..])) ?? [string.Join('.', path[1..])]
                : LabelPath(section, LabelKeys.Gathered(path[1..], change.Value));
        return root.With(path[0], WithAt(section, own, change));
    }

    public static TableSetting WithScenario(TableSetting root, string name, IEnumerable<Override>? changes)
    {
        var sweep = root[AnalysisKeys.Sweep] as TableSetting ?? new([], root.Origin);
        List<Setting> scenarios = [.. ListSetting.ItemsOf(sweep[Scenario])];
        var place = scenarios.FindIndex(each => each is TableSetting { Name: { } own } && Spelling.Same(own, name));
        if (changes is not null)
        {
            (string, Setting?) Entry(Override change) =>
                (change.Key, change.Appends ? Lookup.Find(With(root, change), change.Key) : change.Value);
            var scenario = Shapes.Table([("name", Shapes.Setting(name)), .. changes.Select(Entry)]);
            scenarios.Insert(place < 0 ? scenarios.Count : place + 1, scenario);
        }

        if (place >= 0)
        {
            scenarios.RemoveAt(place);
        }

        return root.With(AnalysisKeys.Sweep, sweep.With(Scenario, new ListSetting(scenarios, root.Origin)));
    }

    /// <summary>With a folder put before each relative path.</summary>
    public static Setting Rebased(Setting value, string folder, string key = "") =>
        value switch
        {
            TableSetting table => Shapes.Table(
                table.Entries.Select(each =>
                    (each.Key, (Setting?)Rebased(each.Value, folder, key == "" ? each.Key : $"{key}.{each.Key}"))
                )
            ),
            ListSetting list => list with { Items = [.. list.Items.Select(item => Rebased(item, folder, key))] },
            TextSetting text when IsRelativePath(key, text.Value) => text with
            {
                Value = $"{folder}/{text.Value.Trim()}",
            },
            _ => value,
        };

    private static bool IsRelativePath(string key, string text)
    {
        var match = PathKey.Match(key);
        var isPath = match.Success && text != "" && (!match.Groups["set"].Success || ValueSetSource.IsFile(text));
        return isPath && !Path.IsPathRooted(text);
    }

    private static TableSetting WithAt(TableSetting table, string[] path, Override change)
    {
        if (path is [var key])
        {
            var alone = Shapes.Table([("value", table[key])]);
            return table.With(key, (change with { Key = "value" }).ApplyTo(alone)["value"]);
        }

        var inner = WithAt(table[path[0]] as TableSetting ?? new([], table.Origin), path[1..], change);
        return table.With(path[0], inner.Entries.Count > 0 ? inner : null);
    }

    private static string[] LabelPath(TableSetting labels, string[] path)
    {
        var name = string.Join('.', path[1..]);
        var mayBeLoose =
            path[0] is "columns"
            && name != ""
            && (labels[name] is TextSetting || !LabelKeys.All.Keys.ContainsKey(name));
        return AsWritten(labels, string.Join('.', path))
            ?? (mayBeLoose ? AsWritten(labels, name) : null)
            ?? (
                mayBeLoose && labels["columns"] is null ? [name]
                : path is ["levels", ..] or [_] ? path
                : [path[0], name]
            );
    }

    private static string[]? AsWritten(TableSetting table, string dotted) =>
        table
            .Entries.Select(each =>
                Spelling.Same(each.Key, dotted) ? [each.Key]
                : each.Value is TableSetting inner
                && dotted.StartsWith(each.Key + ".", StringComparison.OrdinalIgnoreCase)
                && AsWritten(inner, dotted[(each.Key.Length + 1)..]) is { } rest
                    ? [each.Key, .. rest]
                : (string[]?)null
            )
            .FirstOrDefault(found => found is not null);

    // --set lets a new value overrule some others, which a file may not hold beside it.
    private static TableSetting Settled(TableSetting root)
    {
        if (root["data"] is TableSetting data && data["unconfirmed"] is { } guesses)
        {
            bool IsGiven(string key) =>
                (key is "died" ? data["died_if"] ?? data[key] : data[key]) is null or { IsOverride: true };
            var left = ListSetting.ItemsOf(guesses).Where(guess => !IsGiven(guess.ToString()));
            root = root.With("data", data.With("unconfirmed", Shapes.List(left)));
        }

        if (root["mnar"] is TableSetting mnar && mnar["kind"] is TextSetting { IsOverride: true } given)
        {
            var kind = Spelling.Fold(given.Value);
            var others = mnar.Entries.Keys.Where(key =>
                MnarKeys.All.Keys.ContainsKey(key) && !MnarKeys.KindsWith(key).Contains(kind)
            );
            root = root.With("mnar", others.Aggregate(mnar, (table, key) => table.With(key, null)));
        }

        return WithEach(root, "cost", item => OnePrice(WithEach(item, "part", OnePrice)));
    }

    private static TableSetting WithEach(TableSetting table, string key, Func<TableSetting, TableSetting> change)
    {
        if (table[key] is not ListSetting list)
        {
            return table;
        }

        List<Setting> items = [.. list.Items.Select(item => item is TableSetting own ? change(own) : item)];
        return items.SequenceEqual(list.Items, ReferenceEqualityComparer.Instance)
            ? table
            : table.With(key, list with { Items = items });
    }

    private static TableSetting OnePrice(TableSetting item) =>
        (item["unit_cost"]?.IsOverride, item["price"]?.IsOverride) switch
        {
            (true, false) => item.With("price", null),
            (false, true) => item.With("unit_cost", null),
            _ => item,
        };
}
