using GpuCea.Models.Graph.Variants;

namespace GpuCea.Bench.Coverage;

/// <summary>
/// Prints the study's summary: the recommended variant on each source, over all shares missing together, beside
/// pooled and the mice that came nearest.
/// </summary>
internal sealed class Comparison(Scores scores)
{
    private static readonly string[] Headings =
    [
        "coverage",
        "pooled's",
        "distance ÷ pooled's",
        "interval score ÷ pooled's",
        "distance ÷ best mice's",
        "interval score ÷ best mice's",
    ];

    private const int Coverages = 2;

    public void Print()
    {
        var sources = scores
            .Conditions.Where(condition => condition.Method == Variant.Recommended.Name)
            .GroupBy(condition => condition.Source)
            .ToList();
        foreach (var (quantity, name) in Condition.Quantities.Index().Where(_ => sources.Count > 0))
        {
            var table = new MarkdownTable(
                $"{name} under {Variant.Recommended.Name}",
                ["source", "trials", .. Headings]
            );
            var rows = sources.ToDictionary(source => source.Key, source => Figures([.. source], quantity));
            foreach (var source in sources)
            {
                var trials = source.Sum(condition => condition.Estimates(0, quantity).Count);
                table.Row([source.Key.Name, trials, .. Texts(rows[source.Key])]);
            }

            var compared = rows.Where(row => !TrialSource.Designs.Contains(row.Key)).Select(row => row.Value).ToList();
            var averages = Headings.Select((_, column) => Measured.Average(compared.Select(row => row[column])));
            table.Row(["average, without the designs", "", .. Texts(averages)]);
        }
    }

    private static IEnumerable<string> Texts(IEnumerable<Measured> figures) =>
        figures.Select((figure, column) => figure.Text(column < Coverages ? "0.0" : "0.000"));

    // The best mice is chosen afresh for each source and figure, which favours it. In a resampled real trial an
    // observed twin gives a hidden value away, so distances are taken from the trial as it stands.
    private Measured[] Figures(List<Condition> own, int quantity)
    {
        List<(Score Over, Score Under)> Beside(string method) =>
            [.. own.SelectMany(condition => scores.Pairs(condition, method, quantity))];
        Measured Distance(string method) =>
            own[0].Source.Design is RealTrial { IsResampled: true }
                ? Measured.None
                : Score.DistanceRatio(Beside(method));
        Measured IntervalScore(string method) => Score.Ratio(Beside(method), score => score.IntervalScore);
        Measured OverBestMice(Func<string, Measured> ratio) => Condition.Mices.Select(ratio).MaxBy(each => each.Value);
        var pooled = Variant.Pooled.Name;
        return
        [
            Measured.Mean(
                own.SelectMany(condition => scores.Of(condition, quantity).Values).Select(each => each.Covered)
            ),
            Measured.Mean(Beside(pooled).Select(pair => pair.Under.Covered)),
            Distance(pooled),
            IntervalScore(pooled),
            OverBestMice(Distance),
            OverBestMice(IntervalScore),
        ];
    }
}
