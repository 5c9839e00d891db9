namespace GpuCea.Models.Analyses;

/// <summary>An analysis file with every default filled in.</summary>
internal sealed record Analysis(DataSpec Data, UtilitySpec Utility, IReadOnlyList<CostSpec> Costs)
{
    public ModelSpec Model { get; init; } = new();

    public Priors Priors { get; init; } = new();

    public Mnar? Mnar { get; init; }

    public EconomicsSpec Economics { get; init; } = new();
}

/// <summary>Where the data are, and which columns say who was seen when.</summary>
internal sealed record DataSpec(string File, string Id, string Arm, string Control)
{
    /// <summary>The column of visits; null in the wide layout.</summary>
    public string? Time { get; init; }

    /// <summary>The visits as <see cref="Time"/> writes them, in order; empty where they are numbers to sort.</summary>
    public IReadOnlyList<string> Visits { get; init; } = [];

    /// <summary>Empty where <see cref="Time"/> itself is in months.</summary>
    public IReadOnlyList<double> Months { get; init; } = [];

    public IReadOnlyList<string> Factors { get; init; } = [];

    /// <summary>Codes for a missing value, besides the usual spellings.</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];

    /// <summary>A gate question's answers, where they are not the usual words or 1 and 0.</summary>
    public IReadOnlyList<string> Yes { get; init; } = [];

    public IReadOnlyList<string> No { get; init; } = [];

    public string? Sheet { get; init; }

    public string? Encoding { get; init; }

    /// <summary>The decimal mark; null where the file's numbers are to show it.</summary>
    public char? Decimal { get; init; }
}

internal abstract record OutcomeSpec(string Name)
{
    public Source Source { get; init; } = new() { Slots = [[Name]] };

    public IReadOnlyList<string> Covariates { get; init; } = [];

    /// <summary>The name of a family that overrides the variant's.</summary>
    public string? Family { get; init; }
}

internal sealed record UtilitySpec(string Name) : OutcomeSpec(Name)
{
    public double Lower { get; init; }
}

internal sealed record CostSpec(string Name) : OutcomeSpec(Name)
{
    /// <summary>Positive, and present only where the column holds counts.</summary>
    public double? UnitCost { get; init; }

    public string Group { get; init; } = "main";

    public bool Once { get; init; }

    /// <summary>False for an item that was asked only at follow-up. Its baseline is then 0 for everyone, and so predicts nothing.</summary>
    public bool AtBaseline { get; init; } = true;
}

internal enum FitOn { All, Complete }

internal sealed record ModelSpec
{
    public string Variant { get; init; } = "beta-gamma";

    public double Theta { get; init; } = 0.5;

    /// <summary>Null for "auto": each item's standard deviation.</summary>
    public double? CostScale { get; init; }

    public FitOn FitOn { get; init; } = FitOn.All;

    public int Order { get; init; } = 1;
}

internal sealed record Priors
{
    public double LogitSd { get; init; } = 3;

    public double CoefficientSd { get; init; } = 100;

    public double SdUpper { get; init; } = 1000;

    public double PersonSdUpper { get; init; } = 1;

    /// <summary>Per standardised predictor, in the log-link parts of the hurdle and negative binomial families.</summary>
    public double LogEffectSd { get; init; } = 0.3;

    /// <summary>Per standardised predictor, in the logit-link parts of hurdle families and selection models.</summary>
    public double LogitEffectSd { get; init; } = 1;
}

internal enum Estimand { Adjusted, Unadjusted, Model }

internal sealed record EconomicsSpec
{
    public IReadOnlyList<double> Thresholds { get; init; } = [25000, 35000];

    public string Currency { get; init; } = "£";

    public Estimand Estimand { get; init; } = Estimand.Adjusted;

    public double DiscountCosts { get; init; }

    public double DiscountQalys { get; init; }
}
