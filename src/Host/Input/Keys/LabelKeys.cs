using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;
using static GpuCea.Input.Keys.Shapes;
using Names = System.Collections.Generic.IReadOnlyDictionary<string, string>;

namespace GpuCea.Input.Keys;

/// <summary>The keys of [labels]. Any other key there is the name of an outcome or a column.</summary>
internal static class LabelKeys
{
    private const string Columns = "columns";
    private const int Longest = 120;

    public static KeyTable<Labelling> All { get; } =
        new KeyTable<Labelling>("[labels]", Labelling.None) { OtherKeys = "The label of the outcome or column." }
            .Add(
                "arms",
                ByName("arms = { 0 = \"Usual care\", 1 = \"Rehabilitation\" }"),
                Affects.Report,
                labels => labels.Arms,
                (labels, value) => labels with { Arms = value },
                "Each arm's label, by its name or code in the data."
            )
            .Add(
                "visits",
                ByName("visits = { 0 = \"Baseline\", 3 = \"Discharge\" }"),
                Affects.Report,
                labels => labels.Visits,
                (labels, value) => labels with { Visits = value },
                "Each visit's label, by its month or its name in `data.visits`."
            )
            .Add(
                "levels",
                ByName("levels.sex = { 1 = \"Male\", 2 = \"Female\" }"),
                Affects.Report,
                labels => labels.Levels,
                (labels, value) => labels with { Levels = value },
                "The labels of a column's categories: `levels.sex = { 1 = \"Male\", 2 = \"Female\" }`."
            )
            .Add(
                Columns,
                ByName("columns.gp = \"GP consultations\""),
                Affects.Report,
                labels => labels.Columns,
                (labels, value) => labels with { Columns = value },
                "The labels of outcomes and columns. `columns.` may be left off: `gp = \"GP consultations\"`."
            );

    /// <summary>The section with its outcomes and columns moved under their key, where a stored analysis has them.</summary>
    public static TableSetting Gathered(TableSetting section)
    {
        // An outcome may well be called visits.
        bool IsKey(KeyValuePair<string, Setting> entry) =>
            All.Keys.ContainsKey(entry.Key) && entry.Value is (TableSetting or ListSetting);

        var gathered = section with { Entries = new(section.Entries.Where(IsKey)) };
        var loose = section with { Entries = new(section.Entries.Where(entry => !IsKey(entry))) };
        var columns = new TableSetting([], section.Origin);
        foreach (var (name, label) in ((gathered[Columns] as TableSetting)?.Leaves() ?? []).Concat(loose.Leaves()))
        {
            var earlier = columns.Entries.Keys.FirstOrDefault(known => Spelling.Same(known, name));
            columns = columns.With(earlier ?? name, label);
        }

        return columns.Entries.Count == 0 ? gathered : gathered.With(Columns, columns);
    }

    /// <summary>The same for the path of one value within the section.</summary>
    public static string[] Gathered(string[] path, Setting value) =>
        All.Keys.ContainsKey(path[0]) && (path.Length > 1 || value is not TextSetting { Value: not "" })
            ? path
            : [Columns, .. path];

    private static Shape<Names> ByName(string example) =>
        new(
            () => """ "type": ["object", "string"] """,
            (section, key) =>
                section[key] is TableSetting table
                    ? Errors
                        .Each(table.Leaves(), leaf => Read(section, key, leaf.Path, leaf.Value))
                        .DistinctBy(label => label.Key)
                        .ToDictionary()
                    : throw section.Error(key, $"must give each name its label, such as {example}."),
            labels =>
                labels.Count == 0 ? null : Table(labels.Select(label => (label.Key, (Setting?)Setting(label.Value))))
        );

    private static KeyValuePair<string, string> Read(Section section, string key, string name, Setting value)
    {
        var path = section.PathOf(key == Columns ? name : $"{key}.{name}");
        return value is not ListSetting && Spelling.Tidy(value.ToString()) is { Length: > 0 and <= Longest } label
            ? new(Spelling.Tidy(name), label)
            : throw value.Error(Codes.BadKey, $"{path} must be text in quotes, of 1 to {Longest} letters.", path);
    }
}
