using GpuCea.Bench.Simulation;
using MathNet.Numerics.Random;

namespace GpuCea.Bench.Coverage;

/// <summary>Scores the study's replicates. Two methods are compared only on the trials that both have analysed.</summary>
internal sealed class Scores(string folder, IReadOnlyList<Condition> conditions)
{
    private readonly Dictionary<(string Source, int Percent, int Replicate), Estimate[]> full = [];
    private readonly Dictionary<string, double[]> truths = [];

    public IReadOnlyList<Condition> Conditions => conditions;

    /// <summary>By replicate.</summary>
    public Dictionary<int, Score> Of(Condition condition, int quantity, int estimand = 0)
    {
        Score Scored(int replicate, Estimate estimate) =>
            new(estimate, NothingMissing(condition, replicate)[quantity].Mean, Truth(condition.Source)[quantity]);
        return condition
            .Estimates(estimand, quantity)
            .ToDictionary(each => each.Key, each => Scored(each.Key, each.Value));
    }

    /// <summary>The headline estimand under a condition, and under another method on the same trials.</summary>
    public IEnumerable<(Score Over, Score Under)> Pairs(Condition condition, string method, int quantity)
    {
        var other = conditions.FirstOrDefault(each =>
            (each.Source, each.Percent, each.Method) == (condition.Source, condition.Percent, method)
        );
        var theirs = other is null ? [] : Of(other, quantity);
        var shared = Of(condition, quantity).Where(own => theirs.ContainsKey(own.Key));
        return shared.Select(own => (own.Value, theirs[own.Key]));
    }

    private Estimate[] NothingMissing(Condition condition, int replicate)
    {
        var (source, key) = (condition.Source, (condition.Source.Name, condition.Percent, replicate));
        return full.TryGetValue(key, out var known)
            ? known
            : full[key] = Estimators
                .CompleteCases(source.Design, source.Draw(key.Percent, replicate).Complete)
                .Estimates;
    }

    // The increments among 600,000 people.
    private double[] Truth(TrialSource source)
    {
        if (!source.Design.HasPopulation)
        {
            return [double.NaN, double.NaN];
        }

        if (!truths.TryGetValue(source.Name, out var truth))
        {
            var design = source.Design with { People = 12_000 };
            var batches = new ReplicateLog(folder, $"{source.Name}_truth", Condition.Quantities);
            double[] Increments(int batch) =>
                Array.ConvertAll(
                    Estimators.CompleteCases(design, design.Draw(new Xoshiro256StarStar(-batch))).Estimates,
                    estimate => estimate.Mean
                );
            var wanted = Enumerable.Range(1, 50).Except(batches.Rows.Keys).ToList();
            Parallel.ForEach(wanted, batch => batches.Add(batch, Increments(batch)));
            truth = [.. Condition.Quantities.Select((_, q) => batches.Rows.Values.Average(batch => batch[q]))];
            truths[source.Name] = truth;
        }

        return truth;
    }
}
