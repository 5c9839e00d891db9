using System.Runtime.CompilerServices;
using GpuCea.Models.Algebra;

namespace GpuCea.Estimation.Conventional;

/// <summary>A matrix X with a row a person, kept without its zeros, so that a factor costs no more than a number.</summary>
/// <param name="width">Its columns.</param>
/// <param name="starts">Where each row's entries start, and then where the last ends.</param>
/// <param name="columns">Each entry's column, increasing along a row.</param>
/// <param name="values">Each entry's value.</param>
internal sealed class Design(int width, int[] starts, int[] columns, double[] values)
{
    // An imputed value has the digits of single precision.
    private const double Rounding = 1e-6;

    public int Width => width;

    public int Rows => starts.Length - 1;

    public static Design Of(double[][] byColumn)
    {
        var (starts, columns, values) = (new int[byColumn[0].Length + 1], new List<int>(), new List<double>());
        for (var row = 0; row < byColumn[0].Length; row++)
        {
            for (var column = 0; column < byColumn.Length; column++)
            {
                if (byColumn[column][row] != 0)
                {
                    columns.Add(column);
                    values.Add(byColumn[column][row]);
                }
            }

            starts[row + 1] = columns.Count;
        }

        return new(byColumn.Length, starts, [.. columns], [.. values]);
    }

    /// <summary>A column less its mean; all zeros where it varies only by rounding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Centred(double[] column)
    {
        var (mean, centred) = (column.Sum() / column.Length, new double[column.Length]);
        var varies = false;
        for (var row = 0; row < column.Length; row++)
        {
            centred[row] = column[row] - mean;
            varies |= !(Math.Abs(centred[row]) <= Rounding * Math.Abs(mean));
        }

        return varies ? centred : new double[column.Length];
    }

    public static double Dot(double[] a, double[] b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>With more columns on its right.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Design With(double[][] more)
    {
        var entries = values.Length + Rows * more.Length;
        var (newStarts, newColumns, newValues) = (new int[starts.Length], new int[entries], new double[entries]);
        for (int row = 0, at = 0; row < Rows; row++)
        {
            for (var entry = starts[row]; entry < starts[row + 1]; entry++, at++)
            {
                (newColumns[at], newValues[at]) = (columns[entry], values[entry]);
            }

            for (var column = 0; column < more.Length; column++, at++)
            {
                (newColumns[at], newValues[at]) = (width + column, more[column][row]);
            }

            newStarts[row + 1] = at;
        }

        return new(width + more.Length, newStarts, newColumns, newValues);
    }

    /// <summary>X b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Times(double[] coefficients)
    {
        var result = new double[Rows];
        for (var row = 0; row < result.Length; row++)
        {
            for (var entry = starts[row]; entry < starts[row + 1]; entry++)
            {
                result[row] += values[entry] * coefficients[columns[entry]];
            }
        }

        return result;
    }

    /// <summary>Xᵀ w.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Sums(double[] weights)
    {
        var result = new double[width];
        for (var row = 0; row < weights.Length; row++)
        {
            for (var entry = starts[row]; entry < starts[row + 1]; entry++)
            {
                result[columns[entry]] += values[entry] * weights[row];
            }
        }

        return result;
    }

    /// <summary>Xᵀ diag(w) X, with every weight at 1 unless they are given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SquareMatrix Products(double[]? weights = null)
    {
        var products = new SquareMatrix(width);
        for (var row = 0; row < Rows; row++)
        {
            var weight = weights?[row] ?? 1;
            var at = columns.AsSpan(starts[row], weight == 0 ? 0 : starts[row + 1] - starts[row]);
            var own = values.AsSpan(starts[row], at.Length);
            for (var i = 0; i < at.Length; i++)
            {
                var line = products.Entries.AsSpan(at[i] * width, width);
                var weighted = weight * own[i];
                for (var j = 0; j <= i; j++)
                {
                    line[at[j]] += weighted * own[j];
                }
            }
        }

        for (var i = 0; i < width; i++)
        {
            for (var j = 0; j < i; j++)
            {
                products[j, i] = products[i, j];
            }
        }

        return products;
    }
}
