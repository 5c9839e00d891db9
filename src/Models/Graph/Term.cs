namespace GpuCea.Models.Graph;

/// <summary>What a predictor is, which decides how large an effect its prior expects.</summary>
internal enum TermKind
{
    Intercept,

    /// <summary>One visit's departure from an intercept that several share.</summary>
    Visit,

    Covariate,

    NearDeath,

    /// <summary>The outcome's own earlier values.</summary>
    Own,

    /// <summary>Another outcome.</summary>
    Other,

    /// <summary>Several other outcomes in one number.</summary>
    Summary,
}

/// <summary>Weight × (the node's predictor form − Centre). For the dead it is 0.</summary>
internal readonly record struct Parent(int Node, double Weight, double Centre);

/// <summary>A coefficient, with a N(PriorMean, PriorSd²) prior, times a predictor: Known − Centre, plus the sum of its parents.</summary>
/// <param name="Name">The coefficient's name in parameters.csv.</param>
/// <param name="Kind">What the predictor is.</param>
internal sealed record Term(string Name, TermKind Kind)
{
    /// <summary>The name before any prefix, which for a covariate is that of its column.</summary>
    public string Stem { get; } = Name;

    /// <summary>By person, the part of the predictor that nothing imputed changes; null for none.</summary>
    public double[]? Known { get; init; }

    /// <summary>Where <see cref="Known"/> summarises what was observed of other outcomes: each one's earlier visits.
    /// Without <see cref="Known"/>, a <see cref="CompletedArm"/> works the summary out from its own predictors.</summary>
    public Parent[][] Pasts { get; init; } = [];

    public double Centre { get; init; }

    public Parent[] Parents { get; init; } = [];

    /// <summary>A typical difference between two people's predictors, by which a weakly informative prior is scaled.</summary>
    public double Unit { get; init; } = 1;

    public double PriorMean { get; init; }

    public double PriorSd { get; init; }

    /// <summary>The predictor, with every missing parent at its centre.</summary>
    public double KnownPart(IReadOnlyList<Node> nodes, int person)
    {
        var sum = Known is null ? 0 : Known[person] - Centre;
        foreach (var parent in Parents)
        {
            var node = nodes[parent.Node];
            sum += node.IsObserved(person) ? parent.Weight * (node.Forms[person] - parent.Centre) : 0;
        }

        return sum;
    }

    public bool IsKnown(IReadOnlyList<Node> nodes, int person) =>
        Parents.All(parent => !nodes[parent.Node].IsMissing(person));
}
