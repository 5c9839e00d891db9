using GpuCea.Models.Graph;

namespace GpuCea.Assumptions;

/// <summary>
/// In one draw, how far a person's own arm's mean lies above the reference arm's, for their own
/// baseline and covariates.
/// </summary>
/// <param name="model">The regressions.</param>
/// <param name="draw">The draw, among those stored.</param>
/// <param name="normals">As <see cref="ArmMean.Coefficients"/> takes them.</param>
internal sealed class ArmGaps(GapModel model, int draw, double[] normals)
{
    private readonly double[]?[] inPredictors = new double[]?[model.Nodes];
    private readonly double[]?[] inValues = new double[]?[model.Nodes];

    /// <summary>On the scale on which the cell predicts others.</summary>
    public double InPredictor(Cell cell) => Gap(model.OfPredictor(cell.Node), ref inPredictors[cell.Node], cell.Person);

    /// <summary>In the outcome's own unit.</summary>
    public double InValue(Cell cell) => Gap(model.OfValue(cell.Node), ref inValues[cell.Node], cell.Person);

    private double Gap(GapRegression? regression, ref double[]? difference, int person)
    {
        if (regression is null)
        {
            return 0;
        }

        difference ??=
        [
            .. regression
                .Own.Coefficients(draw, normals)
                .Zip(regression.Reference.Coefficients(draw, normals), (own, lent) => own - lent),
        ];
        return ArmMean.At(difference, regression.Rows[person]);
    }
}
