using MathNet.Numerics.Distributions;

namespace GpuCea.Models.Families;

/// <summary>
/// An outcome's observed values, before any price, cut into ordered bins. The model imputes a bin, by its level from
/// 1, and a value is then drawn from those in it.
/// </summary>
internal sealed class Binning
{
    // Between each bin and the next.
    private readonly double[] edges;

    /// <param name="sorted">The values, in increasing order.</param>
    /// <param name="sizes">How many of them each bin holds.</param>
    /// <param name="scores">By default, the <see cref="NormalScores"/>.</param>
    public Binning(double[] sorted, int[] sizes, double[]? scores = null)
    {
        var next = 0;
        Bins = Array.ConvertAll(sizes, size => sorted[next..(next += size)]);
        Means = Array.ConvertAll(Bins, bin => bin.Average());
        Scores = scores ?? NormalScores(sizes);
        edges = [.. Bins.Zip(Bins.Skip(1), (lower, upper) => (lower[^1] + upper[0]) / 2)];
    }

    /// <summary>Each bin's values, in order and with their repeats.</summary>
    public double[][] Bins { get; }

    public double[] Means { get; }

    /// <summary>What each bin predicts other outcomes by.</summary>
    public double[] Scores { get; }

    public int Levels => Bins.Length;

    /// <summary>The level of the bin that holds a value, or else that is nearest to it.</summary>
    public int LevelOf(double value)
    {
        // There are few edges, and a search among them would branch at random.
        var level = 1;
        foreach (var edge in edges)
        {
            level += edge < value ? 1 : 0;
        }

        return level;
    }

    // The mean of a standard Normal over the slice of it that has the bin's share.
    private static double[] NormalScores(int[] sizes)
    {
        double total = sizes.Sum();
        double Height(int below) =>
            below == 0 || below == total ? 0 : Normal.PDF(0, 1, Normal.InvCDF(0, 1, below / total));
        var below = 0;
        return Array.ConvertAll(sizes, size => (Height(below) - Height(below += size)) * total / size);
    }
}
