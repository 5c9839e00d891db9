using GpuCea.Models.Analyses;

namespace GpuCea.Sweeps;

/// <summary>
/// A finished sweep without its draws: what its folder stores, and what its tables and its report are made from.
/// </summary>
/// <param name="Keys">Every key that the grid or a named scenario sets, by its dotted path.</param>
/// <param name="Axes">The grid's keys, which come first in <paramref name="Keys"/>. The last varies fastest.</param>
/// <param name="Scenarios">The grid's scenarios, then the named ones.</param>
/// <param name="Fits">The distinct fits that they need.</param>
internal sealed record Sweep(
    IReadOnlyList<string> Keys,
    IReadOnlyList<Axis> Axes,
    IReadOnlyList<ScenarioResult> Scenarios,
    IReadOnlyList<FitResult> Fits
)
{
    /// <summary>
    /// Null where none of its fits has the model of the file's own analysis, or its folder does not say.
    /// </summary>
    public BaseCase? BaseCase { get; init; }

    /// <summary>Those that the data files have.</summary>
    public Labelling? FileLabels { get; init; }

    public Labelling Labels => Scenarios[0].Scenario.Analysis.Labels.Over(FileLabels);

    public bool Converged => Fits.All(fit => fit.Converged);

    public IEnumerable<ScenarioResult> Grid =>
        Scenarios.Take(Axes.Count == 0 ? 0 : Axes.Aggregate(1, (size, axis) => size * axis.Values.Count));
}

/// <summary>The file's own analysis, which need not be a scenario, and the index of the fit that answers it.</summary>
internal sealed record BaseCase(Analysis Analysis, int Fit);

/// <summary>One key of the grid. <paramref name="Numbers"/> is null unless every value is a number.</summary>
internal sealed record Axis(string Key, IReadOnlyList<string> Values, double[]? Numbers);

/// <summary>One analysis of a sweep.</summary>
/// <param name="Name">Its own name, or for a point of the grid its values.</param>
/// <param name="Values">Its value of each of the sweep's keys; null where it has none.</param>
/// <param name="Analysis">The resolved analysis.</param>
/// <param name="Fit">
/// The index of its fit, which scenarios share where they differ only in what needs no sampling.
/// </param>
internal sealed record Scenario(string Name, IReadOnlyList<string?> Values, Analysis Analysis, int Fit)
{
    /// <summary>Its share of the averaged scenario, before the shares are scaled to add up to 1.</summary>
    public double? Weight { get; init; }

    /// <summary>
    /// Whether it is the mixture of those that have weights. It then has the first one's analysis and fit.
    /// </summary>
    public bool IsAverage { get; init; }
}
