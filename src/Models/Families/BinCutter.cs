using GpuCea.Models.Laws;

namespace GpuCea.Models.Families;

/// <summary>
/// Cuts an outcome's values into bins of equal shares. Ties stay together. A share is only partly of the count, since
/// by count alone the few values that carry a mean would be lumped in one wide bin.
/// </summary>
internal static class BinCutter
{
    private const int UsualBins = 14;

    // The arms draw from the same bins, so a cost's top bin is the part of its tail that they have in common.
    // With ten in it, a treatment that shortens long stays was understated, and its interval covered too little.
    private const int FewestCosts = 5,
        FewestScores = 3;

    // Of two like arms of one size, one has all of so many largest values once in 500 times.
    private const int PlainlyBeyond = 10;

    /// <summary>Half by count and half by amount. No use has a bin to itself.</summary>
    /// <param name="byArm">At least one value in all.</param>
    public static Binning OfCosts(double[][] byArm)
    {
        var values = byArm.SelectMany(arm => arm);
        var (users, amount) = (values.Count(value => value != 0), values.Sum(Math.Abs));
        return Cut(byArm, anchor: 0, FewestCosts, tie =>
            tie.Count * (0.5 / users + 0.5 * Math.Abs(tie.Value) / amount)
        );
    }

    /// <summary>
    /// A third by count and two thirds by width. Within a bin the missing are taken to be like the observed, and a
    /// wide lowest bin would hide how much worse they are. The highest value, such as full health, has a bin to itself.
    /// </summary>
    /// <param name="byArm">At least one value in all.</param>
    public static Binning OfScores(double[][] byArm)
    {
        var values = byArm.SelectMany(arm => arm);
        var (lowest, highest) = (values.Min(), values.Max());
        var others = values.Count(value => value != highest);
        return Cut(byArm, highest, FewestScores, tie =>
            (1.0 * tie.Count / others + 2 * tie.Width / (highest - lowest)) / 3
        );
    }

    private static Binning Cut(double[][] byArm, double anchor, int fewest, Func<Tie, double> share)
    {
        double[] sorted = [.. byArm.SelectMany(arm => arm).Order()];

        // Each side is cut from its far end, so that what is left over falls among the ordinary values.
        var inwards = Array.FindAll(sorted, value => value > anchor);
        Array.Reverse(inwards);
        var below = Sizes(Ties(Array.FindAll(sorted, value => value < anchor), anchor), share, fewest);
        var above = Sizes(Ties(inwards, anchor), share, fewest);
        int[] sizes = [.. below, sorted.Count(value => value == anchor), .. Enumerable.Reverse(above)];
        var end = 0;
        SortedSet<int> ends = [0, .. sizes.Select(size => end += size)];
        foreach (var place in byArm.SelectMany(arm => EndsOfRange(arm, sorted, anchor)).Order())
        {
            if (ends.Count <= OrdinalLaw.MostLevels)
            {
                ends.Add(place);
            }
        }

        // A regression needs two levels, however few the values that differ.
        if (ends.Count == 2)
        {
            ends.Add(sorted.Count(value => value == sorted[0]));
        }

        return new Binning(sorted, [.. ends.Skip(1).Zip(ends, (upper, lower) => upper - lower)]);
    }

    // A bin that ran on past the end of an arm's values would lend it those of quite another kind, such as the price
    // of the other arm's treatment. These are the places among all the values where its own plainly stop.
    private static IEnumerable<int> EndsOfRange(double[] arm, double[] sorted, double anchor)
    {
        var own = Array.FindAll(arm, value => value != anchor);
        var (lowest, highest) = (own.DefaultIfEmpty(double.NaN).Min(), own.DefaultIfEmpty(double.NaN).Max());
        if (sorted.Count(value => value < lowest && value != anchor) >= PlainlyBeyond)
        {
            yield return sorted.Count(value => value < lowest);
        }

        if (sorted.Count(value => value > highest && value != anchor) >= PlainlyBeyond)
        {
            yield return sorted.Count(value => value <= highest);
        }
    }

    private static List<Tie> Ties(double[] inwards, double anchor)
    {
        var ties = new List<Tie>();
        for (int start = 0, end = 1; end <= inwards.Length; end++)
        {
            var next = end < inwards.Length ? inwards[end] : anchor;
            if (next != inwards[start])
            {
                ties.Add(new Tie(inwards[start], end - start, Math.Abs(next - inwards[start])));
                start = end;
            }
        }

        return ties;
    }

    // A bin is closed before the tie whose middle would pass an equal part of the shares that are left.
    private static List<int> Sizes(List<Tie> ties, Func<Tie, double> shareOf, int fewest)
    {
        var left = ties.Sum(shareOf);
        var bins = Math.Max((int)Math.Round(left * (UsualBins - 1)), 1);
        var (sizes, count, share) = (new List<int>(), 0, 0.0);
        foreach (var tie in ties)
        {
            var isFull = share + shareOf(tie) / 2 > left / (bins - sizes.Count);
            if (isFull && count >= fewest && sizes.Count < bins - 1)
            {
                sizes.Add(count);
                left -= share;
                (count, share) = (0, 0);
            }

            count += tie.Count;
            share += shareOf(tie);
        }

        if (count < fewest && sizes.Count > 0)
        {
            sizes[^1] += count;
            return sizes;
        }

        return [.. sizes, count];
    }

    // A value, how often it was observed, and how far it is from the next towards the anchor.
    private sealed record Tie(double Value, int Count, double Width);
}
