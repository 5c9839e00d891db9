using System.Runtime.CompilerServices;
using GpuCea.Models.Graph;

namespace GpuCea.Checks;

/// <summary>
/// Some people's predictors in a hurdle's or an amount's regression, with what was observed worked out once. It gives
/// <see cref="CompletedArm.LinearPredictor"/> under draws that leave the observed cells as they are.
/// </summary>
internal sealed class DesignRows
{
    private readonly Regression regression;
    private readonly int[] people;
    private readonly double[] known;
    private readonly List<Imputed> imputed = [];

    public DesignRows(ArmGraph arm, Regression regression, int[] people)
    {
        (this.regression, this.people) = (regression, people);
        Term[] terms = [.. regression.Terms];
        known = new double[people.Length * terms.Length];
        for (var t = 0; t < terms.Length; t++)
        {
            for (var row = 0; row < people.Length; row++)
            {
                known[row * terms.Length + t] = terms[t].KnownPart(arm.Nodes, people[row]);
                foreach (var parent in terms[t].Parents)
                {
                    if (arm.Nodes[parent.Node].IsMissing(people[row]))
                    {
                        imputed.Add(new Imputed(row, t, parent));
                    }
                }
            }
        }
    }

    /// <summary>Fills in each person's η.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Predict(CompletedArm completed, double[] etas)
    {
        var coefficients = completed.Parameters.AsSpan(regression.FirstParameter, regression.Terms.Count);
        for (var row = 0; row < people.Length; row++)
        {
            var x = known.AsSpan(row * coefficients.Length, coefficients.Length);
            var eta = regression.LogExposure?[people[row]] ?? 0;
            for (var t = 0; t < x.Length; t++)
            {
                eta += coefficients[t] * x[t];
            }

            etas[row] = regression.Clusters is { } clusters
                ? eta + completed.Parameters[regression.ClusterSd + 1 + clusters.Of[people[row]]]
                : eta;
        }

        foreach (var (row, term, parent) in imputed)
        {
            var form = completed.Predictor(new Cell(parent.Node, people[row]));
            etas[row] += coefficients[term] * parent.Weight * (form - parent.Centre);
        }
    }

    private sealed record Imputed(int Row, int Term, Parent Parent);
}
