using System.Globalization;
using GpuCea.Models.Graph.Variants;
using GpuCea.Storage;
using MathNet.Numerics.Statistics;

namespace GpuCea.Bench.Coverage;

/// <summary>The coverage study's full table: a row for each condition, estimand and increment.</summary>
internal sealed class Performance(Scores scores)
{
    private const double WidthInSds = 3.92;

    private static readonly string[] OfTrials =
    [
        "trials",
        "failed",
        "unmixed",
        "tail_warnings",
        "other_doubts",
        "seconds",
        "truth",
        "coverage",
        "coverage_mcse",
        "width",
        "interval_score",
    ];

    // Of the headline estimand alone. A ratio is the recommended variant's figure over this method's.
    private static readonly string[] OfHeadline =
    [
        "bias_in_se",
        "bias_mcse",
        "distance",
        "farthest_in_se",
        "paired_trials",
        "distance_ratio",
        "distance_ratio_mcse",
        "score_ratio",
        "score_ratio_mcse",
        "width_ratio",
    ];

    public void Write(string path)
    {
        File.Delete(path);
        using var table = new CsvTable(
            path,
            ["simulator", "missing", "method", "estimand", "quantity", .. OfTrials, .. OfHeadline]
        );
        var rows =
            from condition in scores.Conditions
            from estimand in Condition.Estimands.Index()
            from quantity in Condition.Quantities.Index()
            select (condition, estimand, quantity);
        foreach (var (condition, estimand, quantity) in rows)
        {
            if (scores.Of(condition, quantity.Index, estimand.Index).Values.ToList() is not { Count: > 0 } own)
            {
                continue;
            }

            table.Add(condition.Source.Name).Add(condition.Percent).Add(condition.Method);
            table.Add(estimand.Item).Add(quantity.Item);
            var headline =
                estimand.Index == 0 ? Nearness(condition, quantity.Index, own) : OfHeadline.Select(_ => double.NaN);
            foreach (var figure in Coverage(condition, own).Concat(headline))
            {
                table.Add(double.Parse($"{figure:G4}", CultureInfo.CurrentCulture));
            }

            table.EndRow();
        }
    }

    private static double[] Coverage(Condition condition, List<Score> own)
    {
        var (rows, coverage) = (condition.Log.Rows.Values, Measured.Mean(own.Select(score => score.Covered)));
        return
        [
            own.Count,
            rows.Count() - own.Count,
            rows.Count(row => row[Condition.Mixed] == 0),
            rows.Sum(row => row[Condition.TailWarning]),
            rows.Sum(row => row[Condition.OtherDoubt]),
            rows.Select(row => row[Condition.Seconds]).Median(),
            own[0].Truth,
            coverage.Value,
            coverage.Error,
            own.Select(score => score.Width).Median(),
            own.Average(score => score.IntervalScore),
        ];
    }

    private double[] Nearness(Condition condition, int quantity, List<Score> own)
    {
        var se = own.Select(score => score.Width).Median() / WidthInSds;
        var bias = Measured.Mean(own.Select(score => score.Gap / se));
        var pairs = scores
            .Pairs(condition, Variant.Recommended.Name, quantity)
            .Where(_ => condition.Method != Variant.Recommended.Name)
            .Select(pair => (Over: pair.Under, Under: pair.Over))
            .ToList();
        var (distance, score) = (Score.DistanceRatio(pairs), Score.Ratio(pairs, each => each.IntervalScore));
        return
        [
            bias.Value,
            bias.Error,
            own.Select(each => each.Gap).RootMeanSquare(),
            own.Max(each => Math.Abs(each.Gap)) / se,
            pairs.Count,
            distance.Value,
            distance.Error,
            score.Value,
            score.Error,
            pairs.Select(pair => pair.Over.Width / pair.Under.Width).Median(),
        ];
    }
}
