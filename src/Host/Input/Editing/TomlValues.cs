using System.Globalization;
using GpuCea.Input.Settings;

namespace GpuCea.Input.Editing;

/// <summary>Writes settings as TOML.</summary>
internal static class TomlValues
{
    public static string Key(IEnumerable<string> path) => string.Join('.', path.Select(Name));

    public static string Inline(Setting value) =>
        value switch
        {
            TextSetting text => TomlText.Quoted(text.Value),

            // After --set, 007 may be a name, and 000 the end of 20,000.
            NumberSetting { Typed: ['0', >= '0' and <= '9', ..] typed } => TomlText.Quoted(typed),
            NumberSetting number when !double.IsFinite(number.Value) => TomlText.Quoted(number.ToString()),
            NumberSetting number => number.Value.ToString(CultureInfo.InvariantCulture),
            ListSetting list => $"[{string.Join(", ", list.Items.Select(Inline))}]",
            TableSetting table =>
                $"{{ {string.Join(", ", table.Entries.Select(each => Pair([each.Key], each.Value)))} }}",
            _ => value.ToString(),
        };

    public static string Pair(IEnumerable<string> path, Setting value) => $"{Key(path)} = {Inline(value)}";

    /// <summary>Whether it is written as sections in double brackets.</summary>
    public static bool IsSections(Setting? value) =>
        value is ListSetting { Items: [_, ..] items } && items.All(item => item is TableSetting { Name: not null });

    /// <summary>Whether it is a table that reads as one value, as a range and a belief do.</summary>
    public static bool IsOneValue(TableSetting table) => (table["steps"] ?? table["mean"]) is NumberSetting;

    /// <summary>A table's lines below its header, with the sections inside it.</summary>
    public static IEnumerable<string> Body(string[] path, TableSetting table)
    {
        bool HasHeader(Setting value) => IsSections(value) || (value is TableSetting inner && !IsOneValue(inner));
        var pairs = table.Entries.Where(each => !HasHeader(each.Value)).Select(each => Pair([each.Key], each.Value));
        var sections = table.Entries.Where(each => HasHeader(each.Value));
        return pairs.Concat(sections.SelectMany(each => Sections([.. path, each.Key], each.Value)));
    }

    public static IEnumerable<string> Sections(string[] path, Setting value) =>
        value is ListSetting list
            ? list.Items.SelectMany(item => Body(path, (TableSetting)item).Prepend($"[[{Key(path)}]]").Prepend(""))
            : Body(path, (TableSetting)value).Prepend($"[{Key(path)}]").Prepend("");

    /// <summary>Text that two settings share if they say the same, in whatever order.</summary>
    public static string Meaning(Setting value) =>
        value switch
        {
            ListSetting { Items: [] } => "",
            ListSetting list => $"[{string.Join(',', list.Items.Select(Meaning))}]",
            TableSetting table => string.Concat(
                from entry in table.Entries.OrderBy(entry => entry.Key, StringComparer.Ordinal)
                let meaning = Meaning(entry.Value)
                where meaning != ""
                select $"{{{Name(entry.Key)}={meaning}}}"
            ),
            _ => Inline(value),
        };

    private static string Name(string name) =>
        name != "" && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '-')
            ? name
            : TomlText.Quoted(name);
}
