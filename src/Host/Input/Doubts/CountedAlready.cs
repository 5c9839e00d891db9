using GpuCea.Input.Drafts;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Doubts;

/// <summary>Finds the columns that are sums of the items, or parts of one, and so are counted twice, or would be.</summary>
internal sealed class CountedAlready(Evidence evidence)
{
    private readonly Models.Trials.Trial trial = evidence.Trial;

    /// <summary>The items that are worked out from other items.</summary>
    public IEnumerable<Suspicion> Twice()
    {
        const int MostItems = 40,
            FewestValues = 5;
        List<CostSpec> items = [.. evidence.Analysis.Costs];
        if (items.Count is < 2 or > MostItems)
        {
            yield break;
        }

        var sums = items.ToDictionary(item => item.Name, Sums);
        var cells = items
            .Where(item => !item.Once)
            .ToDictionary(item => item.Name, item => Stacked(trial.ValuesOf(item), evidence.VisitsOf(item)));
        foreach (
            var total in items
                .Where(item => item.Source.Log is null)
                .OrderByDescending(item => sums[item.Name].Where(double.IsFinite).Sum())
                .ToList()
        )
        {
            var values = total.Once ? sums : cells;
            var others = items.FindAll(item => item != total && values.ContainsKey(item.Name));
            var weights = values[total.Name].Distinct().Skip(FewestValues).Any()
                ? Drafts.Sums.Weights(values[total.Name], others.ConvertAll(item => values[item.Name]))
                : null;
            if (weights?.All(weight => weight is 0 or > 0.99) == true)
            {
                items.Remove(total);
                var parts = Spelling.List([
                    .. others.Where((_, place) => weights[place] > 0).Select(item => item.Name),
                ]);
                var message =
                    $"it can be worked out from {parts}, which the analysis has too. "
                    + "If it is their cost, that is counted twice: take its [[cost]] out.";
                yield return new(Codes.CountedTwice.At(evidence.PlaceOf(total), message).About(total.Section))
                {
                    Mend = analysis => analysis.WithoutItem(total.Name),
                };
            }
        }
    }

    public HashSet<SpareColumn> Among(List<SpareColumn> spare)
    {
        var items = evidence.Analysis.Costs;
        var repeated = spare.FindAll(column => !column.IsOnce && !column.Visits.Contains(SpareColumn.NoVisit));
        List<double[]> cells =
        [
            .. items.Where(item => !item.Once).Select(item => Stacked(trial.ValuesOf(item), evidence.VisitsOf(item))),
        ];
        HashSet<SpareColumn> counted =
        [
            .. Among(repeated, column => Stacked(column.Numbers!, column.Visits), cells, cells),
        ];

        // A person's total may be discounted, or hold baseline, so each visit has a weight of its own.
        List<double[]> sums = [.. items.Select(Sums)];
        List<double[]> byVisit = [.. items.SelectMany(item => trial.ValuesOf(item))];
        counted.UnionWith(
            Among(spare.FindAll(column => !counted.Contains(column)), column => column.Sums, sums, byVisit)
        );
        counted.UnionWith(spare.Where(column => IsRoughTotal(column, sums) || IsRunningTotal(column)));
        return counted;
    }

    private static IEnumerable<SpareColumn> Among(
        List<SpareColumn> spare,
        Func<SpareColumn, double[]> valuesOf,
        List<double[]> items,
        List<double[]> pieces
    )
    {
        var values = spare.ToDictionary(column => column, valuesOf);
        bool IsSum(SpareColumn total, IEnumerable<SpareColumn> others) =>
            Drafts.Sums.Weights(values[total], [.. items, .. others.Select(other => values[other])]) is not null
            || Drafts.Sums.Weights(values[total], [.. pieces, .. others.Select(other => values[other])]) is not null;

        // The largest go first, so that a total goes and its parts stay.
        List<SpareColumn> left = [.. spare];
        foreach (var total in spare.OrderByDescending(column => values[column].Where(double.IsFinite).Sum()))
        {
            if (IsSum(total, []) || IsSum(total, left.Except([total])))
            {
                left.Remove(total);
            }
        }

        var parts = items.SelectMany(item =>
            left.Zip(Drafts.Sums.Weights(item, left.ConvertAll(column => values[column])) ?? [])
                .Where(part => part.Second > 0)
        );
        return spare.Except(left).Concat(parts.Select(part => part.First));
    }

    private double[] Sums(CostSpec item) => SpareColumn.SumsOf(trial.ValuesOf(item), trial.HasBaseline(item) ? 1 : 0);

    private double[] Stacked(double[][] values, IReadOnlyList<int> visits) =>
        [
            .. Enumerable
                .Range(0, trial.Months.Count)
                .SelectMany(visit =>
                    visits.ToList().IndexOf(visit) is >= 0 and var own
                        ? values[own]
                        : Enumerable.Repeat(double.NaN, evidence.People)
                ),
        ];

    // A total whose blanks were dealt with in some other way still goes with the items.
    private bool IsRoughTotal(SpareColumn column, List<double[]> sums)
    {
        const double Close = 0.9;
        if (!Vocabulary.Total.IsMatch(column.Name))
        {
            return false;
        }

        List<int> people =
        [
            .. Enumerable.Range(0, evidence.People).Where(person => double.IsFinite(column.Sums[person])),
        ];
        double[] Known(double[] values) =>
            [.. people.Select(person => double.IsNaN(values[person]) ? 0 : values[person])];
        var span = new Models.Algebra.LinearSpan();
        sums.ForEach(values => span.Add(Known(values)));
        var total = Known(column.Sums);
        var unexplained = span.Remainder(total)?.Sum(rest => rest * rest) ?? 0;
        return unexplained < (1 - Close) * total.Sum(value => value * value);
    }

    private bool IsRunningTotal(SpareColumn column) =>
        !column.IsOnce
        && Vocabulary.Running.IsMatch(column.Name)
        && evidence.Analysis.Costs.Any(item => !item.Once)
        && Drift.NeverFalls(column.Numbers!, 1);
}
