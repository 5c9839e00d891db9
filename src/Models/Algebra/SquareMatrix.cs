namespace GpuCea.Models.Algebra;

/// <summary>
/// The little linear algebra that a regression's metric needs. The matrices have a dozen rows, and starting a
/// general library's providers would take longer than all of warm-up's arithmetic.
/// </summary>
internal sealed class SquareMatrix(int size)
{
    // Anything smaller, as a share of its neighbours, is rounding.
    private const double SmallestShare = 1e-14;

    public int Size => size;

    /// <summary>Row by row.</summary>
    public double[] Entries { get; } = new double[size * size];

    public ref double this[int row, int column] => ref Entries[row * size + column];

    public static SquareMatrix Diagonal(int size, Func<int, double> entry)
    {
        var result = new SquareMatrix(size);
        for (var i = 0; i < size; i++)
        {
            result[i, i] = entry(i);
        }

        return result;
    }

    public static SquareMatrix operator *(SquareMatrix a, SquareMatrix b)
    {
        var result = new SquareMatrix(a.Size);
        for (var i = 0; i < a.Size; i++)
        {
            for (var k = 0; k < a.Size; k++)
            {
                Vectors.AddScaled(b.Entries.AsSpan(k * a.Size, a.Size), a[i, k], result.Entries.AsSpan(i * a.Size));
            }
        }

        return result;
    }

    public SquareMatrix Transposed()
    {
        var result = new SquareMatrix(size);
        for (var i = 0; i < Entries.Length; i++)
        {
            result[i % size, i / size] = Entries[i];
        }

        return result;
    }

    /// <summary>M Mᵀ v.</summary>
    public double[] TimesSquare(double[] v)
    {
        var (inner, result) = (new double[size], new double[size]);
        for (var i = 0; i < Entries.Length; i++)
        {
            inner[i % size] += Entries[i] * v[i / size];
        }

        for (var i = 0; i < Entries.Length; i++)
        {
            result[i / size] += Entries[i] * inner[i % size];
        }

        return result;
    }

    /// <summary>Overwrites the top left corner.</summary>
    public void SetCorner(SquareMatrix corner)
    {
        for (var i = 0; i < corner.Size; i++)
        {
            corner.Entries.AsSpan(i * corner.Size, corner.Size).CopyTo(Entries.AsSpan(i * size));
        }
    }

    /// <summary>Adds weight × v vᵀ to the top left corner.</summary>
    public void AddOuter(ReadOnlySpan<double> v, double weight)
    {
        for (var i = 0; i < v.Length; i++)
        {
            if (v[i] != 0)
            {
                Vectors.AddScaled(v, weight * v[i], Entries.AsSpan(i * size));
            }
        }
    }

    /// <summary>
    /// An upper triangular M with M Mᵀ the inverse of this symmetric positive-definite matrix,
    /// from its Cholesky factor.
    /// </summary>
    public SquareMatrix InverseRoot()
    {
        var (lower, root) = (new SquareMatrix(size), new SquareMatrix(size));
        for (var i = 0; i < size; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                var rest = this[i, j] - lower.Dot(i, lower, j, j);
                lower[i, j] = j < i ? rest / lower[j, j] : Math.Sqrt(Math.Max(rest, SmallestShare * this[i, i]));
            }

            // Forward substitution gives row i of the factor's inverse, which is column i of M.
            for (var j = 0; j <= i; j++)
            {
                root[j, i] = ((i == j ? 1 : 0) - lower.Dot(i, root, j, i)) / lower[i, i];
            }
        }

        return root;
    }

    /// <summary>A power of a symmetric positive-definite matrix.</summary>
    public SquareMatrix Power(double exponent)
    {
        var (values, vectors) = Eigen();
        var smallest = SmallestShare * values.Max();
        var result = new SquareMatrix(size);
        for (var k = 0; k < size; k++)
        {
            result.AddOuter(vectors.Entries.AsSpan(k * size, size), Math.Pow(Math.Max(values[k], smallest), exponent));
        }

        return result;
    }

    // The first entries of one of its rows, times those of a row of another matrix.
    private double Dot(int row, SquareMatrix other, int otherRow, int count)
    {
        var sum = 0.0;
        for (var k = 0; k < count; k++)
        {
            sum += this[row, k] * other[otherRow, k];
        }

        return sum;
    }

    // Cyclic Jacobi rotations. The vectors are rows.
    private (double[] Values, SquareMatrix Vectors) Eigen()
    {
        var (a, vectors) = (new SquareMatrix(size), Diagonal(size, _ => 1));
        Entries.CopyTo(a.Entries, 0);
        var rotated = true;
        for (var pass = 0; pass < 30 && rotated; pass++)
        {
            rotated = false;
            for (var p = 0; p < size; p++)
            {
                for (var q = p + 1; q < size; q++)
                {
                    if (a[p, q] * a[p, q] > 1e-14 * Math.Abs(a[p, p] * a[q, q]))
                    {
                        var ratio = (a[q, q] - a[p, p]) / (2 * a[p, q]);
                        var tan = (ratio < 0 ? -1 : 1) / (Math.Abs(ratio) + Math.Sqrt(1 + ratio * ratio));
                        var cos = 1 / Math.Sqrt(1 + tan * tan);
                        a.Rotate(p * size, q * size, 1, cos, tan * cos);
                        a.Rotate(p, q, size, cos, tan * cos);
                        vectors.Rotate(p * size, q * size, 1, cos, tan * cos);
                        rotated = true;
                    }
                }
            }
        }

        return ([.. Enumerable.Range(0, size).Select(i => a[i, i])], vectors);
    }

    private void Rotate(int p, int q, int stride, double cos, double sin)
    {
        var entries = Entries;
        for (var left = size; left > 0; left--, p += stride, q += stride)
        {
            var (first, second) = (entries[p], entries[q]);
            (entries[p], entries[q]) = (cos * first - sin * second, sin * first + cos * second);
        }
    }
}
