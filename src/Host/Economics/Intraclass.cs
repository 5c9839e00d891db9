using GpuCea.Sampling;

namespace GpuCea.Economics;

/// <summary>The intraclass correlation of a total: by one-way analysis of variance within arms, averaged over completed data sets.</summary>
internal sealed record Intraclass(Quantity Quantity, double Correlation)
{
    private const int DataSets = 100;

    /// <summary>Of cost and of effect; none without clusters.</summary>
    public static List<Intraclass> Of(Fit fit)
    {
        if (fit.Trial.Clusters is null)
        {
            return [];
        }

        var (stored, question) = (fit.Assumed(), fit.Analysis.Economics);
        int[] draws = [.. Enumerable.Range(0, DataSets).Select(set => set * stored.Draws.Length / DataSets).Distinct()];
        return
        [
            .. new[] { Total.Cost(fit.Trial, question), Total.Benefit(fit.Trial, question) }.Select(
                total => new Intraclass(
                    total.Mean,
                    Totals(fit, total, stored, draws)
                        .Average(totals => Of(totals, fit.Trial.ArmOf, fit.Trial.Clusters.LevelOf))
                )
            ),
        ];
    }

    /// <summary>It can fall below 0 by chance.</summary>
    public static double Of(double[] totals, int[] armOf, int[] clusterOf)
    {
        var (between, within, groups, size) = (0.0, 0.0, 0, 0.0);
        var arms = Enumerable.Range(0, totals.Length).GroupBy(person => armOf[person]).ToList();
        foreach (var arm in arms)
        {
            var mean = arm.Average(person => totals[person]);
            foreach (var cluster in arm.GroupBy(person => clusterOf[person], person => totals[person]))
            {
                var (count, own) = (cluster.Count(), cluster.Average());
                (between, within) = (
                    between + count * (own - mean) * (own - mean),
                    within + cluster.Sum(value => (value - own) * (value - own))
                );
                (groups, size) = (groups + 1, size + count - (double)count * count / arm.Count());
            }
        }

        (between, within, size) = (
            between / (groups - arms.Count),
            within / (totals.Length - groups),
            size / (groups - arms.Count)
        );
        return (between - within) / (between + (size - 1) * within);
    }

    private static double[][] Totals(Fit fit, Total total, Imputations stored, int[] draws)
    {
        var totals = Array.ConvertAll(draws, _ => new double[fit.Trial.ArmOf.Length]);
        foreach (var (arm, imputed) in fit.Model.Arms.Zip(stored.Arms))
        {
            foreach (var (node, cells) in arm.Nodes.Zip(arm.CellNumbers()))
            {
                foreach (var (person, weight) in total.Weights(arm, node).Index().Where(each => each.Item != 0))
                {
                    for (var d = 0; d < draws.Length; d++)
                    {
                        totals[d][arm.People[person]] +=
                            weight
                            * (node.IsMissing(person) ? imputed.Cells[cells[person]][draws[d]] : node.Values[person]);
                    }
                }
            }
        }

        return totals;
    }
}
