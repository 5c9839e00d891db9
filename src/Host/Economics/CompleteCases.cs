using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;

namespace GpuCea.Economics;

/// <summary>The analysis of only those people who have every outcome at every visit, by the Bayesian bootstrap.</summary>
/// <param name="People">By arm, how many they are.</param>
/// <param name="Results">Null where an arm has too few.</param>
internal sealed record CompleteCases(int[] People, CostEffectiveness? Results)
{
    public const int FewestPeople = 3;
    private const int Resamples = 4000;

    /// <summary>With nothing to impute, the <see cref="Estimand.Model"/> estimand is taken as the unadjusted one.</summary>
    public static CompleteCases Of(ModelGraph model, Estimand estimand)
    {
        int[][] people = [.. model.Arms.Select(arm => Enumerable.Range(0, arm.People.Length).Where(p => !arm.Nodes.Any(node => node.IsMissing(p))).ToArray())];
        var counts = Array.ConvertAll(people, arm => arm.Length);
        if (counts.Min() < FewestPeople)
        {
            return new CompleteCases(counts, null);
        }

        var (costs, qalys) = (new Totals(model, people, utility: false), new Totals(model, people, utility: true));
        var (random, weights) = (new Random(1), Array.ConvertAll(counts, count => new double[count]));
        for (var draw = 0; draw < Resamples; draw++)
        {
            foreach (var arm in weights)
            {
                for (var person = 0; person < arm.Length; person++)
                {
                    arm[person] = -Math.Log(1 - random.NextDouble());
                }
            }

            costs.Draw(draw, weights, estimand is Estimand.Adjusted);
            qalys.Draw(draw, weights, estimand is Estimand.Adjusted);
        }

        return new CompleteCases(counts, new CostEffectiveness([.. model.Arms.Select((arm, a) => new ArmDraws(arm.Name, costs.Means[a], qalys.Means[a]))]));
    }

    // Each person's total cost or QALYs, y, and its baseline, x, centred so that a constant x is exactly 0.
    private sealed class Totals
    {
        private readonly double[][] ys;
        private readonly double[][] xs;

        public Totals(ModelGraph model, int[][] people, bool utility)
        {
            double[][] Sum(Func<Node, double> weight) =>
                [.. model.Arms.Select((arm, a) => Array.ConvertAll(people[a], p => arm.Nodes.Where(n => n.Outcome.IsUtility == utility).Sum(n => weight(n) * n.Values[p])))];

            ys = Sum(node => node.Weight);
            var baselines = Sum(node => node.IsBaseline ? 1 : 0);
            xs = Array.ConvertAll(baselines, arm => Array.ConvertAll(arm, x => x - baselines[0][0]));
            BaselineVaries = Array.Exists(xs, arm => Array.Exists(arm, x => x != arm[0]));
            Means = Array.ConvertAll(people, _ => new float[Resamples]);
        }

        public float[][] Means { get; }

        private bool BaselineVaries { get; }

        public void Draw(int draw, double[][] weights, bool adjust)
        {
            var (meanX, meanY) = (new double[ys.Length], new double[ys.Length]);
            var (xx, xy, trialX, trialWeight) = (0.0, 0.0, 0.0, 0.0);
            for (var arm = 0; arm < ys.Length; arm++)
            {
                var (w, x, y, total) = (weights[arm], xs[arm], ys[arm], 0.0);
                for (var p = 0; p < w.Length; p++)
                {
                    (total, meanX[arm], meanY[arm]) = (total + w[p], meanX[arm] + w[p] * x[p], meanY[arm] + w[p] * y[p]);
                    (xx, xy) = (xx + w[p] * x[p] * x[p], xy + w[p] * x[p] * y[p]);
                }

                (trialX, trialWeight) = (trialX + meanX[arm], trialWeight + total);
                (meanX[arm], meanY[arm]) = (meanX[arm] / total, meanY[arm] / total);
                (xx, xy) = (xx - total * meanX[arm] * meanX[arm], xy - total * meanX[arm] * meanY[arm]);
            }

            var slope = adjust && BaselineVaries && xx > 0 ? xy / xx : 0;
            for (var arm = 0; arm < ys.Length; arm++)
            {
                Means[arm][draw] = (float)(meanY[arm] - slope * (meanX[arm] - trialX / trialWeight));
            }
        }
    }
}
