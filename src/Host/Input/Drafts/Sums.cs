using GpuCea.Models.Algebra;
using MathNet.Numerics.LinearAlgebra;

namespace GpuCea.Input.Drafts;

/// <summary>Finds a column that is a sum of others, each perhaps times a price.</summary>
internal static class Sums
{
    private const int MostRows = 2000,
        SpareRows = 8;

    // Of the total's spread: room for parts that were rounded to whole pounds, and far less than chance would leave.
    private const double Rounding = 0.01;

    /// <summary>Each part's weight in the total, 0 for those not in it; null unless the total is such a sum.</summary>
    public static double[]? Weights(double[] total, IReadOnlyList<double[]> parts)
    {
        // An item that is often missing would leave too few rows, and a total that is there without it cannot need it.
        List<int> known = [.. Enumerable.Range(0, total.Length).Where(row => !double.IsNaN(total[row])).Take(MostRows)];
        return Weights(total, parts, known, part => known.TrueForAll(row => !double.IsNaN(part[row])))
            ?? Weights(total, parts, known, _ => true);
    }

    // A blank part counts as nothing, as it does in a spreadsheet's sum.
    private static double[]? Weights(
        double[] total,
        IReadOnlyList<double[]> parts,
        List<int> rows,
        Predicate<double[]> isTried
    )
    {
        double[] Cells(double[] column) => [.. rows.Select(row => double.IsNaN(column[row]) ? 0 : column[row])];
        var span = new LinearSpan();
        List<int> used =
        [
            .. Enumerable.Range(0, parts.Count).Where(part => isTried(parts[part]) && span.Add(Cells(parts[part]))),
        ];
        var target = Cells(total);
        if (used.Count == 0 || target.Count(value => value != 0) < SpareRows || rows.Count < used.Count + SpareRows)
        {
            return null;
        }

        var mean = target.Average();
        var tolerance = Rounding * Math.Sqrt(target.Sum(value => (value - mean) * (value - mean)));
        return span.Remainder(target)?.Sum(rest => rest * rest) > tolerance * tolerance
            ? null
            : Solved(target, [.. used.Select(part => Cells(parts[part]))], used, parts.Count, tolerance);
    }

    // Apart, since most files have no sum, and need not wait for the library of matrices to load.
    private static double[]? Solved(double[] target, double[][] columns, List<int> used, int count, double tolerance)
    {
        var design = Matrix<double>.Build.DenseOfColumnArrays(columns);
        var (solved, weights) = (design.QR().Solve(Vector<double>.Build.Dense(target)), new double[count]);
        for (var j = 0; j < used.Count; j++)
        {
            weights[used[j]] = Math.Abs(solved[j]) * design.Column(j).L2Norm() > tolerance / 2 ? solved[j] : 0;
        }

        return weights.All(weight => weight >= 0) && weights.Any(weight => weight > 0) ? weights : null;
    }
}
