using GpuCea.Bench.Simulation;
using MathNet.Numerics.Random;
using MathNet.Numerics.Statistics;

namespace GpuCea.Bench.Coverage;

/// <summary>A figure from the study, with its Monte Carlo standard error.</summary>
internal readonly record struct Measured(double Value, double Error)
{
    public static Measured None { get; } = new(double.NaN, double.NaN);

    public static Measured Mean(IEnumerable<double> values)
    {
        var statistics = new RunningStatistics(values);
        return new(statistics.Mean, statistics.StandardDeviation / Math.Sqrt(statistics.Count));
    }

    /// <summary>The ratio of two means over the same trials, by the delta method.</summary>
    public static Measured Ratio(IReadOnlyList<(double Over, double Under)> pairs)
    {
        var (over, under) = (pairs.Select(pair => pair.Over).Mean(), pairs.Select(pair => pair.Under).Mean());
        var error = Mean(pairs.Select(pair => pair.Over / over - pair.Under / under)).Error;
        return new(over / under, over / under * error);
    }

    /// <summary>The plain average of independent figures, leaving out those that there are not.</summary>
    public static Measured Average(IEnumerable<Measured> figures)
    {
        var known = figures.Where(figure => !double.IsNaN(figure.Value)).ToList();
        var error = Math.Sqrt(known.Sum(figure => figure.Error * figure.Error)) / known.Count;
        return new(known.Select(figure => figure.Value).Mean(), error);
    }

    public Measured Root() => new(Math.Sqrt(Value), Error / 2 / Math.Sqrt(Value));

    public string Text(string format) =>
        double.IsNaN(Value) ? "" : $"{Value.ToString(format, null)} ± {Error.ToString(format, null)}";
}

/// <summary>One method's estimate of one increment in one trial, beside what it should have been.</summary>
/// <param name="Estimate">The estimate.</param>
/// <param name="Full">What the same trial gives with nothing missing, which is itself unbiased.</param>
/// <param name="Truth">The population's increment; NaN where there is no population.</param>
internal sealed record Score(Estimate Estimate, double Full, double Truth)
{
    // 2/α, for a 95% interval (Gneiting and Raftery 2007).
    private const double PenaltyPerMiss = 40;

    public double Gap => Estimate.Mean - Full;

    public double Width => Estimate.Upper - Estimate.Lower;

    /// <summary>100 or 0.</summary>
    public double Covered => double.IsNaN(Truth) ? double.NaN : Miss > 0 ? 0 : 100;

    public double IntervalScore => Width + PenaltyPerMiss * Miss;

    private double Miss => Math.Max(Math.Max(Estimate.Lower - Truth, Truth - Estimate.Upper), 0);
}

/// <summary>Scores the study's replicates. Two methods are compared only on the trials that both have analysed.</summary>
internal sealed class Scores(string folder, IReadOnlyList<Condition> conditions)
{
    private readonly Dictionary<(string Source, int Percent, int Replicate), Estimate[]> full = [];
    private readonly Dictionary<string, double[]> truths = [];

    public IReadOnlyList<Condition> Conditions => conditions;

    /// <summary>The root mean square gap from the nothing-missing estimate: one method's over another's.</summary>
    public static Measured DistanceRatio(IEnumerable<(Score Over, Score Under)> pairs) =>
        Ratio(pairs, score => score.Gap * score.Gap).Root();

    public static Measured Ratio(IEnumerable<(Score Over, Score Under)> pairs, Func<Score, double> figure) =>
        Measured.Ratio([.. pairs.Select(pair => (figure(pair.Over), figure(pair.Under)))]);

    /// <summary>By replicate.</summary>
    public Dictionary<int, Score> Of(Condition condition, int quantity, int estimand = 0)
    {
        Score Scored(int replicate, Estimate estimate) =>
            new(estimate, NothingMissing(condition, replicate)[quantity].Mean, Truth(condition.Source)[quantity]);
        return condition.Estimates(estimand, quantity).ToDictionary(each => each.Key, each => Scored(each.Key, each.Value));
    }

    /// <summary>The headline estimand under a condition, and under another method on the same trials.</summary>
    public IEnumerable<(Score Over, Score Under)> Pairs(Condition condition, string method, int quantity)
    {
        var other = conditions.FirstOrDefault(each =>
            (each.Source, each.Percent, each.Method) == (condition.Source, condition.Percent, method)
        );
        var theirs = other is null ? [] : Of(other, quantity);
        return from own in Of(condition, quantity)
            where theirs.ContainsKey(own.Key)
            select (own.Value, theirs[own.Key]);
    }

    private Estimate[] NothingMissing(Condition condition, int replicate)
    {
        var (source, key) = (condition.Source, (condition.Source.Name, condition.Percent, replicate));
        return full.TryGetValue(key, out var known)
            ? known
            : full[key] = Estimators.CompleteCases(source.Design, source.Draw(key.Percent, replicate).Complete).Estimates;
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
