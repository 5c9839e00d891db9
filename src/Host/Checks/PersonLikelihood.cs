using GpuCea.Models.Families;
using GpuCea.Models.Graph;

namespace GpuCea.Checks;

/// <summary>
/// A person's log-likelihood in each group under every kept draw: the log-density of y over their observed cells of the
/// group's items and of the utility that are in the fit, given the draw's parameters, imputed predictors and person intercepts.
/// </summary>
internal sealed class PersonLikelihood
{
    private readonly KeptDraws draws;
    private readonly ArmGraph arm;
    private readonly int padded;
    private readonly VectorLaws laws;
    private readonly int[] groupOf;
    private readonly double[]?[] parameters;
    private readonly double[]?[] logParameters;
    private readonly double[]?[] predictors;
    private readonly int[] predictorsOf;
    private readonly double[][] sums;
    private readonly bool[] hasCells;
    private readonly double[] eta;

    public PersonLikelihood(KeptDraws draws, IReadOnlyList<string> groups)
    {
        this.draws = draws;
        arm = draws.Arm;
        padded = VectorMath.Padded(draws.Count);
        laws = new VectorLaws(padded);

        // The utility, which every group shares, is summed once, after the groups. One-off costs are in no group.
        List<string> names = [.. groups];
        groupOf = [.. arm.Nodes.Select(node => node.Outcome.IsUtility ? names.Count : names.IndexOf(node.Outcome.Group!))];
        (parameters, logParameters) = (new double[]?[arm.Parameters.Count], new double[]?[arm.Parameters.Count]);
        (predictors, predictorsOf) = (new double[]?[arm.Nodes.Count], new int[arm.Nodes.Count]);
        Array.Fill(predictorsOf, -1);
        sums = new double[names.Count + 1][];
        for (var group = 0; group < sums.Length; group++)
        {
            sums[group] = new double[padded];
        }

        hasCells = new bool[sums.Length];
        eta = new double[padded];
    }

    /// <summary>By draw, for the person last computed. Empty where they have no cell in the group.</summary>
    public ReadOnlySpan<double> this[int group] => sums[group].AsSpan(0, hasCells[group] || hasCells[^1] ? draws.Count : 0);

    public void Compute(int person)
    {
        Array.ForEach(sums, sum => Array.Clear(sum));
        Array.Clear(hasCells);
        for (var n = 0; n < groupOf.Length; n++)
        {
            var node = arm.Nodes[n];
            if (groupOf[n] >= 0 && node.InFit[person] && !node.IsMissing(person) && !node.IsConstant)
            {
                hasCells[groupOf[n]] = true;
                AddCell(new Cell(n, person), sums[groupOf[n]]);
            }
        }

        for (var group = 0; group < sums.Length - 1; group++)
        {
            VectorMath.AddProduct(sums[group], sums[^1], 1);
        }
    }

    private void AddCell(Cell cell, double[] sum)
    {
        var node = arm.Nodes[cell.Node];
        var value = node.Values[cell.Person];
        if (node.OffHurdle is { } hurdle)
        {
            SetLinearPredictor(hurdle, cell.Person);
            laws.AddLogDensity(sum, Law.Bernoulli, node.IsOnHurdle(value) ? 0 : 1, eta, eta, eta);
        }

        if (node.IsOnHurdle(value) || node.Amount is not { } amount)
        {
            return;
        }

        SetLinearPredictor(amount, cell.Person);
        if (draws.PersonIntercepts(cell) is { } intercepts)
        {
            for (var d = 0; d < intercepts.Length; d++)
            {
                eta[d] += intercepts[d];
            }
        }

        foreach (var delta in arm.Deltas)
        {
            if (ReferenceEquals(delta.Outcome, node.Outcome) && Array.BinarySearch(delta.People, cell.Person) >= 0)
            {
                VectorMath.AddProduct(eta, Parameter(delta.Parameter), 1);
            }
        }

        // The spread is the regression's last parameter; a law that has none ignores what it is given.
        var last = amount.FirstParameter + amount.ParameterCount - 1;
        var logSpread = amount.Spread is null ? eta : logParameters[last] ??= Array.ConvertAll(Parameter(last), Math.Log);
        laws.AddLogDensity(sum, amount.Law, node.Outcome.Coding.Modelled(value), eta, Parameter(last), logSpread);
    }

    private void SetLinearPredictor(Regression regression, int person)
    {
        Array.Clear(eta);
        for (var t = 0; t < regression.Terms.Count; t++)
        {
            var (term, coefficient) = (regression.Terms[t], Parameter(regression.FirstParameter + t));
            if (term.Parent is not { } parent)
            {
                VectorMath.AddProduct(eta, coefficient, term.Covariate![person] - term.Centre);
            }
            else if (arm.Nodes[parent].IsMissing(person))
            {
                VectorMath.AddProduct(eta, coefficient, ImputedPredictor(new Cell(parent, person)), term.Centre);
            }
            else
            {
                VectorMath.AddProduct(eta, coefficient, arm.Nodes[parent].Outcome.Coding.Predictor(arm.Nodes[parent].Values[person]) - term.Centre);
            }
        }
    }

    // The padding repeats the last draw.
    private double[] Parameter(int parameter)
    {
        if (parameters[parameter] is not { } values)
        {
            values = parameters[parameter] = new double[padded];
            for (var d = 0; d < padded; d++)
            {
                values[d] = draws.Parameter(parameter, Math.Min(d, draws.Count - 1));
            }
        }

        return values;
    }

    private double[] ImputedPredictor(Cell cell)
    {
        var predictor = predictors[cell.Node] ??= new double[padded];
        if (predictorsOf[cell.Node] != cell.Person)
        {
            predictorsOf[cell.Node] = cell.Person;
            var (coding, values) = (arm.Nodes[cell.Node].Outcome.Coding, draws.Imputed(cell)!);
            for (var d = 0; d < values.Length; d++)
            {
                predictor[d] = coding.Predictor(values[d]);
            }
        }

        return predictor;
    }
}
