using System.Runtime.Intrinsics;
using GpuCea.Backends;
using GpuCea.Completed;
using GpuCea.Fitting;
using GpuCea.Input;
using GpuCea.Input.Settings;
using GpuCea.Sampling;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Sampling;

/// <summary>How the host drives a device, on one that computes exactly what the CPU does.</summary>
public sealed class OverlapTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void A_fit_that_is_extended_gets_the_draws_that_it_would_without_running_ahead()
    {
        var settings = new SamplerSettings { Chains = 16, Ess = 3000 };

        var alone = Sampler.SampleOn(new VectorBackend(2), Job(), settings, Cancellation);
        var overlapped = Sampler.SampleOn(new Twin(), Job(), settings, Cancellation);

        Assert.True(alone.Sampling.Draws > SamplingPlan.For(settings, null).FirstDraws);
        Assert.Equal(Draws(alone), Draws(overlapped));
        Assert.Equal(alone.Monitored!.Quantities, overlapped.Monitored!.Quantities);
    }

    [Fact]
    public void The_device_runs_its_next_launch_while_the_host_sums_the_last()
    {
        using var summing = new ManualResetEventSlim();
        var (launches, met) = (0, false);

        // The wait only ends a test that would otherwise hang.
        var device = new Twin
        {
            OnRun = () => met |= ++launches == 2 && summing.Wait(TimeSpan.FromMinutes(2), Cancellation),
        };
        Sampler.SampleOn(
            device,
            Job() with
            {
                Monitor = new Signal(summing),
            },
            new SamplerSettings { Chains = 16, Draws = 200 },
            Cancellation
        );

        Assert.True(met);
    }

    [Fact]
    public void Only_thinned_draws_come_back()
    {
        var device = new Twin();

        Sampler.SampleOn(
            device,
            Job(),
            new SamplerSettings
            {
                Chains = 16,
                Draws = 10,
                Thin = 5,
            },
            Cancellation
        );

        Assert.Equal(2 * 10, device.Copies.Sum(launch => launch.Sum()));
    }

    [Fact]
    public void A_fits_arms_take_the_same_number_of_draws_in_each_launch()
    {
        var device = new Twin();

        Sampler.SampleOn(device, Job(), new SamplerSettings { Chains = 16, Draws = 200 }, Cancellation);

        Assert.True(device.Copies.Count(launch => launch[0] > 0) > 1);
        Assert.All(device.Copies, launch => Assert.Equal(launch[0], launch[1]));
    }

    [Theory]
    [InlineData(15, false)]
    [InlineData(16, true)]
    public void A_sweep_of_enough_arms_is_warmed_up_on_the_device_to_the_same_end(int fits, bool onDevice)
    {
        List<SamplingJob> jobs = [.. Enumerable.Range(1, fits).Select(fit => Job($"priors.coefficient_sd={10 + fit}"))];
        var settings = new SamplerSettings
        {
            Backend = "cuda",
            Chains = 32,
            Draws = 4,
            Warmup = 34,
        };
        var device = new Twin();
        var choice = new BackendChoice(settings, fits, new Devices((_, _, _) => device));
        var posteriors = new Posterior[fits];

        Sampler.SampleAll(
            jobs,
            settings with
            {
                Choice = choice,
            },
            (fit, posterior) => posteriors[fit] = posterior,
            null,
            Cancellation
        );

        Assert.Equal(onDevice, device.Loads.Contains((2 * fits, Pilot.Chains)));
        Assert.Equal(
            Draws(Sampler.SampleOn(new VectorBackend(2), jobs[^1], settings, Cancellation)),
            Draws(posteriors[^1])
        );
    }

    private static SamplingJob Job(params string[] overrides) =>
        PreparedFit.Of(AnalysisFile.Load(Checkout.BetaGammaDemo).Resolve([.. overrides.Select(Override.Parse)])).Job(1);

    private static float[][] Draws(Posterior posterior) =>
        [.. posterior.Parameters.Select(parameter => parameter.Draws)];

    private sealed class Signal(ManualResetEventSlim summing) : IMonitor
    {
        public int SumCount(int arm) => 0;

        public void Reduce(int arm, CompletedDraws draws, Span<Vector256<float>> sums) => summing.Set();

        public float[][] Combine(Func<int, int, float[]> sum) => [];
    }

    // Like a real device, it has its own copy of the tables.
    private sealed class Twin : IBackend
    {
        public Action OnRun { get; init; } = () => { };

        public List<(int Groups, int Chains)> Loads { get; } = [];

        /// <summary>By launch and arm, the draws that came back.</summary>
        public List<int[]> Copies { get; } = [];

        public string Name => "cuda";

        public string Device => "the CPU's twin";

        public int? Capacity => 2048;

        public long Memory => 1L << 30;

        public IChains Load(IReadOnlyList<ChainGroup> groups, int chains)
        {
            Loads.Add((groups.Count, chains));
            return new Watched(
                this,
                new VectorBackend(2).Load([.. groups.Select(group => group with { Table = [.. group.Table] })], chains)
            );
        }
    }

    private sealed class Watched(Twin device, IChains chains) : IChains
    {
        public void Run(IReadOnlyList<IReadOnlyList<Step>> steps, CancellationToken cancellation)
        {
            device.OnRun();
            device.Copies.Add([.. steps.Select(own => own.Count(step => step.Kept is not null))]);
            chains.Run(steps, cancellation);
        }

        public void Dispose() => chains.Dispose();
    }
}
