namespace GpuCea.Models.Algebra;

/// <summary>The linear combinations of some vectors, by Gram–Schmidt.</summary>
internal sealed class LinearSpan
{
    private const double Tolerance = 1e-9;

    private readonly List<double[]> basis = [];

    public int Rank => basis.Count;

    /// <summary>Orthonormal, in the order of the vectors that were added.</summary>
    public IReadOnlyList<double[]> Basis => basis;

    /// <summary>Takes in a vector, and says whether it lay outside.</summary>
    public bool Add(double[] vector)
    {
        if (Remainder(vector) is not { } rest)
        {
            return false;
        }

        var length = Math.Sqrt(Dot(rest, rest));
        basis.Add(Array.ConvertAll(rest, value => value / length));
        return true;
    }

    /// <summary>The part of a vector that lies outside; null where there is none but for rounding.</summary>
    public double[]? Remainder(double[] vector)
    {
        double[] rest = [.. vector];
        foreach (var unit in basis)
        {
            var along = Dot(rest, unit);
            for (var i = 0; i < rest.Length; i++)
            {
                rest[i] -= along * unit[i];
            }
        }

        return Dot(rest, rest) > Tolerance * Tolerance * Dot(vector, vector) ? rest : null;
    }

    private static double Dot(double[] a, double[] b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }
}
