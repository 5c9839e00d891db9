namespace GpuCea.App.Forms;

/// <summary>One line of a list to pick from.</summary>
public sealed record Choice(string Value, string Words)
{
    public Choice(string value)
        : this(value, value) { }

    /// <summary>The heading that it stands under, if any.</summary>
    public string? Group { get; init; }

    public static IEnumerable<Choice> OfValueSets(IEnumerable<ValueSetInfo> sets) =>
        sets.OrderBy(set => set.Instrument, StringComparer.Ordinal)
            .Select(set => new Choice(set.Name) { Group = set.Instrument });
}
