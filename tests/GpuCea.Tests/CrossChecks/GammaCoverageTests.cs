using GpuCea.Estimation.Conventional;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using MathNet.Numerics.Distributions;

namespace GpuCea.Tests.CrossChecks;

/// <summary>The Gamma regression's interval, on lognormal costs with a quarter at 0, which follow no log link in their baseline.</summary>
public sealed class GammaCoverageTests
{
    private const int Trials = 1000;

    [Theory]
    [InlineData(50, 0.9, 1.5, 0)]
    [InlineData(500, 0.9, 1.5, 0)]
    [InlineData(200, 0.9, 1, 300)]
    [InlineData(200, 1.3, 1, 300)]
    [InlineData(500, 0.9, 1, 2000)]
    public void It_covers_the_true_difference(int perArm, double sdOfLog, double ratio, double price)
    {
        var random = new Random(1);
        int[] people = [.. Enumerable.Range(0, 2 * perArm)];
        var trial = new Trial(
            "",
            ["control", "new"],
            [0],
            [.. people.Select(person => $"{person}")],
            Array.ConvertAll(people, person => person % 2),
            new Dictionary<string, IReadOnlyList<CovariateColumn>>(),
            new Dictionary<string, double[][]>()
        );
        var sample = new Sample(trial, new EconomicsSpec(), people);
        var truth = price + (ratio - 1) * 0.75 * Math.Exp(6 + sdOfLog * sdOfLog / 2);
        double Cost(double frailty) =>
            random.Next(4) == 0 ? 0 : Math.Exp(6 + sdOfLog * (0.6 * frailty + 0.8 * Normal.Sample(random, 0, 1)));
        bool Covers(int _)
        {
            var frailties = Array.ConvertAll(people, _ => Normal.Sample(random, 0, 1));
            var costs = Array.ConvertAll(people, person =>
                person % 2 == 0 ? Cost(frailties[person]) : price + ratio * Cost(frailties[person])
            );
            var found = GammaRegression.Of(sample, new(costs, [], Array.ConvertAll(frailties, Cost), [])).Single();
            return Math.Abs(found.Estimate - truth)
                < StudentT.InvCDF(0, 1, found.Freedom, 0.975) * Math.Sqrt(found.Variance);
        }

        var coverage = Enumerable.Range(0, Trials).Count(Covers) / (double)Trials;

        TestContext.Current.TestOutputHelper!.WriteLine($"{perArm} {sdOfLog} {ratio} {price}: {coverage}");
        Assert.InRange(coverage, 0.95 - 3 * Math.Sqrt(0.95 * 0.05 / Trials), 1);
    }
}
