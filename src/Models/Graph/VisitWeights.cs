namespace GpuCea.Models.Graph;

/// <summary>What each visit's value counts towards a person's totals. Year k after baseline, from 0, is discounted by (1 + rate)^−k.</summary>
internal static class VisitWeights
{
    /// <summary>A visit's costs are those since the visit before, spread evenly over that time. Baseline costs count nothing.</summary>
    public static double[] Costs(IReadOnlyList<double> months, double rate)
    {
        var weights = new double[months.Count];
        foreach (var (visit, from, to, factor) in Stretches(months, rate))
        {
            weights[visit] += factor * (to - from);
        }

        return weights;
    }

    /// <summary>The area, in years, under the straight lines between utilities.</summary>
    public static double[] Utilities(IReadOnlyList<double> months, double rate)
    {
        var weights = new double[months.Count];
        foreach (var (visit, from, to, factor) in Stretches(months, rate))
        {
            var years = factor * (to - from) * (months[visit] - months[visit - 1]) / 12;
            weights[visit] += years * (from + to) / 2;
            weights[visit - 1] += years * (1 - (from + to) / 2);
        }

        return weights;
    }

    // Each interval between visits, cut where a year ends; From and To are shares of the interval.
    private static IEnumerable<(int Visit, double From, double To, double Factor)> Stretches(IReadOnlyList<double> months, double rate)
    {
        for (var visit = 1; visit < months.Count; visit++)
        {
            var (start, end) = ((months[visit - 1] - months[0]) / 12, (months[visit] - months[0]) / 12);
            for (var year = Math.Floor(start); year < end; year++)
            {
                var (from, to) = (Math.Max(year, start), Math.Min(year + 1, end));
                yield return (visit, (from - start) / (end - start), (to - start) / (end - start), Math.Pow(1 + rate, -year));
            }
        }
    }
}
