using GpuCea.Models.Analyses;
using GpuCea.Models.Families;

namespace GpuCea.Models.Graph;

/// <summary>The kinds of outcome for which a model states its terms. All but the last are asked at visits.</summary>
internal enum OutcomeKind
{
    Measure,
    Answer,
    Utility,
    Item,

    /// <summary>A cost or a measure that is recorded once.</summary>
    OneOff,
}

/// <summary>An outcome as it is modelled.</summary>
/// <param name="Spec">What the analysis says of it.</param>
/// <param name="Family">Its family, on its own scale.</param>
/// <param name="Coding">How its values are modelled, and how they predict.</param>
/// <param name="Months">The month of each of its visits. What is recorded once has one visit, and no month.</param>
/// <param name="Lowest">The least value that it can take.</param>
/// <param name="Highest">The greatest.</param>
internal sealed record Outcome(
    OutcomeSpec Spec,
    Family Family,
    Coding Coding,
    IReadOnlyList<double?> Months,
    double Lowest,
    double Highest
)
{
    /// <summary>
    /// The sample standard deviation of the observed cells that the model read, a cost's in money as it was fitted.
    /// </summary>
    public double ObservedSd { get; init; }

    /// <summary>The names that the model gave it as covariates, before any that a question adds.</summary>
    public IReadOnlyList<string> Covariates { get; init; } = [];

    /// <summary>Null where baseline has the <see cref="Coding"/> of the follow-ups.</summary>
    public Coding? BaselineCoding { get; init; }

    public string Name => Spec.Name;

    public OutcomeKind Kind =>
        Spec switch
        {
            { Once: true } => OutcomeKind.OneOff,
            CostSpec => OutcomeKind.Item,
            UtilitySpec => OutcomeKind.Utility,
            DimensionSpec => OutcomeKind.Answer,
            _ => OutcomeKind.Measure,
        };

    public bool IsUtility => Spec is UtilitySpec;

    public bool IsCost => Spec is CostSpec;

    public bool IsMeasure => Spec is MeasureSpec;

    /// <summary>One question of the utility's questionnaire.</summary>
    public bool IsAnswer => Spec is DimensionSpec;

    /// <summary>A utility that has no regression, and is scored from its answers.</summary>
    public bool IsScored => Spec is UtilitySpec { IsByAnswer: true };

    public bool IsOneOff => Spec.Once;

    /// <summary>The group of a repeated item; null for anything else.</summary>
    public string? Group => Spec is CostSpec { Once: false } cost ? cost.Group : null;

    /// <summary>
    /// The columns that predict it: its <see cref="Covariates"/>, and those that the question adjusts for or splits by,
    /// so that the imputations keep what the analysis looks for.
    /// </summary>
    public IEnumerable<string> CovariatesUnder(Analysis analysis) =>
        Covariates
            .Concat(analysis.Economics.AdjustFor)
            .Concat(analysis.Economics.Subgroups)
            .Except(analysis.Outcomes.Select(other => other.Name), StringComparer.OrdinalIgnoreCase);

    public Coding CodingAt(bool isBaseline) => isBaseline ? BaselineCoding ?? Coding : Coding;

    /// <summary>With the same change made to the follow-ups' coding and to baseline's.</summary>
    public Outcome Recoded(Func<Coding, Coding> change) =>
        this with
        {
            Coding = change(Coding),
            BaselineCoding = BaselineCoding is { } own ? change(own) : null,
        };

    public bool NamesAsCovariate(Outcome other) =>
        Spec.Covariates.Contains(other.Name, StringComparer.OrdinalIgnoreCase);

    public bool Equals(Outcome? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => Name.GetHashCode(StringComparison.Ordinal);
}
