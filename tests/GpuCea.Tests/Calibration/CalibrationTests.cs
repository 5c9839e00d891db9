using GpuCea.Bench.Calibration;
using MathNet.Numerics.Distributions;

namespace GpuCea.Tests.Calibration;

/// <summary>A short run of the calibration study in bench/.</summary>
public sealed class CalibrationTests
{
    private const double Level = 0.001;

    // The same for every model and every sabotage, so that a pass rules out faults as small as those.
    private const int Fits = 60;

    public static TheoryData<string> Models => [.. CalibrationModel.All.Select(model => model.Name)];

    [Theory]
    [MemberData(nameof(Models))]
    public void The_truth_ranks_uniformly_among_the_draws(string model)
    {
        var (quantity, p) = LeastUniform(new CalibrationRanks(CalibrationModel.Named(model)));

        Assert.True(p > Level / CalibrationModel.All.Count, $"The ranks of {quantity} are not uniform: p = {p}.");
    }

    [Theory]
    [InlineData("no-child")]
    [InlineData("no-jacobian")]
    public void A_sabotaged_sampler_fails_calibration(string name)
    {
        var fault = Sabotage.All.Single(known => known.Name == name);

        var (_, p) = LeastUniform(new CalibrationRanks(CalibrationModel.Named(fault.Model), fault));

        Assert.InRange(p, 0, Level / CalibrationModel.All.Count);
    }

    [Theory]
    [InlineData(1.0, 0.0, false)]
    [InlineData(1.0, 0.4, true)]
    [InlineData(1.4, 0.0, true)]
    [InlineData(0.7, 0.0, true)]
    public void Five_hundred_ranks_reveal_a_posterior_that_is_shifted_too_narrow_or_too_wide(
        double sd,
        double shift,
        bool rejected
    )
    {
        double[] ranks =
        [
            .. Normal.Samples(new Random(1), shift, sd).Take(500).Select(truth => Normal.CDF(0, 1, truth)),
        ];

        Assert.Equal(rejected, Uniformity.PValue(ranks) < Level);
    }

    private static (string Quantity, double PValue) LeastUniform(CalibrationRanks ranker)
    {
        var (quantity, p) = Uniformity.Worst([
            .. Enumerable.Range(1, Fits).SelectMany(ranker.Fit).Select(replicate => replicate.Ranks),
        ]);
        return (ranker.Quantities[quantity], p);
    }
}
