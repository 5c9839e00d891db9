using GpuCea.Bench.Coverage;

namespace GpuCea.Tests.Calibration;

/// <summary>The arithmetic of the coverage study in bench/.</summary>
public sealed class ScoreTests
{
    [Theory]
    [InlineData(5, 100, 8)]
    [InlineData(1.5, 0, 8 + 40 * 0.5)]
    [InlineData(12, 0, 8 + 40 * 2)]
    public void The_interval_score_is_the_width_and_forty_times_any_miss(double truth, double covered, double expected)
    {
        var score = new Score(new Estimate(6, 2, 10), Full: 4, truth);

        Assert.Equal((covered, expected, 2), (score.Covered, score.IntervalScore, score.Gap));
    }

    [Fact]
    public void A_paired_ratio_has_no_error_where_every_trial_gives_it()
    {
        Score Off(double gap) => new(new Estimate(gap, 0, 0), Full: 0, Truth: 0);

        var ratio = Score.DistanceRatio([(Off(1), Off(2)), (Off(-4), Off(8)), (Off(10), Off(-20))]);

        Assert.Equal(0.5, ratio.Value, 1e-12);
        Assert.Equal(0, ratio.Error, 1e-12);
    }
}
