namespace GpuCea.Economics;

/// <summary>
/// Where each of an arm's sums is. With w a person's bootstrap weight, z their covariates, and y and x a total and its
/// baseline, they are Σw, Σwz and Σwzzᵀ; then for each total Σwy, Σwx, Σwxx, Σwxy, the model's mean, Σwzy and Σwzx;
/// then all those again with every weight at 1; then each visit's imputed total.
/// </summary>
internal readonly record struct SumLayout(int Covariates, int Totals, int Visits)
{
    public const int Weight = 0;

    // From the start of a total's sums.
    public const int Y = 0,
        X = 1,
        XX = 2,
        XY = 3,
        Model = 4,
        ZY = 5;

    public int ZX => ZY + Covariates;

    /// <summary>How far on a sum's unweighted twin is.</summary>
    public int Unweighted => Total(Totals);

    public int FirstImputed => 2 * Unweighted;

    public int Count => FirstImputed + Visits;

    public static int Z(int covariate) => 1 + covariate;

    /// <summary>For j ≤ i.</summary>
    public int ZZ(int i, int j) => 1 + Covariates + i * (i + 1) / 2 + j;

    public int Total(int total) => ZZ(Covariates, 0) + total * (ZY + 2 * Covariates);
}
