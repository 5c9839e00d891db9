using GpuCea.Bench.Calibration;
using GpuCea.Checks;
using GpuCea.Models.Graph;

namespace GpuCea.Tests.Checks;

public sealed class DesignRowsTests
{
    [Theory]
    [InlineData("order-2")]
    [InlineData("pooled-deaths-clusters")]
    [InlineData("empirical-answers-deaths-clusters")]
    public void They_give_the_linear_predictor_of_the_completed_data(string model)
    {
        var (arm, random) = (CalibrationModel.Named(model).Template().Arms[0], new Random(1));
        var completed = new CompletedArm(arm);
        completed.DrawFromPrior(random);
        foreach (var cell in arm.MissingCells)
        {
            completed.SetPredictor(cell, random.NextDouble());
        }

        int[] people = [.. Enumerable.Range(0, arm.People.Length)];
        var etas = new double[people.Length];
        Assert.All(arm.Nodes.SelectMany(node => node.Regressions), regression =>
        {
            new DesignRows(arm, regression, people).Predict(completed, etas);
            Assert.All(people, person =>
                Assert.Equal(completed.LinearPredictor(regression, person), etas[person], 1e-10)
            );
        });
    }
}
