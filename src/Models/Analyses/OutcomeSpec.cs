namespace GpuCea.Models.Analyses;

/// <summary>Something that is recorded, modelled and imputed.</summary>
internal abstract record OutcomeSpec(string Name)
{
    public Source Source { get; init; } =
        new()
        {
            Slots =
            [
                [Name],
            ],
        };

    public Timing Timing { get; init; } = Timing.EveryVisit;

    /// <summary>
    /// Columns of the data file. An outcome that is recorded once may also name a repeated one, for its baseline value.
    /// </summary>
    public IReadOnlyList<string> Covariates { get; init; } = [];

    /// <summary>The name of a family that overrides the variant's.</summary>
    public string? Family { get; init; }

    public bool Once => Timing.Once;

    /// <summary>Whether a follow-up's value built up over the period that it ends, and is not a state at the visit.</summary>
    public bool Accrues => this is CostSpec or MeasureSpec { Summary: MeasureSummary.Sum };

    /// <summary>What its keys' dotted paths start with.</summary>
    public string Section =>
        this switch
        {
            CostSpec => $"cost.{Name}",
            MeasureSpec => $"measure.{Name}",
            _ => "utility",
        };

    /// <summary>What one recorded unit is worth: the unit cost of a count, else 1; times any price factor.</summary>
    public double Price => this is CostSpec cost ? (cost.UnitCost ?? 1) * cost.PriceFactor : 1;
}

internal sealed record UtilitySpec(string Name) : OutcomeSpec(Name)
{
    /// <summary>The floor, where no value set gives it; see <see cref="Trials.Trial.FloorOf"/>.</summary>
    public double Lower { get; init; }

    /// <summary>
    /// A built-in set's name, or the name and fingerprint of the user's file. Null where the data hold utilities and
    /// not answers.
    /// </summary>
    public string? ValueSet { get; init; }

    /// <summary>Where the user's file is. A saved run has the set itself instead.</summary>
    public string? ValueSetPath { get; init; }

    /// <summary>
    /// Each dimension's columns, in the value set's order. Empty where <see cref="OutcomeSpec.Source"/> holds utilities
    /// or profiles.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<string>> Dimensions { get; init; } = [];

    /// <summary>Whether each answer is imputed, and the utility then scored.</summary>
    public bool IsByAnswer => Family == "ordinal";

    /// <summary>The code of a question's best answer: 1, or 0.</summary>
    public int FirstLevel { get; init; } = 1;
}

/// <summary>What an item's value at a visit covers.</summary>
internal enum Running
{
    /// <summary>The period since it was last asked.</summary>
    No,

    /// <summary>Every period so far, and any value at baseline.</summary>
    WithBaseline,

    /// <summary>Every period since baseline, whose own value is no part of it.</summary>
    AfterBaseline,
}

internal sealed record CostSpec(string Name) : OutcomeSpec(Name)
{
    /// <summary>Positive, and present only where the column holds counts.</summary>
    public double? UnitCost { get; init; }

    /// <summary>The code in the price list that gave <see cref="UnitCost"/>, if any did.</summary>
    public string? PriceCode { get; init; }

    public double PriceFactor { get; init; } = 1;

    public string Group { get; init; } = "main";

    /// <summary>The heading under which tables give its subtotal.</summary>
    public string? Category { get; init; }

    /// <summary>The months that the question covers; null for the time since it was last asked.</summary>
    public double? Recall { get; init; }

    /// <summary>It comes from records that go on whether or not the person attends.</summary>
    public bool Routine { get; init; }

    public Running Running { get; init; }

    /// <summary>Its gate is no, or its amount is 0, even on forms that nobody filled in.</summary>
    public bool IsPrefilled { get; init; }
}

/// <summary>What of a repeated measure counts, where it is the effect.</summary>
internal enum MeasureSummary
{
    Last,
    Area,
    Sum,
}

/// <summary>An outcome that is neither a utility nor a cost, such as a symptom score.</summary>
internal sealed record MeasureSpec(string Name) : OutcomeSpec(Name)
{
    /// <summary>
    /// The scale's ends. The Beta families need both; an ordinal measure's default to its least and greatest values.
    /// </summary>
    public double? Lower { get; init; }

    public double? Upper { get; init; }

    public MeasureSummary Summary { get; init; }
}

/// <summary>
/// One question of a utility questionnaire, by its place among the trial's dimensions. No analysis file names one.
/// </summary>
internal sealed record DimensionSpec(string Name, UtilitySpec Utility, int Index) : OutcomeSpec(Name);
