using GpuCea.Models.Analyses;

namespace GpuCea.Input.Doubts;

/// <summary>A doubt about an analysis, with the change that would settle it.</summary>
internal sealed record Suspicion(Finding Doubt)
{
    /// <summary>Null where only the data can be corrected.</summary>
    public Func<Analysis, Analysis>? Mend { get; init; }

    /// <summary>Whether names and values agree so well that a draft may make the change unasked.</summary>
    public bool IsPlain { get; init; }

    /// <summary>The finding, whose remedy is that change.</summary>
    public Finding For(Analysis analysis) =>
        Mend is null ? Doubt : Doubt.SettledBy(Remedies.Between(analysis, Mend(analysis)));
}
