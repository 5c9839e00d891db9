using System.Runtime.CompilerServices;
using GpuCea.Models.Algebra;

namespace GpuCea.Estimation.Conventional;

/// <summary>
/// Solves A b = r in some of a symmetric matrix's terms, by Cholesky's factor. As in R's lm, a term that those before it
/// determine is left out, which MathNet's factor cannot do.
/// </summary>
internal sealed class NormalEquations
{
    // The share of a term's sum of squares below which what is left of it is rounding.
    private const double Rounding = 1e-10;

    private readonly SquareMatrix lower;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NormalEquations(SquareMatrix matrix, int[] terms)
    {
        lower = new SquareMatrix(terms.Length);
        var (kept, rank) = (new int[terms.Length], 0);
        foreach (var term in terms)
        {
            kept[rank] = term;
            for (var j = 0; j <= rank; j++)
            {
                var rest = matrix[term, kept[j]];
                for (var k = 0; k < j; k++)
                {
                    rest -= lower[rank, k] * lower[j, k];
                }

                lower[rank, j] = j < rank ? rest / lower[j, j] : Math.Sqrt(rest);
            }

            rank += lower[rank, rank] > Math.Sqrt(Rounding * matrix[term, term]) ? 1 : 0;
        }

        Terms = kept[..rank];
    }

    /// <summary>Those that were kept.</summary>
    public int[] Terms { get; }

    /// <summary>Both sides are indexed as the matrix is, and a term that was not kept gets 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Solve(ReadOnlySpan<double> right)
    {
        var solution = new double[right.Length];
        for (var i = 0; i < Terms.Length; i++)
        {
            var rest = right[Terms[i]];
            for (var j = 0; j < i; j++)
            {
                rest -= lower[i, j] * solution[Terms[j]];
            }

            solution[Terms[i]] = rest / lower[i, i];
        }

        for (var i = Terms.Length - 1; i >= 0; i--)
        {
            var rest = solution[Terms[i]];
            for (var j = i + 1; j < Terms.Length; j++)
            {
                rest -= lower[j, i] * solution[Terms[j]];
            }

            solution[Terms[i]] = rest / lower[i, i];
        }

        return solution;
    }

    /// <summary>One column of the inverse, of so many entries.</summary>
    public double[] Inverse(int term, int size)
    {
        var unit = new double[size];
        unit[term] = 1;
        return Solve(unit);
    }
}
