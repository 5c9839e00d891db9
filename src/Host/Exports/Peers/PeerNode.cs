using GpuCea.Models.Analyses;
using GpuCea.Models.Families;
using GpuCea.Models.Graph;
using GpuCea.Models.Laws;
using static GpuCea.Exports.Peers.SourceText;

namespace GpuCea.Exports.Peers;

/// <summary>
/// What the JAGS and Stan programs share about a node: its variables' names, its sets of people,
/// its data and its formulas.
/// </summary>
internal sealed class PeerNode(PeerArm arm, Node node, int number, Shift? shift)
{
    private readonly double factor = shift?.Factor.For(node.Outcome.Spec, arm.Graph.Name) ?? 1;
    private readonly double add = shift?.Add.For(node.Outcome.Spec, arm.Graph.Name) ?? 0;
    private int[]? latent;

    public PeerArm Arm => arm;

    public Node Node => node;

    public int Number => number;

    public string Title => $"Node {number}: {Comment(node.Describe(arm.Graph.Name))} ({Treatment})";

    private string Treatment =>
        node switch
        {
            { IsConstant: true } => "constant",
            { Scoring: not null } => "scored",
            { IsModelled: true } => node.Outcome.Family.Name,
            _ => "given",
        };

    /// <summary>The people whose observed cell is in the likelihood.</summary>
    public int[] Seen => People(person => node.InFit[person] && !node.IsMissing(person));

    /// <summary>Those of <see cref="Seen"/> who are off any point mass.</summary>
    public int[] SeenAmounts => [.. Seen.Where(person => !node.IsOnHurdle(node.Values[person]))];

    public int[] Missing => node.Missing;

    /// <summary>The missing cells that come from the node's donors, whatever its regressions say.</summary>
    public int[] Donated => [.. Missing.Where(node.IsDonated)];

    public int[] Fitted => People(person => node.InFit[person]);

    /// <summary>
    /// The missing cells on which something observed depends. The others integrate out, and can be drawn forward.
    /// </summary>
    public int[] Latent => latent ??= FindLatent();

    /// <summary>The constant that the node's predictor form is centred by; null where it predicts nothing.</summary>
    public double? Centre =>
        arm
            .Graph.Nodes.SelectMany(n => n.Regressions)
            .SelectMany(r => r.TermsAndOffset)
            .SelectMany(term => term.Parents)
            .Where(IsOwn)
            .Select(own => (double?)own.Centre)
            .FirstOrDefault();

    public PeerPattern? Pattern => arm.Patterns.FirstOrDefault(pattern => pattern.First.Node.Outcome == node.Outcome);

    public bool IsShifted => (factor != 1 || add != 0) && !node.IsBaseline && Missing.Length > 0;

    /// <summary>The variable that goes into the totals.</summary>
    public string Counted => IsShifted ? $"shifted_{number}" : $"value_{number}";

    public string Spread => $"{node.Amount!.Spread!.Name}_{Owner(node.Amount).Number}";

    /// <summary>
    /// The regressions whose parameters are named after this node, the first of those that share them.
    /// </summary>
    public IEnumerable<Regression> Owned => node.Regressions.Where(regression => Owner(regression) == this);

    /// <summary>What each person's imputed value is multiplied by; null for 1.</summary>
    public double[]? Shares =>
        Missing.Any(person => Completion.Share(node, person) < 1)
            ? [.. node.Values.Select((_, person) => Completion.Share(node, person))]
            : null;

    /// <summary>Each person's share in the node's mean; null where all have the same.</summary>
    public double[]? Survivors =>
        People(node.Survives) is var alive && alive.Length < arm.Size
            ? [.. node.Values.Select((_, p) => node.Survives(p) ? 1.0 / alive.Length : 0)]
            : null;

    /// <summary>The y of the point mass.</summary>
    public double HurdleY => (node.Outcome.Family.Hurdle!.Value + Coding.Shift) / Coding.Scale;

    /// <summary>The y of a node with no model for the amount.</summary>
    public double ConstantY => (node.Constant + Coding.Shift) / Coding.Scale;

    public Coding Coding => node.Coding;

    public string Coefficients(Regression regression)
    {
        var letter =
            ReferenceEquals(regression, node.OffHurdle) ? "g"
            : ReferenceEquals(regression, node.Amount) ? "b"
            : "m";
        return $"{letter}_{Owner(regression).Number}";
    }

    public string Design(Regression regression) =>
        $"{(ReferenceEquals(regression, node.Missingness) ? "M" : "X")}_{number}";

    public IEnumerable<string> Variables(Regression regression) =>
        [
            .. regression.Terms.Select((_, t) => $"{Coefficients(regression)}[{t + 1}]"),
            .. Enumerable
                .Range(1, regression.Law.SpreadCount)
                .Select(gap => regression.Law is OrdinalLaw ? $"{Spread}[{gap}]" : Spread),
            .. regression
                .Clusters?.Names.Select((_, g) => $"u_{Coefficients(regression)}[{g + 1}]")
                .Prepend($"tau_{Coefficients(regression)}")
                ?? [],
        ];

