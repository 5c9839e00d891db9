using System.Runtime.CompilerServices;
using GpuCea.Models.Graph;
using GpuCea.Sampling;

namespace GpuCea.Shifts;

/// <summary>
/// What one rule adds to its arm, draw by draw, where δ is the change in a person's total. Every estimand is linear in the totals,
/// so the effects of several rules add up.
/// </summary>
/// <param name="PlainMean">Σδ / n, which moves the model estimand.</param>
/// <param name="WeightedMean">Σwδ / Σw.</param>
/// <param name="Slope">The change in the pooled slope on the baseline x: Σw(x − x̄)δ / Σw(x − x̄)².</param>
/// <param name="NodeTotals">By node, the posterior mean of the change in the sum of its imputed values.</param>
internal sealed record ShiftEffect(float[] PlainMean, float[] WeightedMean, float[] Slope, double[] NodeTotals)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ShiftEffect Of(ShiftRule rule, ModelGraph model, Imputations imputations, BaselineAdjustment baseline)
    {
        var (arm, imputed, draws) = (model.Arms[rule.Arm], imputations.Arms[rule.Arm], imputations.Draws.Length);
        var (plain, weighted, crossed, x) = (new double[draws], new double[draws], new double[draws], new double[draws]);
        var (mean, totals, index) = (baseline.Mean[rule.Arm], new double[arm.Nodes.Count], -1);
        foreach (var cell in arm.MissingCells)
        {
            index++;
            if (!rule.Moves(arm.Nodes[cell.Node], model))
            {
                continue;
            }

            baseline.Baseline(rule.Arm, cell.Person, x);
            var (values, w, share, sum) = (imputed.Cells[index], imputed.Weights[cell.Person], arm.Nodes[cell.Node].Weight, 0.0);
            for (var d = 0; d < draws; d++)
            {
                var change = rule.Apply(values[d]) - values[d];
                sum += change;
                plain[d] += share * change;
                weighted[d] += w[d] * share * change;
                crossed[d] += w[d] * share * change * (x[d] - mean[d]);
            }

            totals[cell.Node] += sum / draws;
        }

        var effect = new ShiftEffect(new float[draws], new float[draws], new float[draws], totals);
        for (var d = 0; d < draws; d++)
        {
            effect.PlainMean[d] = (float)(plain[d] / arm.People.Length);
            effect.WeightedMean[d] = (float)(weighted[d] / baseline.TotalWeight[rule.Arm][d]);
            effect.Slope[d] = (float)(crossed[d] * baseline.InverseSpread[d]);
        }

        return effect;
    }
}
