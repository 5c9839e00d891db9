using GpuCea.Execution;
using GpuCea.Sweeps;

namespace GpuCea;

// Its sweeps: whole, or as shards and a merge.
public sealed partial class TrialAnalysis
{
    /// <summary>
    /// Runs every scenario under [sweep] and saves the results, going on from any fits that an earlier attempt
    /// finished.
    /// </summary>
    /// <param name="folder">Where the sweep goes.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <param name="progress">Told of each step, possibly on another thread.</param>
    /// <param name="cancellation">Stops sampling, and keeps the finished fits for another attempt.</param>
    /// <exception cref="InputException">A scenario, the data, the back end or the folder cannot be used.</exception>
    /// <exception cref="OperationCanceledException">Sampling was stopped.</exception>
    public SavedSweep Sweep(
        string folder,
        RunOptions? options = null,
        IProgress<RunProgress>? progress = null,
        CancellationToken cancellation = default
    ) =>
        Sweep(
            folder,
            options,
            progress,
            run => new SavedSweep(run.Run(), folder) { ResumedFits = run.Resumed },
            cancellation
        );

    /// <summary>Checks every scenario as a sweep does before it samples, and writes nothing.</summary>
    /// <exception cref="InputException">A scenario, or the data, cannot be used.</exception>
    public void CheckSweep(CancellationToken cancellation = default) =>
        LibraryCall.Run(() => SweepPlan.Of(file, overrides, cancellation, isStandard));

    /// <summary>
    /// As <see cref="Sweep(string, RunOptions, IProgress{RunProgress}, CancellationToken)"/>, for one share of the
    /// fits.
    /// </summary>
    /// <param name="folder">Where the sweep goes, which is the same for every shard.</param>
    /// <param name="number">Which shard, from 1.</param>
    /// <param name="count">How many there are.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <param name="progress">Told of each step, possibly on another thread.</param>
    /// <param name="cancellation">Stops sampling, and keeps the finished fits for another attempt.</param>
    public UnfinishedSweep SweepShard(
        string folder,
        int number,
        int count,
        RunOptions? options = null,
        IProgress<RunProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(number, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(number, count);
        var shard = new Shard(number, count);
        return Sweep(folder, options, progress, run => UnfinishedSweep.Of(shard, run.Run(shard)), cancellation);
    }

    /// <summary>
    /// Puts finished shards together, and samples nothing. With no sampler option given, it takes the shards' own.
    /// </summary>
    /// <exception cref="InputException">A shard has not finished, or as for a sweep.</exception>
    public SavedSweep MergeShards(
        string folder,
        RunOptions? options = null,
        IProgress<RunProgress>? progress = null,
        CancellationToken cancellation = default
    ) => Sweep(folder, options, progress, run => new SavedSweep(run.Merge(), folder), cancellation);

    /// <summary>
    /// Submits the shards that have fits still to sample as a Slurm job array, and a job to merge them.
    /// </summary>
    /// <exception cref="InputException">Slurm is absent or refuses, or as for a sweep.</exception>
    public UnfinishedSweep SubmitSweep(
        string folder,
        SlurmOptions slurm,
        RunOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(slurm);
        return Sweep(
            folder,
            options,
            progress: null,
            run =>
            {
                var logs = Path.Combine(folder, "slurm");
                var request = new SlurmRequest(
                    slurm.Partition,
                    slurm.Time,
                    slurm.Account,
                    slurm.Gpus,
                    options?.Threads
                );
                return UnfinishedSweep.Of(
                    run.Submit(new Slurm(request, slurm.Command, logs), slurm.Shards),
                    folder,
                    logs
                );
            },
            cancellation
        );
    }

    private T Sweep<T>(
        string folder,
        RunOptions? options,
        IProgress<RunProgress>? progress,
        Func<SweepRun, T> step,
        CancellationToken cancellation
    )
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(folder);
        options ??= new RunOptions();
        return LibraryCall.Run(() =>
        {
            var settings = options.Settings();
            var plan = SweepPlan.Of(file, overrides, cancellation, isStandard);
            return step(
                new SweepRun(plan, settings, options.Destination(folder), cancellation) { Progress = Forward(progress) }
            );
        });
    }
}
