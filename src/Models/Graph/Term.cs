using GpuCea.Models.Trials;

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

/// <summary>
/// Weight × (the node's predictor form − Centre), which is 0 for the dead. A node has the same centre in every term.
/// </summary>
internal readonly record struct Parent(int Node, double Weight, double Centre);

/// <summary>
/// A coefficient, with a N(PriorMean, PriorSd²) prior, times a predictor: Known − Centre, plus the sum of its parents.
/// </summary>
/// <param name="Name">The coefficient's name in parameters.csv.</param>
/// <param name="Kind">What the predictor is.</param>
internal sealed record Term(string Name, TermKind Kind)
{
    /// <summary>The name before any prefix, which for a covariate is that of its column.</summary>
    public string Stem { get; } = Name;

    /// <summary>By person, the part of the predictor that nothing imputed changes; null for none.</summary>
    public double[]? Known { get; init; }

    /// <summary>Where <see cref="Known"/> summarises what was observed of other outcomes: each one's earlier visits.
    /// Without <see cref="Known"/>, a <see cref="CompletedArm"/> works the summary out from its
    /// own predictors.</summary>
    public Parent[][] Pasts { get; init; } = [];

    public double Centre { get; init; }

    public Parent[] Parents { get; init; } = [];

    /// <summary>
    /// A typical difference between two people's predictors, by which a weakly informative prior is scaled.
    /// </summary>
    public double Unit { get; init; } = 1;

    /// <summary>For nearness to death, the months over which it falls by a factor of e.</summary>
    public double Decline { get; init; }

    public double PriorMean { get; init; }

    public double PriorSd { get; init; }

    /// <summary>Whether the predictor is 0 for everyone, as a lag is at baseline.</summary>
    public bool IsEmpty => Known is null && Parents.Length == 0 && Pasts.Length == 0;

    /// <summary>Each of a node's people's exp(−months to death / <see cref="Decline"/>).</summary>
    public double[] Nearness(Node node) =>
        node.Survival is { } survival
            ? Array.ConvertAll(survival.MonthsLeft, months => Math.Exp(-months / Decline))
            : new double[node.Values.Length];

    /// <summary>The sum over the <see cref="Pasts"/> of a person's k observed values over k + 1.</summary>
    /// <param name="nodes">The arm's nodes.</param>
    /// <param name="forms">By node and person, the values as they predict.</param>
    /// <param name="person">The person.</param>
    public double PastLevel(Node[] nodes, double[][] forms, int person)
    {
        var level = 0.0;
        foreach (var visits in Pasts)
        {
            var (sum, count) = (0.0, 1);
            foreach (var visit in visits)
            {
                if (nodes[visit.Node].IsObserved(person))
                {
                    sum += visit.Weight * (forms[visit.Node][person] - visit.Centre);
                    count++;
                }
            }

            level += sum / count;
        }

        return level;
    }

    /// <summary>Everyone's <see cref="PastLevel"/>, from the values as they were recorded.</summary>
    public double[] PastLevels(IReadOnlyList<Node> arm)
    {
        Node[] nodes = [.. arm];
        var forms = Array.ConvertAll(nodes, node => node.Forms);
        return [.. nodes[0].Values.Select((_, person) => PastLevel(nodes, forms, person))];
    }

    /// <summary>
    /// What <see cref="Known"/> is for a node's people, who are given by their indices in the trial. Not for a summary.
    /// </summary>
    public double[] KnownFor(Trial trial, int[] people, Node node) =>
        Kind switch
        {
            TermKind.NearDeath => Nearness(node),
            TermKind.Covariate when trial.ColumnOf(Stem).Values is var values => Array.ConvertAll(people, person =>
                values[person]
            ),
            _ => Array.ConvertAll(people, _ => 1.0),
        };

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
