using System.Runtime.CompilerServices;
using GpuCea.Models.Graph;
using GpuCea.Sampling;

namespace GpuCea.Shifts;

/// <summary>
/// Draw by draw, the parts of the weighted estimands that no shift changes, since they depend only on the bootstrap weights w
/// and the baseline x: the utility for QALYs, and the sum of the items for cost.
/// </summary>
internal sealed class BaselineAdjustment
{
    private readonly double[][] observed;
    private readonly List<float[]>?[][] imputed;

    public BaselineAdjustment(ModelGraph model, Imputations imputations, bool ofUtility)
    {
        var (arms, draws) = (model.Arms.Count, imputations.Draws.Length);
        observed = [.. model.Arms.Select(arm => new double[arm.People.Length])];
        imputed = [.. model.Arms.Select(arm => new List<float[]>?[arm.People.Length])];
        double[][] weights = [.. model.Arms.Select(_ => new double[draws])], sums = [.. model.Arms.Select(_ => new double[draws])];
        var (squares, x) = (new double[draws], new float[draws]);
        for (var a = 0; a < arms; a++)
        {
            Gather(model.Arms[a], imputations.Arms[a], ofUtility, observed[a], imputed[a]);
            for (var person = 0; person < observed[a].Length; person++)
            {
                Baseline(a, person, x);
                Accumulate(imputations.Arms[a].Weights[person], x, weights[a], sums[a], squares);
            }
        }

        float[][] ByArm() => [.. model.Arms.Select(_ => new float[draws])];
        (InverseWeight, Mean, Imbalance, InverseSpread) = (ByArm(), ByArm(), ByArm(), new float[draws]);
        for (var d = 0; d < draws; d++)
        {
            var (weight, sum, within) = (0.0, 0.0, squares[d]);
            for (var a = 0; a < arms; a++)
            {
                (weight, sum, within) = (weight + weights[a][d], sum + sums[a][d], within - sums[a][d] * sums[a][d] / weights[a][d]);
            }

            InverseSpread[d] = within > 1e-12 * squares[d] ? (float)(1 / within) : 0;
            for (var a = 0; a < arms; a++)
            {
                var mean = sums[a][d] / weights[a][d];
                (InverseWeight[a][d], Mean[a][d], Imbalance[a][d]) = ((float)(1 / weights[a][d]), (float)mean, (float)(mean - sum / weight));
            }
        }
    }

    /// <summary>By arm and draw, 1 / Σw.</summary>
    public float[][] InverseWeight { get; }

    /// <summary>By arm and draw, the weighted mean of x.</summary>
    public float[][] Mean { get; }

    /// <summary>By arm and draw, that mean less the whole trial's.</summary>
    public float[][] Imbalance { get; }

    /// <summary>By draw, 1 / Σ w (x − the arm's mean)² over all arms; 0 where x does not vary.</summary>
    public float[] InverseSpread { get; }

    /// <summary>Fills in one person's x in every draw.</summary>
    public void Baseline(int arm, int person, float[] x)
    {
        Array.Fill(x, (float)observed[arm][person]);
        imputed[arm][person]?.ForEach(cell => Series.Add(x, 1, cell));
    }

    private static void Gather(ArmGraph arm, ArmImputations imputations, bool ofUtility, double[] observed, List<float[]>?[] imputed)
    {
        bool Counts(Node node) => node.IsBaseline && node.Outcome.IsUtility == ofUtility;

        foreach (var node in arm.Nodes.Where(Counts))
        {
            for (var person = 0; person < observed.Length; person++)
            {
                observed[person] += node.IsMissing(person) ? 0 : node.Values[person];
            }
        }

        foreach (var (index, cell) in arm.MissingCells.Index().Where(entry => Counts(arm.Nodes[entry.Item.Node])))
        {
            (imputed[cell.Person] ??= []).Add(imputations.Cells[index]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Accumulate(float[] w, float[] x, double[] weights, double[] sums, double[] squares)
    {
        for (var d = 0; d < x.Length; d++)
        {
            weights[d] += w[d];
            sums[d] += (double)w[d] * x[d];
            squares[d] += (double)w[d] * x[d] * x[d];
        }
    }
}
