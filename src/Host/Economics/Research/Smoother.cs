using GpuCea.Models.Algebra;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace GpuCea.Economics.Research;

/// <summary>
/// The expected value of a quantity given some others, from joint draws (Strong, Oakley and Brennan 2014): least
/// squares on a natural cubic spline of each. A bend is kept only where BIC prefers it to a line, since noise that is
/// fitted would count as information.
/// </summary>
internal sealed class Smoother
{
    private static readonly double[] Knots = [0.05, 0.275, 0.5, 0.725, 0.95];

    private readonly List<double[]> basis = [];
    private readonly int lines;

    public Smoother(IReadOnlyList<float[]> inputs)
    {
        List<double[]> standard = [.. inputs.Select(Standardised).OfType<double[]>()];
        var span = new LinearSpan();
        span.Add([.. inputs[0].Select(_ => 1.0)]);
        standard.ForEach(x => span.Add(x));
        lines = span.Rank;
        standard.SelectMany(Bends).ToList().ForEach(bend => span.Add(bend));
        basis.AddRange(span.Basis);
    }

    public float[] Fitted(float[] draws)
    {
        var y = Vector<double>.Build.Dense(Array.ConvertAll(draws, draw => (double)draw));
        var coefficients = basis.ConvertAll(column => Vector<double>.Build.Dense(column).DotProduct(y));
        var total = y.DotProduct(y);
        var byLines = coefficients.Take(lines).Sum(c => c * c);
        var byBends = coefficients.Skip(lines).Sum(c => c * c);
        var bends =
            byBends > (basis.Count - lines) * Math.Log(draws.Length) * (total - byLines - byBends) / draws.Length;
        var fitted = new double[draws.Length];
        foreach (var (column, coefficient) in basis.Zip(coefficients).Take(bends ? basis.Count : lines))
        {
            for (var d = 0; d < fitted.Length; d++)
            {
                fitted[d] += coefficient * column[d];
            }
        }

        return Array.ConvertAll(fitted, value => (float)value);
    }

    private static double[]? Standardised(float[] draws)
    {
        var x = Array.ConvertAll(draws, draw => (double)draw);
        var (mean, sd) = (ArrayStatistics.Mean(x), ArrayStatistics.StandardDeviation(x));
        return sd > 1e-6 * Math.Abs(mean) ? Array.ConvertAll(x, value => (value - mean) / sd) : null;
    }

    // Truncated cubics, combined so as to be straight beyond the outer knots.
    private static IEnumerable<double[]> Bends(double[] x)
    {
        double[] sorted = [.. x];
        Array.Sort(sorted);
        double[] knots = [.. Knots.Select(share => SortedArrayStatistics.Quantile(sorted, share)).Distinct()];
        static double Cube(double value) => value > 0 ? value * value * value : 0;
        double Tail(double value, double knot) => (Cube(value - knot) - Cube(value - knots[^1])) / (knots[^1] - knot);
        return knots
            .SkipLast(2)
            .Select(knot => Array.ConvertAll(x, value => Tail(value, knot) - Tail(value, knots[^2])));
    }
}
