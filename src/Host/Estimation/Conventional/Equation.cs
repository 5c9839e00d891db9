using GpuCea.Models.Algebra;

namespace GpuCea.Estimation.Conventional;

/// <summary>The least squares of one total on the shared terms and its own baseline, from the products of a <see cref="Table"/>.</summary>
internal sealed class Equation
{
    // The share of a total's sum of squares below which its residuals are rounding.
    private const double Rounding = 1e-12;

    private readonly SquareMatrix products;

    public Equation(SquareMatrix products, bool isCost)
    {
        var shared = products.Size - 4;
        var baseline = isCost ? shared : shared + 1;
        this.products = products;
        IsCost = isCost;
        Response = baseline + 2;
        Normal = new NormalEquations(products, [.. Enumerable.Range(0, shared), baseline]);
        Coefficients = Normal.Solve(products.Entries.AsSpan(Response * products.Size, products.Size));
    }

    public bool IsCost { get; }

    /// <summary>The total's column.</summary>
    public int Response { get; }

    public NormalEquations Normal { get; }

    /// <summary>By column of the table.</summary>
    public double[] Coefficients { get; }

    /// <summary>Whether the terms leave nothing over, as where everyone in an arm costs the same.</summary>
    public bool IsExact => ResidualProduct(this) <= Rounding * products[Response, Response];

    /// <summary>The shared terms, the baselines of cost and benefit, and then the cost and the benefit.</summary>
    public static Design Table(Sample sample, Responses data) =>
        sample.Terms.With(
            Array.ConvertAll([data.BaselineCost, data.BaselineBenefit, data.Cost, data.Benefit], Design.Centred)
        );

    /// <summary>The cost's, and then the benefit's.</summary>
    public static Equation[] Both(SquareMatrix products) => [new(products, isCost: true), new(products, isCost: false)];

    /// <summary>What the table is multiplied by to give the residuals of some coefficients.</summary>
    public double[] ToResiduals(double[] coefficients)
    {
        var weights = Array.ConvertAll(coefficients, coefficient => -coefficient);
        weights[Response] = 1;
        return weights;
    }

    /// <summary>The sum over people of its residual times another's.</summary>
    public double ResidualProduct(Equation other)
    {
        var (own, others) = (ToResiduals(Coefficients), other.ToResiduals(other.Coefficients));
        var sum = 0.0;
        for (var i = 0; i < own.Length; i++)
        {
            for (var j = 0; j < others.Length; j++)
            {
                sum += own[i] * products[i, j] * others[j];
            }
        }

        return sum;
    }
}
