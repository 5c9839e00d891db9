using System.Numerics;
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
    public static ShiftEffect Of(ShiftRule rule, ModelGraph model, Imputations imputations, BaselineAdjustment baseline)
    {
        var (arm, imputed, draws) = (model.Arms[rule.Arm], imputations.Arms[rule.Arm], imputations.Draws.Length);
        var effect = new ShiftEffect(new float[draws], new float[draws], new float[draws], new double[arm.Nodes.Count]);
        var (sums, x, index) = (new float[draws], new float[draws], 0);
        for (var n = 0; n < arm.Nodes.Count; n++)
        {
            var node = arm.Nodes[n];
            if (!rule.Moves(node, model))
            {
                index += node.Values.Count(double.IsNaN);
                continue;
            }

            Array.Clear(sums);
            foreach (var person in Enumerable.Range(0, arm.People.Length).Where(node.IsMissing))
            {
                baseline.Baseline(rule.Arm, person, x);
                effect.AddCell(rule, imputed.Cells[index++], imputed.Weights[person], x, baseline.Mean[rule.Arm], (float)node.Weight, sums);
            }

            Series.Add(effect.PlainMean, (float)(node.Weight / arm.People.Length), sums);
            effect.NodeTotals[n] = sums.Average();
        }

        Series.Multiply(effect.WeightedMean, baseline.InverseWeight[rule.Arm]);
        Series.Multiply(effect.Slope, baseline.InverseSpread);
        return effect;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddCell(ShiftRule rule, float[] values, float[] w, float[] x, float[] mean, float share, float[] sums)
    {
        var (weighted, crossed) = (WeightedMean, Slope);
        var (stretch, add, lowest, highest) = (Lanes(rule.Factor - 1), Lanes(rule.Add), Lanes(rule.Lowest), Lanes(rule.Highest));
        for (var d = 0; d < values.Length; d += Vector<float>.Count)
        {
            // ShiftRule.Apply(v) − v, with the limits taken relative to v so that no digits cancel.
            var v = values.At(d);
            var (down, up) = (Vector.MinNative(lowest - v, Vector<float>.Zero), Vector.MaxNative(highest - v, Vector<float>.Zero));
            var change = Vector.MinNative(Vector.MaxNative(stretch * Vector.Abs(v) + add, down), up);
            var counted = w.At(d) * share * change;
            sums.Put(d, sums.At(d) + change);
            weighted.Put(d, weighted.At(d) + counted);
            crossed.Put(d, crossed.At(d) + counted * (x.At(d) - mean.At(d)));
        }
    }

    private static Vector<float> Lanes(double value) => new((float)value);
}
