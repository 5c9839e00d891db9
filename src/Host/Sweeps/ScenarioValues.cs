using GpuCea.Input;
using GpuCea.Input.Keys;
using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;

namespace GpuCea.Sweeps;

/// <summary>What a scenario has for each of a sweep's keys, as its tables show it.</summary>
internal static class ScenarioValues
{
    /// <summary>A scenario that leaves a key alone shows the value that it has from the file or by default.</summary>
    public static List<string?> Of(IReadOnlyList<string> keys, NamedScenario scenario, Analysis analysis)
    {
        var resolved = new Lazy<Setting>(() => AnalysisKeys.Settings(analysis));
        string? Given(string key) => scenario.Overrides.FirstOrDefault(own => own.Key == key)?.Value.ToString();
        return [.. keys.Select(key => Given(key) ?? Find(resolved.Value, key.Split('.')))];
    }

    private static string? Find(Setting value, string[] path) =>
        (value, path) switch
        {
            (_, []) => value.ToString(),
            (TableSetting table, _) => Within(table.Entries.Select(entry => (entry.Key, entry.Value)), path),
            (ListSetting list, _) => Within(
                list.Items.Select(item => ((item as TableSetting)?.Name ?? "", item)),
                path
            ),
            _ => null,
        };

    // An arm's or an item's name may itself hold dots.
    private static string? Within(IEnumerable<(string Name, Setting Value)> members, string[] path)
    {
        foreach (var (name, value) in members)
        {
            var length = name.Count('.') + 1;
            var isNamed = length <= path.Length && Spelling.Same(name, string.Join('.', path[..length]));
            if (isNamed && Find(value, path[length..]) is { } found)
            {
                return found;
            }
        }

        return null;
    }
}
