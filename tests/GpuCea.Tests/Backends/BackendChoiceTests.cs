using GpuCea.Backends;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Backends;

public sealed class BackendChoiceTests
{
    private const double Large = 100 * BackendChoice.SmallJob;

    [Fact]
    public void A_small_job_starts_no_device()
    {
        var (started, warnings) = (new List<string>(), new List<string>());
        using var backend = BackendChoice.Open("auto", 2, 1e6, warnings, (name, _, _) =>
        {
            started.Add(name);
            return new PretendGpu(name, faulty: false);
        });
        Assert.Equal("simd", backend.Name);
        Assert.Empty(started);
        Assert.Empty(warnings);
    }

    [Fact]
    public void A_large_job_takes_the_first_GPU_that_passes_its_check_and_says_why_not_the_one_before()
    {
        var warnings = new List<string>();
        using var backend = BackendChoice.Open("auto", 2, Large, warnings, (name, _, _) => new PretendGpu(name, faulty: name == "cuda"));
        Assert.Equal("opencl", backend.Name);
        Assert.Contains("cuda: a pretend GPU disagrees with the CPU on random draws", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Auto_falls_back_to_the_CPU_and_says_why()
    {
        var warnings = new List<string>();
        using var backend = BackendChoice.Open("auto", 2, Large, warnings, (name, _, _) =>
            name == "cuda" ? throw new BackendUnavailableException("no driver") : throw new InvalidOperationException("error: bad kernel\nline 2"));
        Assert.Equal("simd", backend.Name);
        Assert.Contains("cuda: no driver; opencl: it failed to start or to compile the kernel (error: bad kernel)", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_back_end_asked_for_by_name_stops_with_the_reason()
    {
        var error = Assert.Throws<InputException>(() => BackendChoice.Open("cuda", 2, 1, [], (name, _, _) => new PretendGpu(name, faulty: true)));
        Assert.Contains("--backend cuda cannot be used: a pretend GPU disagrees with the CPU", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Devices_lists_every_back_end_with_its_check_and_a_timing()
    {
        var result = Programs.GpuCea("devices", "--check");
        Assert.Equal(0, result.ExitCode);
        Assert.All(BackendChoice.Names, name => Assert.Contains($"\n{name}: ", result.Output, StringComparison.Ordinal));
        Assert.Contains("passed densities", result.Output, StringComparison.Ordinal);
        Assert.Contains("a second", result.Output, StringComparison.Ordinal);
    }

    // The vector path under another name; when faulty, with other random numbers.
    private sealed class PretendGpu(string name, bool faulty) : IBackend
    {
        private readonly VectorBackend inner = new(1);

        public string Name => name;

        public string Device => "a pretend GPU";

        public int? PreferredChains => 4096;

        public long Memory => inner.Memory;

        public IChains Load(IReadOnlyList<ChainGroup> groups, int chains) =>
            inner.Load([.. groups.Select(group => group with { SeedKey = group.SeedKey + (faulty ? 99u : 0) })], chains);

        public void Dispose() => inner.Dispose();
    }
}
