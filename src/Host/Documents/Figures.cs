namespace GpuCea.Documents;

/// <summary>One svg element, and the file that also holds it, if any, as a path from the page's folder.</summary>
internal sealed record Drawing(Markup Svg, string? File = null);

/// <summary>A figure that is already drawn, in panels that share its width. Only HTML shows it.</summary>
internal sealed record Picture(string Caption, IReadOnlyList<Drawing> Panels) : Block
{
    /// <summary>Panels past this many are only files.</summary>
    public int MostShown { get; init; } = int.MaxValue;

    /// <summary>The file or folder in which a reader will find it.</summary>
    public string? Place { get; init; }
}

/// <summary>A figure given by its numbers, so that a journal's style can be put on it. Only Word shows it.</summary>
internal sealed record Chart(string Caption, ChartKind Kind, string XTitle, string YTitle, IReadOnlyList<Series> Series)
    : Block
{
    public override bool IsEmpty => Series.All(series => series.X.Length == 0);
}

internal enum ChartKind
{
    Points,

    /// <summary>Lines between 0 and 1, from an x of 0.</summary>
    ProbabilityCurves,
}

internal sealed record Series(string Name, double[] X, double[] Y);
