using System.Diagnostics;
using GpuCea.Phrasing;
using GpuCea.Reports;
using GpuCea.Sampling;
using GpuCea.Storage;
using GpuCea.Sweeps;

namespace GpuCea.Execution;

/// <summary>
/// A sweep, from its plan to its folder: whole, or as shards and a merge. Each goes on from the fits that are already
/// finished.
/// </summary>
internal sealed class SweepRun(
    SweepPlan plan,
    SamplerSettings settings,
    Destination destination,
    CancellationToken cancellation
)
{
    private readonly Stopwatch clock = Stopwatch.StartNew();

    public Action<SamplingProgress>? Progress { get; init; }

    public SampleJobs Sample { get; init; } = Sampler.SampleAll;

    /// <summary>How many fits were found finished, by an earlier attempt or by shards.</summary>
    public int Resumed { get; private set; }

    public Sweep Run()
    {
        using var output = Claim(shared: false);
        var saved = Resume(output, settings);
        new SweepSampler(saved, settings, Sample, Progress, cancellation).Run(saved.ToSample);
        return Finish(output, saved);
    }

    /// <summary>Returns how each fit that the shard sampled ended.</summary>
    public List<FitResult> Run(Shard shard)
    {
        using var output = Claim(shared: true);
        var saved = Resume(output, settings);
        using var held = saved.Take(shard);
        return new SweepSampler(saved, settings, Sample, Progress, cancellation).Run(
            saved.ToSample.FindAll(fit => Shard.Of(fit, shard.Count) == shard)
        );
    }

    /// <summary>Samples nothing. With no sampler option given, it takes the shards' settings.</summary>
    public Sweep Merge()
    {
        using var output = Claim(shared: false);
        var saved = Resume(output, settings with { Threads = null } == new SamplerSettings() ? null : settings);
        if (saved.Lost is not [_, ..] lost)
        {
            return Finish(output, saved);
        }

        if (saved.ShardCount is not { } count)
        {
            throw Codes.BadOutput.Error(
                $"No shard of this sweep has run in {destination.Folder}, so there is nothing to merge. "
                    + "Run its shards with the same --out, or leave out --merge."
            );
        }

        var shards = Shard.Of(lost, count);
        throw Codes.BadOutput.Error(
            $"{destination.Folder} lacks {Units.Count(lost.Count, "fit")}: {Shard.Names(shards)} did not finish. "
                + $"Run the sweep again with --shard {shards[0]}{(shards.Count == 1 ? "" : " and so on")} and "
                + "then --merge, or with --slurm; finished fits are not repeated."
        );
    }

    /// <summary>
    /// Submits the shards that have fits still to sample, and a merge. The sweep is divided as before, unless
    /// <paramref name="shards"/> is given.
    /// </summary>
    public SlurmJobs Submit(Slurm slurm, int? shards)
    {
        SlurmJobs jobs;
        using (var output = Claim(shared: true))
        {
            var saved = Resume(output, settings);
            var count = Math.Min(shards ?? saved.ShardCount ?? Slurm.UsualShards, plan.Fits.Count);
            var unfinished = Shard.Of(saved.ToSample, count);
            jobs = new SlurmJobs(unfinished, unfinished.Count == 0 ? null : slurm.SubmitShards(unfinished));
            saved.Divide(count);
        }

        // The merge needs the folder to itself, and may start at once.
        return jobs with
        {
            Merge = slurm.SubmitMerge(jobs.Array),
        };
    }

    private OutputFolder Claim(bool shared)
    {
        if (destination.Report)
        {
            MixedBenefits.RefuseReport(plan.Scenarios);
        }

        if (destination.IsStrict)
        {
            plan.RefuseDoubts();
        }

        return OutputFolder.Claim(destination.Folder, shared);
    }

    private SweepInProgress Resume(OutputFolder output, SamplerSettings? started)
    {
        output.RequireRoom(
            [.. SweepTables.FileNames, ScenariosFile.Name, FindingsTable.Name, StagedReport.Page],
            destination.Force
        );
        var saved = new SweepInProgress(output, plan, started, destination.Force);
        Resumed = plan.Fits.Count - saved.ToSample.Count;
        return saved;
    }

    private Sweep Finish(OutputFolder output, SweepInProgress saved)
    {
        Progress?.Invoke(new SamplingProgress("writing", 1));
        saved.KeepOnlyFits();
        var folder = new SweepFolder(saved.Staged, plan.Keys, plan.Axes, plan.Scenarios, plan.BaseCase);
        var sweep = folder.Sweep;
        if (sweep.Fits.All(fit => fit.Failure is not null))
        {
            throw Codes.CannotModel.Error($"No scenario could be fitted. {sweep.Fits[0].Failure}");
        }

        using var report = destination.Report
            ? new StagedReport(output, staged => SweepReport.Write(sweep, folder.Draws, staged), cancellation)
            : null;
        Parallel.Invoke(
            () => SweepTables.Write(sweep, saved.Staged),
            () => ScenariosFile.Write(Path.Combine(saved.Staged, ScenariosFile.Name), sweep)
        );
        folder.WriteSubgroups(sweep, saved.Staged);
        FindingsTable.Write(SweepFindings.Of(sweep), saved.Staged);
        report?.MoveInto(saved.Staged);
        WriteRecord(sweep, saved.Staged);
        output.Commit(saved.Staged, destination.Force);
        return sweep;
    }

    private void WriteRecord(Sweep sweep, string staged) => RunRecord.Write(staged, RunFolder.SweepKind, json =>
        {
            var first = sweep.Scenarios.First(result => result.Numbers is not null).Scenario;
            foreach (var property in RunRecord.Read(SweepFolder.FitPath(staged, first.Fit)).Json.EnumerateObject())
            {
                if (property.Name is "analysis" or "data_sha256" or "data_files" or "backend" or "seed" or "ess")
                {
                    property.WriteTo(json);
                }
            }

            json.WriteStrings("keys", sweep.Keys);
            json.WriteNumber("scenarios", sweep.Scenarios.Count);
            json.WriteNumber("fits", sweep.Fits.Count);
            json.WriteBoolean("converged", sweep.Converged);
            json.WriteStartObject("timings");
            json.WriteSeconds("total_seconds", clock.Elapsed.TotalSeconds);
            json.WriteEndObject();
            var findings = SweepFindings.Of(sweep);
            json.WriteStrings("warnings", findings.Warnings());
            json.WriteFindings(StoredFindings.Key, findings);
        });
}
