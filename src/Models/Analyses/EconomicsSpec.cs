namespace GpuCea.Models.Analyses;

internal enum Estimand
{
    Adjusted,
    Unadjusted,
    Model,
}

/// <summary>How the utility runs from its last value to a death.</summary>
internal enum BeforeDeath
{
    Line,
    Carry,
}

/// <summary>The question that is put to the completed data.</summary>
internal sealed record EconomicsSpec
{
    public IReadOnlyList<double> Thresholds { get; init; } = [25000, 35000];

    public string Currency { get; init; } = "£";

    /// <summary>Whose costs those are that count, in the user's words.</summary>
    public string? Perspective { get; init; }

    /// <summary>The year of prices that no list dates.</summary>
    public string? PriceYear { get; init; }

    /// <summary>The columns of the table of baseline characteristics; empty to have them found.</summary>
    public IReadOnlyList<string> Describe { get; init; } = [];

    public Estimand Estimand { get; init; } = Estimand.Adjusted;

    public double DiscountCosts { get; init; }

    public double DiscountQalys { get; init; }

    /// <summary>The name of the measure that stands in place of QALYs.</summary>
    public string? Effect { get; init; }

    /// <summary>That measure's own, which <see cref="Analysis.Economics"/> fills in.</summary>
    public MeasureSummary Summary { get; init; }

    public bool LowerIsBetter { get; init; }

    /// <summary>What one of the effect is called, such as "point".</summary>
    public string? Unit { get; init; }

    public BeforeDeath BeforeDeath { get; init; }

    /// <summary>Columns for which the adjusted estimand adjusts, besides the baseline value.</summary>
    public IReadOnlyList<string> AdjustFor { get; init; } = [];

    public IReadOnlyList<string> Subgroups { get; init; } = [];

    /// <summary>The column of yes and no that says who is summarised; null for everyone.</summary>
    public string? Only { get; init; }

    /// <summary>Those that it has. The model's means are a whole arm's, so part of a trial has none.</summary>
    public IEnumerable<Estimand> Estimands =>
        Only is null ? Enum.GetValues<Estimand>() : [Estimand.Adjusted, Estimand.Unadjusted];

    /// <summary>Costs, by their own spelling of their names, that count in no total.</summary>
    public IReadOnlyList<string> Exclude { get; init; } = [];

    /// <summary>The months after baseline at which totals stop; null for the last visit.</summary>
    public double? Horizon { get; init; }

    /// <summary>The people a year whom the decision affects, for the value of research.</summary>
    public double? Population { get; init; }

    /// <summary>The years for which it stands.</summary>
    public double? Years { get; init; }

    public double? TrialFixedCost { get; init; }

    public double? TrialCostPerPerson { get; init; }

    /// <summary>Whether an outcome is part of a total.</summary>
    public bool Counts(OutcomeSpec outcome) =>
        outcome is CostSpec ? !Exclude.Contains(outcome.Name)
        : Effect is null ? outcome is UtilitySpec
        : outcome.Name == Effect;
}
