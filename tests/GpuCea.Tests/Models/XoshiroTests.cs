using GpuCea.Models.Laws;
using MathNet.Numerics.Random;

namespace GpuCea.Tests.Models;

public sealed class XoshiroTests
{
    // A stored run's reference-based imputations are drawn again from its seed, so these numbers may never change.
    [Theory]
    [InlineData(0)]
    [InlineData(20_261_225)]
    [InlineData(-7)]
    [InlineData(int.MinValue)]
    public void It_gives_the_numbers_that_MathNet_does(int seed)
    {
        var (own, other) = (new Xoshiro(seed), new Xoshiro256StarStar(seed));

        Assert.All(Enumerable.Range(0, 1000), _ => Assert.Equal(other.NextDouble(), own.NextDouble()));
    }
}
