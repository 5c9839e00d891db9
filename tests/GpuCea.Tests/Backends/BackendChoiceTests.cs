using GpuCea.Backends;
using GpuCea.Execution;
using GpuCea.Fitting;
using GpuCea.Input;
using GpuCea.Sampling;
using GpuCea.Tests.Harness;
using GpuCea.Tests.Runs;
using ILGPU.Runtime.OpenCL;

namespace GpuCea.Tests.Backends;

public sealed class BackendChoiceTests : IDisposable
{
    // As the first batch of so many, a small fit is a large job.
    private const int ManyFits = 100_000;

    private readonly SmallAnalysis small = new();
    private readonly List<string> started = [];
    private readonly PretendClock clock = new();

    public void Dispose() => small.Dispose();

    [Fact]
    public void A_small_job_starts_no_device()
    {
        var posterior = Sample("auto", fits: 1, name => new PretendGpu(name, clock));

        Assert.Equal("simd", posterior.Sampling.Backend);
        Assert.Empty(started);
        Assert.DoesNotContain(posterior.Findings.Warnings(), warning =>
            warning.Contains("GPU", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_large_job_takes_the_first_GPU_that_passes_its_check_and_is_faster_and_fills_it()
    {
        var posterior = Sample("auto", ManyFits, name => new PretendGpu(name, clock) { IsFaulty = name == "cuda" });

        Assert.Equal(("opencl", 1024), (posterior.Sampling.Backend, posterior.Sampling.Chains));
        Assert.Contains(
            "cuda: a pretend GPU disagrees with the CPU on random draws",
            posterior.Findings.Warnings()[0],
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Auto_falls_back_to_the_CPU_and_says_why()
    {
        var posterior = Sample("auto", ManyFits, name =>
            name == "cuda"
                ? throw new BackendUnavailableException("no driver")
                : new PretendGpu(name, clock) { IsSlow = true }
        );

        Assert.Equal("simd", posterior.Sampling.Backend);
        Assert.Contains(
            "cuda: no driver; opencl: a pretend GPU was slower in a timed trial",
            posterior.Findings.Warnings()[0],
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Auto_carries_on_when_its_device_fails_in_the_fit()
    {
        var posterior = Sample("auto", ManyFits, name => new PretendGpu(name, clock) { FailsInFit = true });

        Assert.Equal("simd", posterior.Sampling.Backend);
        Assert.Contains(
            "after a pretend GPU failed: an illegal address",
            posterior.Findings.Warnings()[0],
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData(12_000_000, "cuda")]
    [InlineData(1000, "simd")]
    public void Auto_takes_fewer_chains_or_the_CPU_where_a_device_is_small(long memory, string backend)
    {
        var posterior = Sample("auto", ManyFits, name => new PretendGpu(name, clock) { Memory = memory });

        Assert.Equal(backend, posterior.Sampling.Backend);
        Assert.InRange(posterior.Sampling.Chains, 16, 768);
    }

    [Theory]
    [InlineData("auto", CLError.CL_MEM_OBJECT_ALLOCATION_FAILURE)]
    [InlineData("opencl", CLError.CL_INVALID_BUFFER_SIZE)]
    [InlineData("opencl", CLError.CL_OUT_OF_RESOURCES)]
    public void A_driver_that_runs_short_is_given_half_the_chains(string backend, CLError shortage)
    {
        var posterior = Sample(backend, ManyFits, name => new PretendGpu(name, clock)
        {
            Refuses = (Above: 600, shortage),
        });

        Assert.Equal(("a pretend GPU", 512), (posterior.Sampling.Device, posterior.Sampling.Chains));
    }

    [Fact]
    public void A_back_end_asked_for_by_name_stops_with_the_reason()
    {
        var error = Assert.Throws<InputException>(() =>
            Sample("cuda", 1, name => new PretendGpu(name, clock) { IsFaulty = true })
        );
        Assert.Contains(
            "--backend cuda cannot be used: a pretend GPU disagrees with the CPU",
            error.Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Devices_lists_every_back_end_with_its_check_and_a_timing()
    {
        var result = Programs.GpuCea("devices", "--check");
        Assert.Equal(0, result.ExitCode);
        Assert.All(Devices.Names, name => Assert.Contains($"\n{name}: ", result.Output, StringComparison.Ordinal));
        Assert.Contains("passed densities", result.Output, StringComparison.Ordinal);
        Assert.Contains("a second", result.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void The_benchmark_gives_each_job_on_each_back_end_asked_for()
    {
        var path = small.Folder.Path("benchmark.csv");

        var result = Programs.GpuCea(
            "devices",
            "--benchmark",
            "--backend",
            "cuda",
            "--max-seconds",
            "2",
            "--out",
            path
        );

        Assert.True(result.ExitCode == 0, result.Error);
        Assert.Equal(
            ["one fit", "a sweep of 8"],
            SmallAnalysis
                .Rows(path)
                .Where(row => row["backend"] == "simd" && row["agrees"] == "true")
                .Select(row => row["job"])
        );
    }

    [Fact]
    public void The_benchmark_gives_the_same_rows_on_a_machine_too_slow_to_finish_any_job()
    {
        var settings = new SamplerSettings { Backend = "simd", MaxSeconds = 1e-9 };

        var results = DeviceBenchmark.Run(settings, _ => { }, TestContext.Current.CancellationToken).ToList();

        Assert.Equal(
            [("one fit", false, true), ("a sweep of 8", false, true)],
            results.Select(row => (row.Job, row.Converged, row.Agrees))
        );
    }

    private Posterior Sample(string backend, int fits, Func<string, IBackend> start)
    {
        var settings = new SamplerSettings { Backend = backend, Ess = 400 };
        var devices = new Devices(
            (name, _, _) =>
            {
                started.Add(name);
                return start(name);
            }
        );
        var job = PreparedFit.Of(AnalysisFile.Load(small.Toml).Resolve()).Job(settings.Seed);
        var choice = new BackendChoice(settings, fits, devices) { Clock = clock };
        return Sampler.Sample(job, settings with { Choice = choice }, null, TestContext.Current.CancellationToken);
    }

    // The vector path under another name. It wins or loses the timed trial by setting the clock's pace.
    private sealed class PretendGpu(string name, PretendClock clock) : IBackend
    {
        public bool IsFaulty { get; init; }

        public bool IsSlow { get; init; }

        public bool FailsInFit { get; init; }

        public (int Above, CLError With)? Refuses { get; init; }

        public string Name => name;

        public string Device => "a pretend GPU";

        public int? Capacity => 2048;

        public long Memory { get; init; } = 1L << 30;

        public IChains Load(IReadOnlyList<ChainGroup> groups, int chains) =>
            chains > Refuses?.Above
                ? DeviceException.Guard<IChains>(Device, () => throw new CLException(Refuses.Value.With))
            : groups is [{ Start: null }, _] && chains >= Workload.FewestOnDevice
                ? new Idle(clock, IsSlow ? 100_000 : 1)
            : groups is [{ Start: not null }, _] && FailsInFit
                ? throw new DeviceException(Device, "an illegal address", isShortOfMemory: false)
            : new VectorBackend(2).Load(
                [.. groups.Select(group => group with { SeedKey = group.SeedKey + (IsFaulty ? 99u : 0) })],
                chains
            );
    }

    private sealed class Idle(PretendClock clock, int millisecondsAScan) : IChains
    {
        public void Run(IReadOnlyList<IReadOnlyList<Step>> steps, CancellationToken cancellation) =>
            clock.Pace = millisecondsAScan;

        public void Dispose() => clock.Pace = PretendClock.CpuPace;
    }

    // Moves on by its pace, in milliseconds, whenever it is read. A timed trial reads it after each scan.
    private sealed class PretendClock : TimeProvider
    {
        public const int CpuPace = 100;

        private long now;

        public int Pace { get; set; } = CpuPace;

        public override long TimestampFrequency => 1000;

        public override long GetTimestamp() => now += Pace;
    }
}
