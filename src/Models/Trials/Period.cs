namespace GpuCea.Models.Trials;

/// <summary>The months that one person's answer about a cost stands for.</summary>
/// <param name="Start">When the item was last asked.</param>
/// <param name="End">The visit.</param>
/// <param name="Death">NaN for someone not known to have died.</param>
/// <param name="Recall">The months that the question asks about; null for the whole period.</param>
internal readonly record struct Period(double Start, double End, double Death, double? Recall)
{
    public double Length => End - Start;

    public double Lived => Death < End ? Math.Max(Death - Start, 0) : Length;

    /// <summary>The months that a survivor's answer covers.</summary>
    public double Asked => Recall ?? Length;

    /// <summary>From the answer to the cost of the time lived: min(P/R, max(1, L/R)).</summary>
    public double Multiplier => Math.Min(Length / Asked, Math.Max(1, Lived / Asked));

    /// <summary>
    /// The share of a survivor's answer that, at the same monthly use and times the <see cref="Multiplier"/>,
    /// pays for the time lived.
    /// </summary>
    public double ShareLived => Math.Min(1, Lived / Math.Min(Asked, Length));
}
