using System.ComponentModel;
using System.Diagnostics;
using GpuCea.Sweeps;
using static System.FormattableString;

namespace GpuCea.Execution;

/// <summary>What each job asks of Slurm, in Slurm's own terms. A null is left to the cluster.</summary>
internal sealed record SlurmRequest(string? Partition, string? Time, string? Account, string? Gpus, int? Cpus);

/// <summary>
/// The shards that were submitted, and the ids of their job array, if there are any, and of the merge.
/// </summary>
internal sealed record SlurmJobs(IReadOnlyList<Shard> Shards, string? Array, string? Merge = null);

/// <summary>Submits a sweep as a job array of shards, and a job that merges them.</summary>
/// <param name="request">The resources.</param>
/// <param name="command">The sweep's command line, to which --shard or --merge is added.</param>
/// <param name="logs">The folder for the jobs' output.</param>
internal sealed class Slurm(SlurmRequest request, IReadOnlyList<string> command, string logs)
{
    public const int UsualShards = 16;

    /// <summary>The job array's id.</summary>
    public string SubmitShards(IReadOnlyList<Shard> shards) =>
        Submit(
            Invariant($"--shard \"$SLURM_ARRAY_TASK_ID/{shards[0].Count}\""),
            [
                ("job-name", "gpucea-shard"),
                ("array", string.Join(',', shards.Select(shard => shard.Number))),
                ("output", Log("shard-%A-%a.log")),
                ("gres", request.Gpus is null ? null : "gpu:" + request.Gpus),
            ]
        );

    /// <summary>The merge runs however the shards end, so that it can name those that were lost.</summary>
    public string SubmitMerge(string? array) =>
        Submit(
            "--merge",
            [
                ("job-name", "gpucea-merge"),
                ("dependency", array is null ? null : "afterany:" + array),
                ("output", Log("merge-%j.log")),
            ]
        );

    private static string Quoted(string word) => $"'{word.Replace("'", @"'\''")}'";

    private string Log(string pattern) => Path.Combine(Path.GetFullPath(logs).Replace("%", "%%"), pattern);

    private string Submit(string last, (string Name, string? Value)[] own)
    {
        (string Name, string? Value)[] options =
        [
            .. own,
            ("partition", request.Partition),
            ("time", request.Time),
            ("account", request.Account),
            ("cpus-per-task", request.Cpus is { } cpus ? Invariant($"{cpus}") : null),
        ];
        var start = new ProcessStartInfo(
            "sbatch",
            [
                "--parsable",
                .. options
                    .Where(option => option.Value is not null)
                    .Select(option => $"--{option.Name}={option.Value}"),
            ]
        )
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var sbatch = Start(start);
        var isFirst = !Directory.Exists(logs);
        Directory.CreateDirectory(logs);
        var complaint = sbatch.StandardError.ReadToEndAsync();
        try
        {
            sbatch.StandardInput.Write($"#!/bin/sh\nexec {string.Join(' ', command.Select(Quoted))} {last}\n");
            sbatch.StandardInput.Close();
        }
        catch (IOException)
        {
            // It refused its options without reading the script, and says why below.
        }

        var id = sbatch.StandardOutput.ReadToEnd().Split(';')[0].Trim();
        sbatch.WaitForExit();
        if (sbatch.ExitCode != 0 && isFirst)
        {
            Directory.Delete(logs);
        }

        return sbatch.ExitCode == 0
            ? id
            : throw Codes.BadOption.Error($"Slurm refused the job. {complaint.Result.Trim()}");
    }

    private static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception)
        {
            throw Codes.BadOption.Error(
                "--slurm needs Slurm's sbatch, which is not on the PATH. "
                    + "Run this on the cluster's login node, or use --shard and --merge with another scheduler."
            );
        }
    }
}
