using GpuCea.Bench.Simulation;
using GpuCea.Economics;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;
using GpuCea.Sampling;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace GpuCea.Bench.Coverage;

/// <summary>An increment's estimate and 95% interval. The median differs from the mean only for a posterior.</summary>
internal readonly record struct Estimate(double Mean, double Median, double Lower, double Upper)
{
    public static Estimate None { get; } = new(double.NaN, double.NaN, double.NaN, double.NaN);
}

/// <summary>The ways of estimating incremental cost and QALYs that the coverage study compares.</summary>
internal static class Estimators
{
    public const int EnoughEss = 200;

    /// <summary>Each person's cost and QALYs, with their baselines; NaN where a part is missing.</summary>
    public static (double[] Total, double[] Baseline)[] Totals(SimulatedTrial design, Trial trial)
    {
        var (costs, utilities) = (VisitCosts(design, trial), trial.Outcomes[SimulatedTrial.Utility]);
        var therapy = trial.Outcomes[SimulatedTrial.Therapy][0];
        double Area(int p) => Enumerable.Range(1, design.Visits - 1).Sum(v => (utilities[v - 1][p] + utilities[v][p]) / 2 * (trial.Months[v] - trial.Months[v - 1]) / 12);
        return
        [
            ([.. therapy.Select((once, person) => once + costs.Skip(1).Sum(visit => visit[person]))], costs[0]),
            ([.. therapy.Select((_, person) => Area(person))], utilities[0]),
        ];
    }

    /// <summary>Least squares on arm and baseline, among the people with every cell observed.</summary>
    public static Estimate[] CompleteCases(SimulatedTrial design, Trial trial)
    {
        var totals = Totals(design, trial);
        return Array.ConvertAll(totals, total => Ancova(trial, total, person => totals.All(other => !double.IsNaN(other.Total[person] + other.Baseline[person]))));
    }

    /// <summary>Missing items count as no use. Nobody takes a missing utility for 0, so QALYs come from those who have them all.</summary>
    public static Estimate[] Zeros(SimulatedTrial design, Trial trial)
    {
        var filled = trial.Outcomes.ToDictionary(
            outcome => outcome.Key,
            outcome => outcome.Key == SimulatedTrial.Utility ? outcome.Value : [.. outcome.Value.Select(cells => Array.ConvertAll(cells, cell => double.IsNaN(cell) ? 0 : cell))]);
        return Array.ConvertAll(Totals(design, trial with { Outcomes = filled }), total => Ancova(trial, total, person => !double.IsNaN(total.Total[person])));
    }

    /// <summary>The trial and analysis with one item, the visit's total cost, which is missing if any part of it is.</summary>
    public static (Trial Trial, Analysis Analysis) AsTotals(SimulatedTrial design, Trial trial, Analysis analysis) =>
    (
        trial with { Outcomes = new Dictionary<string, double[][]>(trial.Outcomes) { ["total"] = VisitCosts(design, trial) } },
        analysis with { Costs = [new CostSpec("total") { Covariates = analysis.Costs[0].Covariates }, .. analysis.Costs.Where(cost => cost.Once)] }
    );

    /// <summary>Incremental cost and QALYs under each estimand in turn; none if the model is refused.</summary>
    public static (Estimate[] Estimates, bool Mixed) Fit(Trial trial, Analysis analysis, SamplerSettings settings)
    {
        try
        {
            var model = GraphBuilder.Build(trial, analysis);
            var estimator = new Estimator(trial, model, analysis.Economics, settings.Seed);
            var posterior = Sampler.Sample(new SamplingJob(model, estimator), settings, null, CancellationToken.None);
            var increments = Estimates.Of(estimator, posterior).Estimands.Where(e => e.Name.Quantity is Quantity.IncCost or Quantity.IncQaly).OrderBy(e => (e.Name.Estimand, e.Name.Quantity)).ToList();
            return ([.. increments.Select(e => new Estimate(e.Summary.Mean, e.Summary.Median, e.Summary.Lower, e.Summary.Upper))], increments.TrueForAll(e => e.Summary.EssBulk >= EnoughEss));
        }
        catch (InputException)
        {
            return ([.. Enumerable.Repeat(Estimate.None, 2 * Enum.GetValues<Estimand>().Length)], false);
        }
    }

    private static double[][] VisitCosts(SimulatedTrial design, Trial trial)
    {
        var items = design.RepeatedItems.Select(item => (Cells: trial.Outcomes[item.Name], Price: item.UnitCost ?? 1)).ToList();
        return [.. trial.Months.Select((_, visit) => trial.ArmOf.Select((_, person) => items.Sum(item => item.Price * item.Cells[visit][person])).ToArray())];
    }

    private static Estimate Ancova(Trial trial, (double[] Total, double[] Baseline) outcome, Func<int, bool> included)
    {
        var people = Enumerable.Range(0, trial.ArmOf.Length).Where(included).ToList();
        if (people.CountBy(person => trial.ArmOf[person]).Count(arm => arm.Value >= 3) < 2)
        {
            return Estimate.None;
        }

        var x = Matrix<double>.Build.DenseOfRowArrays(people.Select(person => new[] { 1, trial.ArmOf[person], outcome.Baseline[person] }));
        var y = Vector<double>.Build.DenseOfEnumerable(people.Select(person => outcome.Total[person]));
        var inverse = x.TransposeThisAndMultiply(x).Inverse();
        var coefficients = inverse * x.TransposeThisAndMultiply(y);
        var freedom = people.Count - x.ColumnCount;
        var reach = StudentT.InvCDF(0, 1, freedom, 0.975) * (y - x * coefficients).L2Norm() * Math.Sqrt(inverse[1, 1] / freedom);
        return new Estimate(coefficients[1], coefficients[1], coefficients[1] - reach, coefficients[1] + reach);
    }
}
