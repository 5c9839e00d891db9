using GpuCea.Models.Analyses;
using GpuCea.Models.Families;
using GpuCea.Models.Graph;
using MathNet.Numerics.Statistics;
using static GpuCea.Exports.Peers.SourceText;

namespace GpuCea.Exports.Peers;

/// <summary>What the JAGS and Stan programs share about a node: its variables' names, its sets of people, its data and its formulas.</summary>
internal sealed class PeerNode(PeerArm arm, Node node, int number, Shift? shift)
{
    private readonly double factor = shift?.Factor.For(node.Outcome.Spec, arm.Graph.Name) ?? 1;
    private readonly double add = shift?.Add.For(node.Outcome.Spec, arm.Graph.Name) ?? 0;
    private int[]? latent;

    public PeerArm Arm => arm;

    public Node Node => node;

    public int Number => number;

    public string Title => $"Node {number}: {Comment(node.Describe(arm.Graph.Name))} ({(node.IsConstant ? "constant" : node.Outcome.Family.Name)})";

    /// <summary>The people whose observed cell is in the likelihood.</summary>
    public int[] Seen => People(person => node.InFit[person] && !node.IsMissing(person));

    /// <summary>Those of <see cref="Seen"/> who are off any point mass.</summary>
    public int[] SeenAmounts => [.. Seen.Where(person => !node.IsOnHurdle(node.Values[person]))];

    public int[] Missing => People(node.IsMissing);

    public int[] Fitted => People(person => node.InFit[person]);

    /// <summary>The missing cells on which something observed depends. The others integrate out, and can be drawn forward.</summary>
    public int[] Latent => latent ??= FindLatent();

    /// <summary>The constant that the node's predictor form is centred by; null where it predicts nothing.</summary>
    public double? Centre => arm.Graph.Nodes.SelectMany(n => n.Regressions).SelectMany(r => r.TermsAndOffset).FirstOrDefault(IsOwn)?.Centre;

    public PeerPattern? Pattern => arm.Patterns.FirstOrDefault(pattern => pattern.First.Node.Outcome == node.Outcome);

    public bool IsShifted => (factor != 1 || add != 0) && !node.IsBaseline && Missing.Length > 0;

    /// <summary>The variable that goes into the totals.</summary>
    public string Counted => IsShifted ? $"shifted_{number}" : $"value_{number}";

    public string Spread => $"{node.Amount!.Spread!.Name}_{number}";

    /// <summary>The y of the point mass.</summary>
    public double HurdleY => (node.Outcome.Family.Hurdle!.Value + Coding.Shift) / Coding.Scale;

    /// <summary>The y of a node with no model for the amount.</summary>
    public double ConstantY => (node.Constant + Coding.Shift) / Coding.Scale;

    public Coding Coding => node.Outcome.Coding;

    public string Coefficients(Regression regression) =>
        $"{(ReferenceEquals(regression, node.OffHurdle) ? "g" : ReferenceEquals(regression, node.Amount) ? "b" : "m")}_{number}";

    public string Design(Regression regression) => $"{(ReferenceEquals(regression, node.Missingness) ? "M" : "X")}_{number}";

    public IEnumerable<string> Variables(Regression regression) =>
        regression.Terms.Select((_, t) => $"{Coefficients(regression)}[{t + 1}]").Concat(regression.Spread is null ? [] : [Spread]);

    /// <summary>A term's centred predictor, NaN where it is missing.</summary>
    public double[] Column(Term term) =>
        term.Parent is { } parent ? arm.Nodes[parent].Predictors(term.Centre) : Array.ConvertAll(term.Covariate!, x => x - term.Centre);

    public double[] Predictors(double centre) => Array.ConvertAll(node.Values, value => Coding.Predictor(value) - centre);

    /// <summary>A start near the data: vague priors give no usable one.</summary>
    public IEnumerable<double> StartingCoefficients(Regression regression) =>
        regression.Terms.Select((_, t) => t == 0 && regression.Law is not Law.Bernoulli ? regression.Law.Link(ObservedY.Average()) : 0);

    public double StartingSpread => node.Amount!.Spread! switch
    {
        { Prior: SpreadPrior.LogNormal } spread => Math.Exp(spread.LogMean),
        { Prior: SpreadPrior.BelowBetaBound } => Math.Min(ObservedY.StandardDeviation(), 0.7 * Math.Sqrt(ObservedY.Average() * (1 - ObservedY.Average()))),
        var spread => Math.Min(node.Amount.Law is Law.PoissonMixed ? 1 : ObservedY.StandardDeviation(), spread.Upper / 2),
    };

    public IEnumerable<double> ObservedY => SeenAmounts.Select(person => Coding.Modelled(node.Values[person]));

    /// <summary>Money or utility from y, with no floor. <paramref name="y"/> must bind as tightly as a product.</summary>
    public string Unscaled(string y) => Plus(Times(Coding.Scale, y), -Coding.Shift);

    /// <summary>An imputed value from its y. <paramref name="max"/> is the language's name for the larger of two.</summary>
    public string Value(string y, string max) =>
        double.IsFinite(Coding.SmallestValue) ? $"{max}({Unscaled(y)}, {Literal(Coding.SmallestValue)})" : Unscaled(y);

    /// <summary>An imputed cell's centred predictor form, from its y.</summary>
    public string Predictor(string y, string max) => Plus(
        Coding.Log is { } log ? $"log({Plus(log.Floor > 0 ? $"{max}({y}, {Literal(log.Floor)})" : y, log.Offset)})" : Coding.Margin is null ? y : Unscaled(y),
        -Centre!.Value);

    /// <summary>An imputed value after the delta adjustment, which pushes no value beyond its limits.</summary>
    public string Shifted(string v, string max, string min)
    {
        var moved = Plus(factor == 1 ? v : $"{v} + ({Literal(factor - 1)}) * {max}({v}, -{v})", add);
        return node.Outcome.Spec is UtilitySpec utility
            ? $"{min}({max}({moved}, {min}({v}, {Literal(utility.Lower)})), {max}({v}, 1))"
            : $"{max}({moved}, {min}({v}, 0))";
    }

    private int[] FindLatent()
    {
        var informed = arm.Nodes.Where(child => child != this && child.Node.Regressions.Any(r => r.Terms.Any(IsOwn)))
            .SelectMany(child => child.Seen.Concat(child.Latent))
            .Concat(node.Missingness is null ? [] : Fitted);
        return [.. Missing.Intersect(informed)];
    }

    private bool IsOwn(Term term) => term.Parent is { } parent && arm.Nodes[parent] == this;

    private int[] People(Func<int, bool> condition) => [.. Enumerable.Range(0, arm.Size).Where(condition)];
}
