using System.Runtime.CompilerServices;
using GpuCea.Models.Families;
using GpuCea.Models.Laws;

namespace GpuCea.Models.Graph;

/// <summary>
/// One arm under one draw, in double precision: its parameters, completed data and person intercepts.
/// Set these, in any order, and then ask; one instance serves draw after draw.
/// </summary>
internal sealed class CompletedArm
{
    private readonly ArmGraph arm;
    private readonly Node[] nodes;
    private readonly double[][] values;
    private readonly double[][] predictors;
    private readonly double[][] personIntercepts;
    private readonly Delta?[][] deltas;
    private readonly Coding[] codings;
    private readonly Urn?[] urns;
    private readonly Urn[] distinctUrns;

    public CompletedArm(ArmGraph arm)
    {
        this.arm = arm;
        nodes = [.. arm.Nodes];
        Parameters = new double[arm.Parameters.Count];
        values = [.. arm.Nodes.Select(node => node.Values.ToArray())];
        predictors = [.. arm.Nodes.Select(node => node.Forms.ToArray())];
        personIntercepts = [.. arm.Nodes.Select(node => new double[node.Values.Length])];
        deltas = [.. arm.Nodes.Select(node => new Delta?[node.Values.Length])];
        codings = Array.ConvertAll(nodes, node => node.Coding);
        var shared = nodes
            .Select(node => node.ImputedBins)
            .OfType<Binning>()
            .Distinct()
            .ToDictionary(bins => bins, bins => new Urn(bins));
        urns = Array.ConvertAll(nodes, node => node.ImputedBins is { } bins ? shared[bins] : null);
        distinctUrns = [.. shared.Values];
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

    /// <summary>Takes new weights for the values within bins.</summary>
    public void StartDraw()
    {
        foreach (var urn in distinctUrns)
        {
            urn.StartDraw();
        }
    }

    /// <summary>The cell's value, a cost's in money.</summary>
    public double Value(Cell cell) => values[cell.Node][cell.Person];

    public void SetValue(Cell cell, double value)
    {
        values[cell.Node][cell.Person] = value;
        predictors[cell.Node][cell.Person] = codings[cell.Node].Predictor(value);
    }

    public void SetPersonIntercept(Cell cell, double value) => personIntercepts[cell.Node][cell.Person] = value;

    /// <summary>What the cell predicts others by.</summary>
    public double Predictor(Cell cell) => predictors[cell.Node][cell.Person];

    /// <summary>Sets what the cell predicts others by, and leaves its value as it is.</summary>
    public void SetPredictor(Cell cell, double form) => predictors[cell.Node][cell.Person] = form;

    /// <summary>A new value for the cell, given its predictors and person intercept. The dead keep their 0.</summary>
    public double Replicate(Cell cell, Random random)
    {
        var node = nodes[cell.Node];
        if (node.IsDead(cell.Person) || (!node.IsModelled && !node.IsConstant && node.Scoring is null))
        {
            return node.Values[cell.Person];
        }

        if (node.Scoring is { } scoring)
        {
            return scoring
                .Scorers[cell.Person]
                .Value(Array.ConvertAll(scoring.Answers, answer => (int)values[answer][cell.Person]));
        }

        return Replicate(
            cell,
            node.OffHurdle is null ? 0 : LinearPredictor(node.OffHurdle, cell.Person),
            node.Amount is null ? 0 : LinearPredictor(node.Amount, cell.Person),
            random
        );
    }

    /// <summary>The same for a modelled or constant cell of the living, given each regression's <see cref="LinearPredictor"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Replicate(Cell cell, double ofHurdle, double ofAmount, Random random)
    {
        var node = nodes[cell.Node];
        if (node.OffHurdle is not null && Law.Bernoulli.Sample(random, ofHurdle, []) == 0)
        {
            return node.Outcome.Family.Hurdle!.Value;
        }

        if (node.Amount is not { } amount)
        {
            return node.Constant * Completion.Share(node, cell.Person);
        }

        var y = amount.Law.Sample(random, WithDepartures(cell, ofAmount), Spreads(amount));
        var value = codings[cell.Node].Value(urns[cell.Node] is { } urn ? urn.Draw((int)y, random) : y);
        return value * Completion.Share(node, cell.Person);
    }

    /// <summary>The mean over a modelled node's survivors of their expected values.</summary>
    public double Mean(int n)
    {
        var survivors = Enumerable.Range(0, arm.People.Length).Where(nodes[n].Survives);
        return nodes[n].Coding.Value(survivors.Average(person => ExpectedY(new Cell(n, person))));
    }

    /// <summary>The mean of what <see cref="Replicate(Cell, Random)"/> gives for a living person.</summary>
    public double Expected(Cell cell) =>
        nodes[cell.Node].Coding.Value(ExpectedY(cell)) * Completion.Share(nodes[cell.Node], cell.Person);

    /// <summary>Sets every parameter and person intercept to a draw from its prior.</summary>
    public void DrawFromPrior(Random random)
    {
        StartDraw();
        var regressions = arm.Nodes.SelectMany(node => node.Regressions);
        foreach (var regression in regressions.DistinctBy(regression => regression.FirstParameter))
        {
            DrawFromPrior(regression, random);
        }

        foreach (var delta in arm.Deltas)
        {
            Parameters[delta.Parameter] = random.NextDouble() * delta.Upper;
        }

        foreach (var cell in arm.MixedCells)
        {
            SetPersonIntercept(cell, Law.Normal.Sample(random, 0, Spreads(nodes[cell.Node].Amount!)));
        }
    }

    public double LinearPredictor(Regression regression, int person)
    {
        var eta =
            (regression.LogExposure?[person] ?? 0)
            + (regression.Offset is { } offset ? offset.PriorMean * Centred(offset, person) : 0);
        for (var t = 0; t < regression.Terms.Count; t++)
        {
            eta += Parameters[regression.FirstParameter + t] * Centred(regression.Terms[t], person);
        }

        return regression.Clusters is { } clusters
            ? eta + Parameters[regression.ClusterSd + 1 + clusters.Of[person]]
            : eta;
    }

    /// <summary>The η of the cell's amount, with any person intercept and delta.</summary>
    public double AmountPredictor(Cell cell) =>
        WithDepartures(cell, LinearPredictor(nodes[cell.Node].Amount!, cell.Person));

    public ReadOnlySpan<double> Spreads(Regression regression) =>
        Parameters.AsSpan(regression.FirstSpread, regression.Law.SpreadCount);

    private void DrawFromPrior(Regression regression, Random random)
    {
        double Normal(double mean, double sd) => Law.Normal.Sample(random, mean, [sd]);

        var next = regression.FirstParameter;
        foreach (var term in regression.Terms)
        {
            Parameters[next++] = Normal(term.PriorMean, term.PriorSd);
        }

        var stretch = regression.Spread?.Shape is { } shape ? Normal(0, shape.StretchLogSd) : 0;
        while (regression.Spread is { } spread && next < regression.ClusterSd)
        {
            var which = next - regression.FirstSpread;
            Parameters[next++] = spread.Prior switch
            {
                SpreadPrior.LogNormal => Math.Exp(Normal(spread.LogMeanOf(which) + stretch, spread.LogSdOf(which))),
                SpreadPrior.Uniform => (1 - random.NextDouble()) * spread.Upper,
                SpreadPrior.BelowBetaBound => (1 - random.NextDouble())
                    / (2 * Math.Cosh(Parameters[regression.FirstParameter] / 2)),
            };
        }

        if (regression.Clusters is { } clusters)
        {
            var sd = Parameters[next++] = Math.Exp(Normal(clusters.LogMean, clusters.LogSd));
            while (next < regression.FirstParameter + regression.ParameterCount)
            {
                Parameters[next++] = Normal(0, sd);
            }
        }
    }

    private double WithDepartures(Cell cell, double eta) =>
        eta
        + personIntercepts[cell.Node][cell.Person]
        + (deltas[cell.Node][cell.Person] is { } delta ? Parameters[delta.Parameter] : 0);

    private double ExpectedY(Cell cell)
    {
        var (node, coding) = (nodes[cell.Node], nodes[cell.Node].Coding);
        double Y(double value) => (value + coding.Shift) / coding.Scale;

        var y =
            node.Amount is not { } amount ? Y(node.Constant)
            : node.ImputedBins is { } bins ? OrdinalLaw.Mean(AmountPredictor(cell), Spreads(amount), bins.Means)
            : amount.Law.Mean(AmountPredictor(cell), Spreads(amount));
        var off = node.OffHurdle is null ? 1 : Law.Bernoulli.Mean(LinearPredictor(node.OffHurdle, cell.Person), []);
        return off * y + (1 - off) * Y(node.Outcome.Family.Hurdle?.Value ?? 0);
    }

    private double Centred(Term term, int person)
    {
        var sum = term.Known is { } known ? known[person] - term.Centre : term.PastLevel(nodes, predictors, person);
        foreach (var parent in term.Parents)
        {
            sum += nodes[parent.Node].IsDead(person)
                ? 0
                : parent.Weight * (predictors[parent.Node][person] - parent.Centre);
        }

        return sum;
    }
}
