using GpuCea.Models.Families;

namespace GpuCea.Models.Graph;

/// <summary>
/// One arm under one draw, in double precision: its parameters, completed data and person intercepts.
/// Set these, in any order, and then ask; one instance serves draw after draw.
/// </summary>
internal sealed class CompletedArm
{
    private readonly ArmGraph arm;
    private readonly double[][] values;
    private readonly double[][] predictors;
    private readonly double[][] personIntercepts;
    private readonly Delta?[][] deltas;

    public CompletedArm(ArmGraph arm)
    {
        this.arm = arm;
        Parameters = new double[arm.Parameters.Count];
        values = [.. arm.Nodes.Select(node => node.Values.ToArray())];
        predictors = [.. arm.Nodes.Select(node => Array.ConvertAll(node.Values, node.Outcome.Coding.Predictor))];
        personIntercepts = [.. arm.Nodes.Select(node => new double[node.Values.Length])];
        deltas = [.. arm.Nodes.Select(node => new Delta?[node.Values.Length])];
        for (var n = 0; n < arm.Nodes.Count; n++)
        {
            foreach (var delta in arm.Deltas.Where(delta => delta.Outcome == arm.Nodes[n].Outcome))
            {
                Array.ForEach(delta.People, person => deltas[n][person] = delta);
            }
        }
    }

    /// <summary>In the order of <see cref="ArmGraph.Parameters"/>.</summary>
    public double[] Parameters { get; }

    /// <summary>The cell's utility or cost in money.</summary>
    public double Value(Cell cell) => values[cell.Node][cell.Person];

    public void SetValue(Cell cell, double value)
    {
        values[cell.Node][cell.Person] = value;
        predictors[cell.Node][cell.Person] = arm.Nodes[cell.Node].Outcome.Coding.Predictor(value);
    }

    public void SetPersonIntercept(Cell cell, double value) => personIntercepts[cell.Node][cell.Person] = value;

    /// <summary>The log-density of the cell's y, given its predictors and person intercept.</summary>
    public double LogDensity(Cell cell)
    {
        var node = arm.Nodes[cell.Node];
        var onHurdle = node.IsOnHurdle(Value(cell));
        var hurdle = node.OffHurdle is null ? 0 : Law.Bernoulli.LogDensity(onHurdle ? 0 : 1, LinearPredictor(node.OffHurdle, cell.Person), 0);
        return onHurdle || node.Amount is not { } amount
            ? hurdle
            : hurdle + amount.Law.LogDensity(node.Outcome.Coding.Modelled(Value(cell)), AmountPredictor(cell), Spread(amount));
    }

    /// <summary>A new value for the cell, in money or utility, given its predictors and person intercept.</summary>
    public double Replicate(Cell cell, Random random)
    {
        var node = arm.Nodes[cell.Node];
        if (node.OffHurdle is not null && Law.Bernoulli.Sample(random, LinearPredictor(node.OffHurdle, cell.Person), 0) == 0)
        {
            return node.Outcome.Family.Hurdle!.Value;
        }

        return node.Amount is { } amount ? node.Outcome.Coding.Value(amount.Law.Sample(random, AmountPredictor(cell), Spread(amount))) : node.Constant;
    }

    /// <summary>Sets every parameter and person intercept to a draw from its prior.</summary>
    public void DrawFromPrior(Random random)
    {
        double Normal(double mean, double sd) => MathNet.Numerics.Distributions.Normal.Sample(random, mean, sd);

        foreach (var regression in arm.Nodes.SelectMany(node => node.Regressions))
        {
            var next = regression.FirstParameter;
            foreach (var term in regression.Terms)
            {
                Parameters[next++] = Normal(term.PriorMean, term.PriorSd);
            }

            if (regression.Spread is { } spread)
            {
                Parameters[next] = spread.Prior switch
                {
                    SpreadPrior.LogNormal => Math.Exp(Normal(spread.LogMean, spread.LogSd)),
                    SpreadPrior.Uniform => (1 - random.NextDouble()) * spread.Upper,
                    _ => (1 - random.NextDouble()) / (2 * Math.Cosh(Parameters[regression.FirstParameter] / 2)),
                };
            }
        }

        foreach (var delta in arm.Deltas)
        {
            Parameters[delta.Parameter] = random.NextDouble() * delta.Upper;
        }

        foreach (var cell in arm.MixedCells)
        {
            SetPersonIntercept(cell, Normal(0, Spread(arm.Nodes[cell.Node].Amount!)));
        }
    }

    public double LinearPredictor(Regression regression, int person)
    {
        var eta = regression.Offset is { } offset ? offset.PriorMean * Centred(offset, person) : 0;
        for (var t = 0; t < regression.Terms.Count; t++)
        {
            eta += Parameters[regression.FirstParameter + t] * Centred(regression.Terms[t], person);
        }

        return eta;
    }

    private double Centred(Term term, int person) => (term.Covariate ?? predictors[term.Parent!.Value])[person] - term.Centre;

    private double AmountPredictor(Cell cell) =>
        LinearPredictor(arm.Nodes[cell.Node].Amount!, cell.Person) + personIntercepts[cell.Node][cell.Person]
        + (deltas[cell.Node][cell.Person] is { } delta ? Parameters[delta.Parameter] : 0);

    private double Spread(Regression regression) => regression.Spread is null ? 0 : Parameters[regression.FirstParameter + regression.Terms.Count];
}
