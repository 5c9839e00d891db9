using GpuCea.Input.Drafts;
using GpuCea.Input.Keys;
using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Doubts;

/// <summary>Writes the difference between two analyses as the changes that <c>--set</c> takes.</summary>
internal static class Remedies
{
    public static List<string> Between(Analysis before, Analysis after)
    {
        var (old, now) = (AnalysisKeys.Settings(before), AnalysisKeys.Settings(after));
        return
        [
            .. AnalysisKeys.Sections.SelectMany(section =>
                (old[section.Key], now[section.Key]) switch
                {
                    (null, null) => [],
                    (TableSetting, null) => [$"{section.Key}="],
                    (var was, TableSetting table) => OfKeys(section.Key, was as TableSetting, table, section.Value),
                    var (was, list) => OfOutcomes(section.Key, Named(was), Named(list), section.Value),
                }
            ),
        ];
    }

    private static Dictionary<string, TableSetting> Named(Setting? list) =>
        ListSetting.ItemsOf(list).Cast<TableSetting>().ToDictionary(outcome => outcome.Name!);

    private static IEnumerable<string> OfOutcomes(
        string kind,
        Dictionary<string, TableSetting> old,
        Dictionary<string, TableSetting> now,
        KeyTable keys
    )
    {
        string Path(string name) => $"{kind}.{TomlText.KeyPath(name)}";
        TableSetting Brief(TableSetting outcome) =>
            outcome
                .Entries.Where(key =>
                    IsUsual(keys, key.Key, key.Value) || (key.Key is "name" && $"{outcome["column"]}" == $"{key.Value}")
                )
                .Aggregate(outcome, (table, key) => table.With(key.Key, null));
        return old
            .Keys.Except(now.Keys)
            .Select(name => $"{Path(name)}=")
            .Concat(
                now.SelectMany(outcome =>
                    old.TryGetValue(outcome.Key, out var was)
                        ? OfKeys(Path(outcome.Key), was, outcome.Value, keys)
                        : [$"{kind}+={Toml(Brief(outcome.Value))}"]
                )
            );
    }

    // What joins a list is added to it, so that two remedies can both be taken.
    private static IEnumerable<string> OfKeys(string path, TableSetting? old, TableSetting now, KeyTable? keys) =>
        (old?.Entries.Keys ?? Enumerable.Empty<string>())
            .Union(now.Entries.Keys)
            .Where(key => old?[key]?.ToString() != now[key]?.ToString())
            .SelectMany(key =>
                now[key] switch
                {
                    null => [$"{path}.{key}="],
                    var value when IsUsual(keys, key, value) => old?[key] is null ? [] : [$"{path}.{key}="],
                    TableSetting inner => OfKeys($"{path}.{key}", old?[key] as TableSetting, inner, keys: null),
                    ListSetting list when IsOpenEnded(key, keys) && Added(old?[key], list) is { } added => added.Select(
                        item => $"{path}.{key}+={Toml(item)}"
                    ),
                    ListSetting { Items: [TextSetting only] } => [$"{path}.{key}={Toml(only)}"],
                    var value => [$"{path}.{key}={Toml(value)}"],
                }
            );

    private static bool IsOpenEnded(string key, KeyTable? keys) =>
        keys is null || key is "adjust_for" or "covariates" or "dead_codes" or "missing" or "yes" or "no" or "zero_in";

    // Null unless the list starts with the earlier one.
    private static List<Setting>? Added(Setting? earlier, ListSetting list) =>
        ListSetting.ItemsOf(earlier) is var old
        && old.Select(Toml).SequenceEqual(list.Items.Take(old.Count).Select(Toml))
            ? [.. list.Items.Skip(old.Count)]
            : null;

    private static bool IsUsual(KeyTable? keys, string key, Setting value) =>
        keys?.Keys[key] is { } known && (known.Default?.ToString() ?? known.Usual) == value.ToString();

    private static string Toml(Setting value) =>
        value switch
        {
            TextSetting text => TomlText.Quoted(text.Value),
            ListSetting list => CommentedToml.List(list.Items.Select(Toml)),
            TableSetting table =>
                $"{{ {string.Join(", ", table.Entries.Select(key => $"{key.Key} = {Toml(key.Value)}"))} }}",
            _ => value.ToString(),
        };
}
