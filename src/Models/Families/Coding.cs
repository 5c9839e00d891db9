namespace GpuCea.Models.Families;

/// <summary>
/// How a value (money, utility or a measure) becomes the modelled y = (value + Shift) / Scale, and a predictor.
/// </summary>
internal sealed record Coding(double Shift, double Scale)
{
    /// <summary>y is a whole number.</summary>
    public bool IsCount { get; init; }

    /// <summary>An observed y is kept this far inside (0, 1). Null where y is not a proportion.</summary>
    public double? Margin { get; init; }

    /// <summary>An imputed value is raised to this.</summary>
    public double SmallestValue { get; init; } = double.NegativeInfinity;

    /// <summary>Null where the outcome predicts others linearly.</summary>
    public LogForm? Log { get; init; }

    /// <summary>
    /// The width of a bounded scale, which predicts others by its value. Null for one that predicts by y.
    /// </summary>
    public double? Range { get; init; }

    /// <summary>
    /// Where y is the level of the bin that holds value / Scale. <see cref="Value"/> then takes what a level stands for.
    /// </summary>
    public Binning? Binning { get; init; }

    /// <summary>The y of an observed value, as the likelihood sees it.</summary>
    public double Modelled(double value) =>
        Binning is not null && !double.IsNaN(value) ? Binning.LevelOf(value / Scale)
        : Margin is { } margin ? Math.Clamp(Unclamped(value), margin, 1 - margin)
        : Unclamped(value);

    public double Predictor(double value) =>
        Binning is not null && !double.IsNaN(value)
            ? Binning.Scores[Binning.LevelOf(value / Scale) - 1]
            : Log?.Of(Unclamped(value)) ?? (Range is null ? Unclamped(value) : value);

    public double Value(double y) => Math.Max(y * Scale - Shift, SmallestValue);

    private double Unclamped(double value) => IsCount ? Math.Round(value / Scale) : (value + Shift) / Scale;
}

/// <summary>The predictor min(log(max(y, Floor) + Offset), Ceiling).</summary>
internal sealed record LogForm(double Floor, double Offset, double Ceiling = double.PositiveInfinity)
{
    public double Of(double y) => Math.Min(Math.Log(Math.Max(y, Floor) + Offset), Ceiling);
}
