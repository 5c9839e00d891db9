namespace GpuCea.Models.Analyses;

/// <summary>
/// An analysis file with every default filled in. It lacks a utility only where a measure is its effect.
/// </summary>
internal sealed record Analysis(DataSpec Data, UtilitySpec? Utility, IReadOnlyList<CostSpec> Costs)
{
    public IReadOnlyList<MeasureSpec> Measures { get; init; } = [];

    public PricesSpec? Prices { get; init; }

    public Labelling Labels { get; init; } = Labelling.None;

    public ModelSpec Model { get; init; } = new();

    public Priors Priors { get; init; } = new();

    public Mnar? Mnar { get; init; }

    /// <summary>With its effect's summary, since one fitted model serves several.</summary>
    public EconomicsSpec Economics
    {
        get
        {
            var effect = field.Effect;
            var summary = Measures.FirstOrDefault(measure => measure.Name == effect)?.Summary ?? default;
            return summary == field.Summary ? field : field with { Summary = summary };
        }
        init;
    } = new();

    /// <summary>The measures, the utility and the costs, in that order.</summary>
    public IEnumerable<OutcomeSpec> Outcomes => [.. Measures, .. Utility is null ? [] : new[] { Utility }, .. Costs];

    /// <summary>The measure that stands in place of QALYs; null where none does.</summary>
    public MeasureSpec? Effect => Measures.FirstOrDefault(measure => measure.Name == Economics.Effect);

    /// <summary>
    /// The shift of the imputed values, by itself or after a reference-based method; null where there is none.
    /// </summary>
    public Shift? Shift => Mnar as Shift ?? (Mnar as ReferenceBased)?.Then;

    /// <summary>The effect or else the utility, and then the costs that are not excluded.</summary>
    public IEnumerable<OutcomeSpec> Counted => Outcomes.Where(Economics.Counts);
}
