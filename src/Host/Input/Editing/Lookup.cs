using GpuCea.Input.Keys;
using GpuCea.Input.Settings;

namespace GpuCea.Input.Editing;

/// <summary>Reads an analysis file's values by the dotted paths that --set takes.</summary>
internal static class Lookup
{
    public static Setting? Find(TableSetting root, string key) => Find(Gathered(root), DottedPath.Parts(key));

    /// <summary>A table's keys; or the name of each of a list's sections.</summary>
    public static IEnumerable<(string Name, Setting Value)> Parts(Setting? value) =>
        value switch
        {
            TableSetting table => table.Entries.Select(each => (each.Key, each.Value)),
            ListSetting list => list.Items.OfType<TableSetting>().Select(item => (item.Name ?? "", (Setting)item)),
            _ => [],
        };

    /// <summary>Every value's path.</summary>
    public static IEnumerable<string> Keys(TableSetting root) => Keys(Gathered(root), "");

    private static IEnumerable<string> Keys(Setting value, string key) =>
        TomlValues.IsSections(value) || (value is TableSetting table && !TomlValues.IsOneValue(table))
            ? Parts(value)
                .SelectMany(part => Keys(part.Value, (key == "" ? "" : key + ".") + TomlText.KeyPath(part.Name)))
            : [key];

    private static TableSetting Gathered(TableSetting root) =>
        root["labels"] is TableSetting labels ? root.With("labels", LabelKeys.Gathered(labels)) : root;

    // A name may itself hold dots, so it may take any number of the path's parts.
    private static Setting? Find(Setting value, string[] path) =>
        path is []
            ? value
            : Parts(value)
                .Select(part => (Length: part.Name.Count('.') + 1, part.Name, part.Value))
                .Where(part => part.Length <= path.Length && DottedPath.Spells(path[..part.Length], part.Name))
                .OrderByDescending(part => part.Length)
                .Select(part => Find(part.Value, path[part.Length..]))
                .FirstOrDefault(found => found is not null);
}
