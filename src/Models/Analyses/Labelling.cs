using System.Globalization;
using Names = System.Collections.Generic.IReadOnlyDictionary<string, string>;

namespace GpuCea.Models.Analyses;

/// <summary>What readers see in place of the names in the data. Names match in any letter case.</summary>
internal sealed record Labelling
{
    public static Labelling None { get; } = new();

    public Names Arms { get; init; } = new Dictionary<string, string>();

    /// <summary>Where a file's arms go by their value labels: by its code, each one's name.</summary>
    public Names ArmsByCode { get; init; } = new Dictionary<string, string>();

    /// <summary>By month.</summary>
    public Names Visits { get; init; } = new Dictionary<string, string>();

    /// <summary>Of outcomes and columns.</summary>
    public Names Columns { get; init; } = new Dictionary<string, string>();

    /// <summary>Of a column's categories, each as <c>column.level</c>.</summary>
    public Names Levels { get; init; } = new Dictionary<string, string>();

    /// <summary>Plain words for some of the outcomes that have no label. A spreadsheet keeps their names.</summary>
    public Names Plain { get; init; } = new Dictionary<string, string>();

    public static string KeyOf(double month) => month.ToString(CultureInfo.InvariantCulture);

    /// <summary>These, with others wherever these have none.</summary>
    public Labelling Over(Labelling? others) =>
        others is null
            ? this
            : this with
            {
                Arms = Merged(WithArmsOf(others).Arms, others.Arms, ArmName.Comparer),
                Visits = Merged(Visits, others.Visits, StringComparer.Ordinal),
                Columns = Merged(Columns, others.Columns, StringComparer.OrdinalIgnoreCase),
                Levels = Merged(Levels, others.Levels, StringComparer.OrdinalIgnoreCase),
            };

    /// <summary>These, with any arm that is given by its code in a file under its name there.</summary>
    public Labelling WithArmsOf(Labelling? file)
    {
        string Name(string arm) => file is null ? arm : Find(file.ArmsByCode, arm, ArmName.Comparer) ?? arm;

        return this with
        {
            Arms = Arms.DistinctBy(label => Name(label.Key))
                .ToDictionary(label => Name(label.Key), label => label.Value),
        };
    }

    /// <summary>Null where the arm has no label.</summary>
    public string? OfArm(string name) => Find(Arms, name, ArmName.Comparer);

    /// <summary>A bare number would be lost in a sentence, so an arm that has only that is called "Arm 1".</summary>
    public string Arm(string name) => OfArm(name) ?? (name.Any(char.IsLetter) ? name : $"Arm\u00A0{name}");

    public string? OfColumn(string name) => Find(Columns, name, StringComparer.OrdinalIgnoreCase);

    public string Of(string name) => OfColumn(name) ?? Find(Plain, name, StringComparer.OrdinalIgnoreCase) ?? name;

    public string? OfVisit(double month) => Visits.GetValueOrDefault(KeyOf(month));

    public string? OfLevel(string column, string level) =>
        Find(Levels, $"{column}.{level}", StringComparer.OrdinalIgnoreCase);

    private static string? Find(Names labels, string name, IEqualityComparer<string> comparer) =>
        labels.Count == 0 ? null : labels.FirstOrDefault(label => comparer.Equals(label.Key, name)).Value;

    private static Dictionary<string, string> Merged(Names first, Names second, IEqualityComparer<string> comparer) =>
        first.Concat(second).DistinctBy(label => label.Key, comparer).ToDictionary();
}
