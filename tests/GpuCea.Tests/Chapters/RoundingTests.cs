using CsCheck;
using GpuCea.Documents;
using GpuCea.Economics;
using GpuCea.Phrasing;

namespace GpuCea.Tests.Chapters;

public sealed class RoundingTests
{
    [Theory]
    [InlineData(0, 2000, "£1,234.57")]
    [InlineData(0.1, 2000, "£1,234.60")]
    [InlineData(3, 2000, "£1,235")]
    [InlineData(4, 2000, "£1,230")]
    [InlineData(40, 2000, "£1,200")]
    [InlineData(40, 900, "£1,230")]
    public void An_amount_keeps_the_digits_that_its_error_and_its_interval_allow(
        double error,
        double width,
        string written
    )
    {
        var pence = new Notation(2) { Prefix = "£", IsMoney = true };

        Assert.Equal(written, new Precision(error, width / 10).Of(pence).Write(1234.567));
    }

    [Fact]
    public void A_ratio_whose_denominator_is_mostly_noise_keeps_one_digit()
    {
        var precision = Precision.OfRatio(480, new(5), 0.0002, new(0.0005));

        Assert.Equal("2,000,000", precision.Of(new Notation()).Write(480 / 0.0002));
    }

    [Fact]
    public void Arms_differ_by_their_difference_as_written_and_none_is_a_step_out() =>
        Gen.Double[-5000, 5000]
            .Array[2, 5]
            .Sample(means =>
            {
                static Interval Around(double mean) => new(mean, mean, mean - 100, mean + 100);

                var entries = new ByArm(
                    [.. means.Select(Around)],
                    [.. means.Skip(1).Select(mean => Around(mean - means[0]))]
                ).Written(new Notation(-1));

                var shown = entries.ConvertAll(entry => (double)ExportedChapter.Numbers(entry.Text)[0]);
                Assert.Equal(shown[1..means.Length].Select(arm => arm - shown[0]), shown[means.Length..]);
                Assert.All(means.Zip(shown), pair => Assert.InRange(Math.Abs(pair.First - pair.Second), 0, 10));
                Assert.All(means.Skip(1).Zip(shown[means.Length..]), pair =>
                    Assert.Equal(pair.First - means[0], pair.Second, 5.000001)
                );
            });
}
