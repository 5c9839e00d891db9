namespace GpuCea.Models.ValueSets;

/// <summary>
/// Turns one person's answers into a utility, from a table of every state or as 1 less a decrement for each answer.
/// </summary>
internal sealed class Scorer
{
    // Sums of decimal coefficients are cleared of binary noise, so that a floor of -0.594 is the -0.594 in a user's
    // file.
    private const int Decimals = 9;

    private readonly int[] counts;
    private readonly double[] numbers;

    private Scorer(IEnumerable<int> levels, IEnumerable<double> numbers, bool additive)
    {
        (counts, this.numbers, IsAdditive) = ([.. levels], [.. numbers.Select(Tidy)], additive);
        var needed = additive ? counts.Sum() : counts.Aggregate(1.0, (states, count) => states * count);
        if (
            counts.Length == 0
            || counts.Min() < 1
            || this.numbers.Length != needed
            || !Array.TrueForAll(this.numbers, double.IsFinite)
        )
        {
            throw new ArgumentException("The numbers do not fit the instrument's levels.", nameof(numbers));
        }

        Floor = additive ? Tidy(1 - Decrements.Sum(dimension => dimension.Max())) : this.numbers.Min();
        Ceiling = additive ? Tidy(1 - Decrements.Sum(dimension => dimension.Min())) : this.numbers.Max();
    }

    public IReadOnlyList<int> Levels => counts;

    public bool IsAdditive { get; }

    /// <summary>
    /// Each state's value in the order of <see cref="States.All"/>; or, if additive, each dimension's decrements in
    /// turn.
    /// </summary>
    public IReadOnlyList<double> Numbers => numbers;

    public double Floor { get; }

    public double Ceiling { get; }

    /// <summary>An additive scorer's numbers, by dimension and level.</summary>
    public IEnumerable<double[]> Decrements =>
        counts.Select((count, dimension) => numbers.Skip(counts.Take(dimension).Sum()).Take(count).ToArray());

    public static Scorer Tabulated(IEnumerable<int> levels, IEnumerable<double> values) =>
        new(levels, values, additive: false);

    public static Scorer Additive(IEnumerable<int> levels, IEnumerable<double> decrements) =>
        new(levels, decrements, additive: true);

    /// <summary>The utility of a state, given as one level a dimension, from 1.</summary>
    public double Value(ReadOnlySpan<int> levels)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(levels.Length, counts.Length);
        return IsAdditive ? Sum(levels) : LookUp(levels);
    }

    private static double Tidy(double number) => Math.Round(number, Decimals);

    private static int FromZero(int level, int count)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)(level - 1), (uint)count, nameof(level));
        return level - 1;
    }

    private double LookUp(ReadOnlySpan<int> levels)
    {
        var state = 0;
        for (var dimension = 0; dimension < levels.Length; dimension++)
        {
            state = state * counts[dimension] + FromZero(levels[dimension], counts[dimension]);
        }

        return numbers[state];
    }

    private double Sum(ReadOnlySpan<int> levels)
    {
        var (lost, first) = (0.0, 0);
        for (var dimension = 0; dimension < levels.Length; dimension++)
        {
            lost += numbers[first + FromZero(levels[dimension], counts[dimension])];
            first += counts[dimension];
        }

        return Math.Max(1 - lost, Floor);
    }
}
