namespace GpuCea.Models.Analyses;

internal enum FitOn
{
    All,
    Complete,
}

internal sealed record ModelSpec
{
    public string Variant { get; init; } = "beta-gamma";

    public double Theta { get; init; } = 0.5;

    /// <summary>Null for "auto": each item's standard deviation.</summary>
    public double? CostScale { get; init; }

    public FitOn FitOn { get; init; } = FitOn.All;

    public int Order { get; init; } = 1;

    /// <summary>Under the empirical and pooled variants, whether a covariate that one outcome names predicts them all.</summary>
    public bool ShareCovariates { get; init; } = true;

    /// <summary>The file names no variant. This is not saved.</summary>
    public bool IsVariantAssumed { get; init; }
}

internal sealed record Priors
{
    public double LogitSd { get; init; } = 3;

    public double CoefficientSd { get; init; } = 100;

    public double SdUpper { get; init; } = 1000;

    public double PersonSdUpper { get; init; } = 1;

    /// <summary>
    /// Per standardised predictor, in the log-link parts of the hurdle and negative binomial families.
    /// </summary>
    public double LogEffectSd { get; init; } = 0.3;

    /// <summary>Per standardised predictor, in the logit-link parts of hurdle families and selection models.</summary>
    public double LogitEffectSd { get; init; } = 1;
}
