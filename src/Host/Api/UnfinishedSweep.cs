using GpuCea.Execution;
using GpuCea.Phrasing;
using GpuCea.Sweeps;

namespace GpuCea;

/// <summary>What was done towards a sweep whose shards have yet to be merged.</summary>
public sealed class UnfinishedSweep
{
    private UnfinishedSweep(string text) => Text = text;

    /// <summary>What was done and what comes next, in words to show.</summary>
    public string Text { get; }

    /// <summary>How many fits this call sampled.</summary>
    public int Fits { get; private init; }

    /// <summary>Why any of those failed or did not converge; none if all is well.</summary>
    public IReadOnlyList<Finding> Findings { get; private init; } = [];

    /// <summary>The ids of the Slurm jobs that this call submitted, the merge last.</summary>
    public IReadOnlyList<string> Jobs { get; private init; } = [];

    internal static UnfinishedSweep Of(Shard shard, List<FitResult> fits)
    {
        static Finding Fault(FitResult fit) =>
            fit.Failure is { } failure
                ? Codes.FailedScenario.Says(failure)
                : fit.Findings.Last(finding => finding.Kind == Codes.NotConverged);
        var text =
            $"Shard {shard} sampled {Units.Count(fits.Count, "fit")}. "
            + "Once every shard has finished, run this with --merge in place of --shard.";
        return new(text) { Fits = fits.Count, Findings = [.. fits.Where(fit => !fit.Converged).Select(Fault)] };
    }

    internal static UnfinishedSweep Of(SlurmJobs jobs, string folder, string logs)
    {
        var next =
            $"The results will be in {folder}, and the jobs' logs in {logs}. If a shard is lost, run this again.";
        return new($"{Submitted(jobs)}\n{next}") { Jobs = [.. new[] { jobs.Array, jobs.Merge }.OfType<string>()] };
    }

    private static string Submitted(SlurmJobs jobs)
    {
        if (jobs.Shards is not [var first, ..])
        {
            return $"Every shard has finished. Submitted job {jobs.Merge} to merge them.";
        }

        var which = jobs.Shards.Count == first.Count ? Units.Count(first.Count, "shard") : Shard.Names(jobs.Shards);
        return $"Submitted {which} as job array {jobs.Array}, and job {jobs.Merge} to merge.";
    }
}
