using GpuCea.Bench.Awkward;
using GpuCea.Sampling;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Sampling;

public sealed class AwkwardTrialTests
{
    /// <summary>The first seeds hold each kind of awkwardness under each variant.</summary>
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 40)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void An_awkward_trial_gives_a_finite_result_or_a_refusal_by_name(int seed)
    {
        using var scratch = new Scratch();
        var settings = new SamplerSettings
        {
            Chains = 16,
            Draws = 20,
            Warmup = 50,
            Threads = 1,
        };
        var (ending, detail) = new AwkwardTrial(seed).Fit(scratch.Root, settings, report: seed % 3 == 0);
        Assert.True(ending is not Ending.Faulty, detail);
    }
}
