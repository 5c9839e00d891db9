using GpuCea.Economics;
using GpuCea.Economics.Research;
using GpuCea.Estimation;
using GpuCea.Storage;
using GpuCea.Tests.Runs;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace GpuCea.Tests.Economics;

public sealed class LearnableTests
{
    private const double Threshold = 25000;

    [Fact]
    public void Another_trial_teaches_nothing_about_an_uncertain_selection_coefficient()
    {
        using var known = new SmallAnalysis("[mnar]\nkind = 'selection'\ncoefficient.utility.intervention = 0");
        using var unsure = new SmallAnalysis(
            "[mnar]\nkind = 'selection'\ncoefficient.utility.intervention = { mean = 0, sd = 8 }"
        );
        var (sampled, learnableSd) = (unsure.Fit(), NetBenefits(known.Fit()).StandardDeviation());
        var (mean, sd) = NetBenefits(sampled).MeanStandardDeviation();
        Assert.True(sd > 1.5 * learnableSd, "The belief must be much of the uncertainty.");

        // A saved run has only a sample of the completed data.
        foreach (var fit in new[] { sampled, RunFolder.Open(unsure.Out) })
        {
            var results = CostEffectiveness.Of(fit);
            var research = ValueOfResearch.Of(fit, results, [results.At(Threshold)]);
            var largest = research.Samples[^1];

            // The unit Normal loss, for a mean that moves only by what is unknown when the coefficient is given.
            var spread = learnableSd * Math.Sqrt(largest.PerArm / (double)(largest.PerArm + research.OwnSize));
            var z = Math.Abs(mean) / spread;
            var expected = spread * (Normal.PDF(0, 1, z) - z * Normal.CDF(0, 1, -z));
            Assert.Equal(expected, largest.Values[0], 0.2 * expected);
        }
    }

    private static double[] NetBenefits(Fit fit) =>
        [.. CostEffectiveness.Of(fit).Increments[0].NetBenefits(Threshold).Select(draw => (double)draw)];
}
