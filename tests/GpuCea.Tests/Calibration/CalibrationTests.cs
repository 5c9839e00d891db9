using GpuCea.Bench.Calibration;
using MathNet.Numerics.Distributions;

namespace GpuCea.Tests.Calibration;

/// <summary>A short run of the calibration study in bench/.</summary>
public sealed class CalibrationTests
{
    private const double Level = 0.001;

    public static TheoryData<string> Models => [.. CalibrationModel.All.Select(model => model.Name)];

    public static TheoryData<string> Faults => [.. Sabotage.All.Select(fault => fault.Name)];

    [Theory]
    [MemberData(nameof(Models))]
    public void The_truth_ranks_uniformly_among_the_draws(string model)
    {
        var (quantity, p) = LeastUniform(new CalibrationRanks(CalibrationModel.Named(model)), fits: 30);

        Assert.True(p > Level / CalibrationModel.All.Count, $"The ranks of {quantity} are not uniform: p = {p}.");
    }

    [Theory]
    [MemberData(nameof(Faults))]
    public void A_sabotaged_sampler_fails_calibration(string name)
    {
        var fault = Sabotage.All.Single(known => known.Name == name);

        var (_, p) = LeastUniform(new CalibrationRanks(CalibrationModel.Named(fault.Model), fault), fits: 120);

        Assert.InRange(p, 0, Level / CalibrationModel.All.Count);
    }

    [Fact]
    public void The_test_of_uniformity_rejects_uniform_ranks_as_often_as_it_should()
    {
        const int Tests = 4000;
        var random = new Random(1);

        var rejected = Enumerable.Range(0, Tests).Count(_ => Uniformity.PValue([.. ContinuousUniform.Samples(random, 0, 1).Take(100)]) < 0.05);

        Assert.Equal(0.05 * Tests, rejected, 4 * Math.Sqrt(0.05 * 0.95 * Tests));
    }

    private static (string Quantity, double PValue) LeastUniform(CalibrationRanks ranker, int fits)
    {
        var (quantity, p) = Uniformity.Worst([.. Enumerable.Range(1, fits).SelectMany(ranker.Fit).Select(replicate => replicate.Ranks)]);
        return (ranker.Quantities[quantity], p);
    }
}
