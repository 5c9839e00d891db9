using GpuCea.Execution;
using GpuCea.Input;
using GpuCea.Sampling;
using GpuCea.Sweeps;
using GpuCea.Tests.Runs;

namespace GpuCea.Tests.Sweeps;

/// <summary>What an interrupt leaves. It comes at a point in the work, and never at a time.</summary>
public sealed class InterruptedSweepTests
{
    private const int Fits = 8;

    private const string Apart = """
        [sweep]
        "priors.coefficient_sd" = { from = 30, to = 100, steps = 8 }
        """;

    private const string SharingTheControlArm = """
        [mnar]
        kind = "selection"
        [sweep]
        "mnar.coefficient.utility.intervention" = { from = -4, to = 3, steps = 8 }
        """;

    [Theory]
    [InlineData(Apart)]
    [InlineData(SharingTheControlArm)]
    public void A_sweep_stopped_half_way_keeps_about_half_and_goes_on_to_the_results_of_one_wave(string sweep)
    {
        using var small = new SmallAnalysis(sweep);
        using var interrupt = new CancellationTokenSource();
        var narrow = SmallAnalysis.Quick with { Threads = 1 };
        void StopHalfWay(SamplingProgress now)
        {
            if (now.Share >= 0.5)
            {
                interrupt.Cancel();
            }
        }

        Assert.ThrowsAny<OperationCanceledException>(() =>
            Sweep(small, "out", narrow, StopHalfWay, null, interrupt.Token).Run()
        );
        var again = Sweep(small, "out", narrow, null, null, TestContext.Current.CancellationToken);
        again.Run();
        Sweep(small, "wide", narrow with { Threads = 2 * Fits }, null, null, TestContext.Current.CancellationToken)
            .Run();

        Assert.InRange(again.Resumed, Fits / 2 - 1, Fits / 2 + 1);
        Assert.Equal(
            File.ReadAllText(small.Folder.Path("wide", "scenarios.csv")),
            File.ReadAllText(small.Folder.Path("out", "scenarios.csv"))
        );
    }

    [Fact]
    public void Fits_that_finish_together_are_all_kept_though_the_interrupt_comes_before_the_first_is_saved()
    {
        using var small = new SmallAnalysis(Apart);
        using var interrupt = new CancellationTokenSource();
        var together = new SamplerSettings
        {
            Chains = 8,
            Draws = 8,
            Threads = 2 * Fits,
        };
        void Sample(
            IReadOnlyList<SamplingJob> jobs,
            SamplerSettings settings,
            Action<int, Posterior> finished,
            Action<SamplingProgress>? progress,
            CancellationToken cancellation
        )
        {
            Sampler.SampleAll(jobs, settings, InterruptAndSave, progress, cancellation);
            cancellation.ThrowIfCancellationRequested();

            void InterruptAndSave(int index, Posterior posterior)
            {
                interrupt.Cancel();
                finished(index, posterior);
            }
        }

        Assert.ThrowsAny<OperationCanceledException>(() =>
            Sweep(small, "out", together, null, Sample, interrupt.Token).Run()
        );
        var again = Sweep(small, "out", together, null, null, TestContext.Current.CancellationToken);
        again.Run();

        Assert.Equal(Fits, again.Resumed);
    }

    private static SweepRun Sweep(
        SmallAnalysis small,
        string folder,
        SamplerSettings settings,
        Action<SamplingProgress>? progress,
        SampleJobs? sample,
        CancellationToken cancellation
    )
    {
        var plan = SweepPlan.Of(AnalysisFile.Load(small.Toml), [], cancellation);
        var destination = new Destination(small.Folder.Path(folder), Report: false);
        return new SweepRun(plan, settings, destination, cancellation)
        {
            Progress = progress,
            Sample = sample ?? Sampler.SampleAll,
        };
    }
}