    /// <summary>Each person's centred predictor form: NaN where it is missing, and 0 for the dead.</summary>
    public double[] Predictors() =>
        Centre is { } centre ? [.. node.Forms.Select((form, person) => node.IsDead(person) ? 0 : form - centre)] : [];

    /// <summary>A start near the data: vague priors give no usable one.</summary>
    public IEnumerable<double> StartingCoefficients(Regression regression) =>
        regression.Terms.Select(
            (term, t) =>
                regression.IsCentred ? term.PriorMean
                : t == 0 && ReferenceEquals(regression, node.Amount) ? StartingIntercept
                : 0
        );

    public int GapsInIntercept(Regression regression) => regression.GapsInIntercept(SharedY);

    public double StartingIntercept => RoughFit().Intercept;

    public double StartingSpread =>
        node.Amount!.Spread!.Prior switch
        {
            SpreadPrior.LogNormal => Math.Exp(node.Amount.Spread.LogMean),
            SpreadPrior.BelowBetaBound => Math.Min(RoughFit().Spreads[0], 0.35 / Math.Cosh(StartingIntercept / 2)),
            SpreadPrior.Uniform => Math.Min(RoughFit().Spreads[0], node.Amount.Spread.Upper / 2),
        };

    public IEnumerable<double> ObservedY => SeenAmounts.Select(person => Coding.Modelled(node.Values[person]));

    /// <summary>A value from y, with no floor. <paramref name="y"/> must bind as tightly as a product.</summary>
    public string Unscaled(string y) => Plus(Times(Coding.Scale, y), -Coding.Shift);

    /// <summary>
    /// An imputed value from its y. <paramref name="max"/> is the language's name for the larger of two.
    /// </summary>
    public string Value(string y, string max) =>
        double.IsFinite(Coding.SmallestValue) ? $"{max}({Unscaled(y)}, {Literal(Coding.SmallestValue)})" : Unscaled(y);

    /// <summary>An imputed cell's centred predictor form, from its y.</summary>
    public string Predictor(string y, string max, string min)
    {
        var form =
            Coding.Log is { } log ? $"log({Plus(log.Floor > 0 ? $"{max}({y}, {Literal(log.Floor)})" : y, log.Offset)})"
            : Coding.Range is null ? y
            : Value(y, max);
        return Plus(
            Coding.Log is { Ceiling: < double.PositiveInfinity and var ceiling }
                ? $"{min}({form}, {Literal(ceiling)})"
                : form,
            -Centre!.Value
        );
    }

    /// <summary>Person i's imputed value after the delta adjustment, which pushes no value beyond its limits.</summary>
    /// <param name="max">The language's name for the larger of two.</param>
    /// <param name="min">And for the smaller.</param>
    /// <param name="vector">Declares a vector of data, and returns its name.</param>
    public string Shifted(string max, string min, Func<string, double[], string> vector)
    {
        var v = $"value_{number}[i]";
        string Share(string name, double[]? shares) =>
            Missing.Any(person => shares?[person] < 1) ? $" * {vector($"{name}_{number}", shares!)}[i]" : "";

        var unanswered = Share("unanswered", node.Unanswered);
        var shareOfAdd = unanswered + Share("lived", node.Survival?.Lived);
        var moved = factor == 1 ? v : $"{v} + ({Literal(factor - 1)}){unanswered} * {max}({v}, -{v})";
        moved = shareOfAdd == "" ? Plus(moved, add) : $"{moved} + ({Literal(add)}){shareOfAdd}";
        moved = double.IsFinite(node.Outcome.Lowest)
            ? $"{max}({moved}, {min}({v}, {Literal(node.Outcome.Lowest)}))"
            : moved;
        return double.IsFinite(node.Outcome.Highest)
            ? $"{min}({moved}, {max}({v}, {Literal(node.Outcome.Highest)}))"
            : moved;
    }

    private int[] FindLatent()
    {
        var informed = arm
            .Nodes.Where(child =>
                child != this && child.Node.Regressions.Any(r => r.Terms.Any(term => term.Parents.Any(IsOwn)))
            )
            .SelectMany(child => child.Seen.Concat(child.Latent))
            .Concat(
                arm.Nodes.Where(other => other.Node.Missingness?.Offset!.Parents.Any(IsOwn) == true)
                    .SelectMany(other => other.Fitted)
            );
        return [.. Missing.Intersect(informed)];
    }

    private bool IsOwn(Parent parent) => arm.Nodes[parent.Node] == this;

    private PeerNode Owner(Regression regression) =>
        arm.Nodes.First(peer => peer.Node.Regressions.Any(own => own.FirstParameter == regression.FirstParameter));

    private RoughFit RoughFit() => node.Amount!.Law.Fit(new Responses(SharedY()));

    private double[] SharedY()
    {
        var sharing = arm.Nodes.Where(peer => peer.Node.Amount?.FirstParameter == node.Amount!.FirstParameter);
        return [.. sharing.SelectMany(peer => peer.ObservedY)];
    }

    private int[] People(Func<int, bool> condition) => [.. Enumerable.Range(0, arm.Size).Where(condition)];
}
