using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Tables;

namespace GpuCea.Sampling;

/// <summary>Combines the sums that each arm's chains kept into the three estimands, draw by draw.</summary>
internal static class Estimands
{
    private sealed record ArmSums(float[] Weight, float[] Y, float[] X, float[] XX, float[] XY, double Unit, double CentreY, double CentreX);

    public static List<(EstimandName Name, float[] Draws)> Of(ModelGraph model, IReadOnlyList<ArmChains> arms, int draws)
    {
        var (cost, qaly) = (Totals(model, arms, draws, utility: false), Totals(model, arms, draws, utility: true));
        var result = new List<(EstimandName, float[])>();
        foreach (var estimand in Enum.GetValues<Estimand>())
        {
            for (var arm = 0; arm < arms.Count; arm++)
            {
                void Add(Quantity quantity, double[][] totals, bool increment)
                {
                    var column = new float[totals[arm].Length];
                    for (var i = 0; i < column.Length; i++)
                    {
                        column[i] = (float)(totals[arm][i] - (increment ? totals[0][i] : 0));
                    }

                    result.Add((new EstimandName(estimand, model.Arms[arm].Name, quantity), column));
                }

                Add(Quantity.Cost, cost[estimand], increment: false);
                Add(Quantity.Qaly, qaly[estimand], increment: false);
                if (arm > 0)
                {
                    Add(Quantity.IncCost, cost[estimand], increment: true);
                    Add(Quantity.IncQaly, qaly[estimand], increment: true);
                }
            }
        }

        return result;
    }

    private static Dictionary<Estimand, double[][]> Totals(ModelGraph model, IReadOnlyList<ArmChains> arms, int draws, bool utility)
    {
        var sums = arms.Select(arm => SumsOf(arm, draws, utility)).ToArray();
        double[][] Empty() => Array.ConvertAll(sums, arm => new double[arm.Weight.Length]);
        var (unadjusted, adjusted, meanX) = (Empty(), Empty(), new double[sums.Length]);
        for (var i = 0; i < sums[0].Weight.Length; i++)
        {
            double weight = 0, weightedX = 0, withinXX = 0, withinXY = 0, rawXX = 0;
            for (var a = 0; a < sums.Length; a++)
            {
                var s = sums[a];
                double w = s.Weight[i], x = s.X[i] / w, y = s.Y[i] / w, square = s.Unit * s.Unit;
                (unadjusted[a][i], meanX[a]) = (s.CentreY + s.Unit * y, s.CentreX + s.Unit * x);
                (weight, weightedX) = (weight + w, weightedX + w * meanX[a]);
                (withinXX, withinXY, rawXX) = (withinXX + square * (s.XX[i] - w * x * x), withinXY + square * (s.XY[i] - w * x * y), rawXX + square * s.XX[i]);
            }

            // What is left of a baseline that does not vary is the rounding of float sums.
            var slope = withinXX > 1e-4 * rawXX ? withinXY / withinXX : 0;
            for (var a = 0; a < sums.Length; a++)
            {
                adjusted[a][i] = unadjusted[a][i] - slope * (meanX[a] - weightedX / weight);
            }
        }

        return new()
        {
            [Estimand.Adjusted] = adjusted,
            [Estimand.Unadjusted] = unadjusted,
            [Estimand.Model] = [.. arms.Select((arm, a) => MarginalMean(model.Arms[a], arm, draws, utility, sums[a].Weight.Length))],
        };
    }

    private static ArmSums SumsOf(ArmChains arm, int draws, bool utility)
    {
        var (first, centres) = (arm.Tables.Slots.Sums, arm.Tables.Centres);
        float[] Sum(int which) => arm.Column(first + (utility ? Sums.Qaly : Sums.Cost) + which, draws);
        var (unit, y, x) = utility ? (1, centres.Qaly, centres.BaselineUtility) : (centres.CostUnit, centres.Cost, centres.BaselineCost);
        return new ArmSums(arm.Column(first + Sums.Weight, draws), Sum(Sums.Y), Sum(Sums.X), Sum(Sums.XX), Sum(Sums.XY), unit, y, x);
    }

    private static double[] MarginalMean(ArmGraph graph, ArmChains arm, int draws, bool utility, int length)
    {
        var total = new double[length];
        for (var n = 0; n < graph.Nodes.Count; n++)
        {
            var node = graph.Nodes[n];
            if (node.Outcome.IsUtility == utility && node.Weight != 0)
            {
                var (means, coding, constant) = (arm.Column(arm.Tables.Slots.Means + n, draws), node.Outcome.Coding, node.IsConstant);
                for (var i = 0; i < length; i++)
                {
                    total[i] += node.Weight * (constant ? node.Constant : coding.Value(means[i]));
                }
            }
        }

        return total;
    }
}
