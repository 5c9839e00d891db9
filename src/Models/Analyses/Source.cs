namespace GpuCea.Models.Analyses;

/// <summary>Which of the blanks that are left after cleaning are zeros.</summary>
internal enum Filling
{
    None,

    /// <summary>Those on a form that was filled in.</summary>
    Answered,
    Every,
}

/// <summary>
/// Where an outcome stands in the data file, and how it is cleaned. A question is a list of column names:
/// one in the long layout or for a one-off cost, and one for each of its visits in the wide layout.
/// </summary>
internal sealed record Source
{
    /// <summary>
    /// One question, or several open-ended slots to add up. Empty where there are <see cref="Parts"/> or a log.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<string>> Slots { get; init; } = [];

    /// <summary>The terms of a priced sum.</summary>
    public IReadOnlyList<Part> Parts { get; init; } = [];

    /// <summary>The dated events that are added up by period; null where the item stands in columns.</summary>
    public LogSpec? Log { get; init; }

    /// <summary>The question "was this used at all?"; empty where there is none.</summary>
    public IReadOnlyList<string> Gate { get; init; } = [];

    /// <summary>The question that says whether its form was filled in; empty where there is none.</summary>
    public IReadOnlyList<string> Form { get; init; } = [];

    public Filling Filling { get; init; }

    /// <summary>The arms to which it does not apply, so that a blank there is zero.</summary>
    public IReadOnlyList<string> ZeroIn { get; init; } = [];

    /// <summary>Codes for a missing value in its own columns.</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];

    /// <summary>The questions that hold amounts, the parts' included.</summary>
    public IEnumerable<IReadOnlyList<string>> Questions =>
        Slots.Concat(Parts.SelectMany(part => part.Source.Questions));

    public IEnumerable<string> GateColumns => Gate.Concat(Parts.SelectMany(part => part.Source.GateColumns));

    /// <summary>Its parts' sources, and then itself.</summary>
    public IEnumerable<Source> WithParts() => Parts.Select(part => part.Source).Append(this);
}

internal sealed record Part(string Name, Source Source, double UnitCost)
{
    /// <summary>As <see cref="CostSpec.PriceCode"/>.</summary>
    public string? PriceCode { get; init; }
}
