using GpuCea.Bench.Calibration;

namespace GpuCea.Tests.Sampling;

/// <summary>A moving row keeps its η, and every move must bring it along.</summary>
public sealed class KeptEtaTests
{
    public static TheoryData<string> Models => [.. CalibrationModel.All.Select(model => model.Name)];

    [Theory]
    [MemberData(nameof(Models))]
    public void It_follows_every_kind_of_move(string model) =>
        Assert.InRange(new RunningArm(CalibrationModel.Named(model).Template().Arms[0]).AssertEtas(), 30, int.MaxValue);

    [Theory]
    [InlineData("pooled")]
    [InlineData("empirical")]
    public void It_does_where_visits_are_looked_up(string variant) =>
        Assert.InRange(RunningArm.OfDesign(variant, visits: 7, missing: 0.2).AssertEtas(), 300, int.MaxValue);
}
