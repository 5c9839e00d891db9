using GpuCea.Models.Laws;

namespace GpuCea.Models.Tables;

/// <summary>
/// Under the logistic, ordinal and negative binomial laws, rows with the same observed response stand together. The
/// kernels take such a run in one short loop, and the terms without η once for the whole regression.
/// </summary>
internal static class Runs
{
    // A larger count has few like it, and needs the general density's guards against rounding.
    private const int LargestCount = 64;

    public static bool Take(Law law, double y) =>
        law.Code is LawCode.Bernoulli or LawCode.Ordinal
        || (law.Code is LawCode.NegativeBinomial && y <= LargestCount && double.IsInteger(y));

    /// <summary>
    /// How often the runs hold each term without η: for each of an ordinal law's gaps, the rows at its level; and for
    /// each count k from 0, the rows above it.
    /// </summary>
    public static double[] Tallies(Law law, List<int> responses)
    {
        if (law.Code is LawCode.Ordinal)
        {
            var levels = new double[law.SpreadCount + 3];
            responses.ForEach(level => levels[level]++);
            return levels[2..^1];
        }

        if (law.Code is not LawCode.NegativeBinomial)
        {
            return [];
        }

        var above = new double[responses.DefaultIfEmpty().Max()];
        foreach (var count in responses)
        {
            for (var k = 0; k < count; k++)
            {
                above[k]++;
            }
        }

        return above;
    }
}
