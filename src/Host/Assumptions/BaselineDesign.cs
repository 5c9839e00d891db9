using GpuCea.Models.Graph;
using GpuCea.Models.Trials;
using MathNet.Numerics.Statistics;

namespace GpuCea.Assumptions;

/// <summary>
/// What was known of each person of two arms at randomisation, as the rows of a regression: their
/// covariates, their baseline scores, their baseline costs in all, and one outcome's own baseline. A
/// missing value stands at its posterior mean.
/// </summary>
internal sealed class BaselineDesign
{
    private readonly (StoredArm Arm, int Person)[] people;
    private readonly IReadOnlyList<Node> nodes;
    private readonly List<double[]> shared = [];
    private readonly int[] scores;
    private readonly int ownCount;

    public BaselineDesign(Trial trial, IEnumerable<string> covariates, StoredArm own, StoredArm reference)
    {
        people = [.. new[] { own, reference }.SelectMany(arm => arm.Graph.People.Select((_, person) => (arm, person)))];
        nodes = own.Graph.Nodes;
        ownCount = own.Graph.People.Length;

        foreach (var column in covariates.SelectMany(trial.TermsOf))
        {
            shared.Add(Column((arm, person) => column.Values[arm.Graph.People[person]]));
        }

        int[] baseline = [.. Enumerable.Range(0, nodes.Count).Where(n => nodes[n].IsBaseline)];
        scores = Array.FindAll(baseline, n => nodes[n].Outcome.IsUtility || nodes[n].Outcome.IsMeasure);
        shared.AddRange(scores.Select(n => Column((arm, person) => arm.MeanValue(n, person))));

        // The square root keeps a few dear people from setting the slope.
        var costs = Array.FindAll(baseline, n => nodes[n].Outcome.IsCost);
        shared.Add(Column((arm, person) => Math.Sqrt(Math.Max(costs.Sum(n => arm.MeanValue(n, person)), 0))));
    }

    /// <summary>Each person's row: a 1, and then every column that varies, standardised over both arms.</summary>
    /// <param name="outcome">The outcome.</param>
    /// <param name="form">Gives its baseline value the scale of what is regressed on it.</param>
    public (double[][] Own, double[][] Reference) Rows(Outcome outcome, Func<Node, double, double> form)
    {
        var ownBaseline = Enumerable
            .Range(0, nodes.Count)
            .Where(n => nodes[n].Outcome == outcome && nodes[n].IsBaseline)
            .Except(scores);
        var columns = shared
            .Concat(ownBaseline.Select(n => Column((arm, person) => form(nodes[n], arm.MeanValue(n, person)))))
            .Where(column => column.Any(value => value != column[0]))
            .Select(Standardised)
            .ToList();
        double[][] rows = [.. people.Select((_, row) => columns.Select(column => column[row]).Prepend(1).ToArray())];
        return (rows[..ownCount], rows[ownCount..]);
    }

    private static double[] Standardised(double[] column)
    {
        var (mean, sd) = column.MeanStandardDeviation();
        return Array.ConvertAll(column, value => (value - mean) / sd);
    }

    private double[] Column(Func<StoredArm, int, double> value) =>
        Array.ConvertAll(people, each => value(each.Arm, each.Person));
}
