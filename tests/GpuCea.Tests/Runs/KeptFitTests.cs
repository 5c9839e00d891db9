using GpuCea.Storage;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Runs;

public sealed class KeptFitTests : IDisposable
{
    private readonly SmallAnalysis small = new();

    public void Dispose() => small.Dispose();

    [Fact]
    public void A_fit_that_cannot_be_moved_into_place_is_kept_whole_beside_the_earlier_run_and_any_kept_before()
    {
        small.Fit();

        var first = FitWithFailingMoves("/earlier/summary.csv", seed: 2);
        var second = FitWithFailingMoves("/earlier/summary.csv", seed: 3);

        Assert.Equal((2, 2), (first.ExitCode, second.ExitCode));
        Assert.Contains($"kept in {Path.Combine("out", "gpucea-new-fit")},", first.Error);
        Assert.Contains($"kept in {Path.Combine("out", "gpucea-new-fit-2")},", second.Error);
        Assert.Equal([1, 2, 3], [SeedIn(""), SeedIn("gpucea-new-fit"), SeedIn("gpucea-new-fit-2")]);
    }

    [Fact]
    public void It_is_kept_even_if_the_moves_made_so_far_cannot_be_undone()
    {
        small.Fit();

        // The new run.json arrives last, and the earlier one goes back last.
        var ended = FitWithFailingMoves("/out/run.json", seed: 2);

        Assert.Equal(2, ended.ExitCode);
        Assert.Equal([1, 2], [SeedIn(""), SeedIn("gpucea-new-fit")]);
    }

    private long SeedIn(string folder) => RunFolder.Open(Path.Combine(small.Out, folder)).Posterior.Sampling.Seed;

    private Finished FitWithFailingMoves(string to, int seed) =>
        Programs.Run(
            FaultyDisk.OnMove(
                small.Folder,
                to,
                FaultyDisk.InputOutputError,
                "fit",
                "analysis.toml",
                "--out",
                "out",
                "--force",
                "--no-report",
                "--ess",
                "400",
                "--seed",
                $"{seed}"
            )
        );
}
