using GpuCea.Completed;
using GpuCea.Models.Analyses;

namespace GpuCea.Economics;

/// <summary>
/// The intraclass correlation of a total: by one-way analysis of variance within arms, averaged over data sets.
/// </summary>
internal sealed record Intraclass(Quantity Quantity, double Correlation)
{
    private const int DataSets = 100;

    /// <summary>Of cost and of effect; none without clusters.</summary>
    public static List<Intraclass> Of(CompletedData data, EconomicsSpec question)
    {
        var trial = data.Trial;
        if (trial.Clusters is not { } clusters)
        {
            return [];
        }

        int[] sets = [.. Enumerable.Range(0, DataSets).Select(set => set * data.Count / DataSets).Distinct()];
        var people = new Cohort(trial, question).People;
        T[] Own<T>(T[] byPerson) => Array.ConvertAll(people, person => byPerson[person]);
        Intraclass OfTotal(Total total) =>
            new(
                total.Mean,
                Totals(data, total, sets).Average(totals => Of(Own(totals), Own(trial.ArmOf), Own(clusters.LevelOf)))
            );
        return [OfTotal(Total.Cost(trial, question)), OfTotal(Total.Benefit(trial, question))];
    }

    /// <summary>It can fall below 0 by chance.</summary>
    public static double Of(double[] totals, int[] armOf, int[] clusterOf)
    {
        double between = 0;
        double within = 0;
        double sizes = 0;
        var groups = 0;
        var arms = Enumerable.Range(0, totals.Length).GroupBy(person => armOf[person]).ToList();
        foreach (var arm in arms)
        {
            var mean = arm.Average(person => totals[person]);
            foreach (var cluster in arm.GroupBy(person => clusterOf[person], person => totals[person]))
            {
                var (count, own) = (cluster.Count(), cluster.Average());
                between += count * (own - mean) * (own - mean);
                within += cluster.Sum(value => (value - own) * (value - own));
                sizes = sizes + count - (double)count * count / arm.Count();
                groups++;
            }
        }

        var meanSquareBetween = between / (groups - arms.Count);
        var meanSquareWithin = within / (totals.Length - groups);
        var size = sizes / (groups - arms.Count);
        return (meanSquareBetween - meanSquareWithin) / (meanSquareBetween + (size - 1) * meanSquareWithin);
    }

    // By data set and person of the trial.
    private static double[][] Totals(CompletedData data, Total total, int[] sets)
    {
        var totals = Array.ConvertAll(sets, _ => new double[data.Trial.ArmOf.Length]);
        foreach (var (arm, imputed) in data.Cells.Arms.Zip(data.Arms))
        {
            foreach (var (visit, cells) in arm.Visits.Zip(arm.CellNumbers()))
            {
                var weights = total.Weights(arm.People, visit.At);
                foreach (var (person, weight) in weights.Index().Where(each => each.Item != 0))
                {
                    for (var s = 0; s < sets.Length; s++)
                    {
                        var value = visit.IsMissing(person)
                            ? imputed.Cells[cells[person]][sets[s]]
                            : visit.Values[person];
                        totals[s][arm.People[person]] += weight * value;
                    }
                }
            }
        }

        return totals;
    }
}
