using System.CommandLine;
using GpuCea.Execution;
using GpuCea.Sweeps;

namespace GpuCea.Cli.Options;

/// <summary>The options that spread a sweep over several machines.</summary>
internal sealed class ClusterOptions
{
    private readonly Option<string> shard = SamplerOptions.Text(
        "--shard",
        "I/N",
        "Run only the Ith of N shares of the fits."
    );
    private readonly Option<bool> merge = new("--merge")
    {
        Description = "Put finished shards together, sampling nothing.",
    };
    private readonly Option<bool> slurm = new("--slurm")
    {
        Description = "Submit the shards as a Slurm job array, and a job to merge them.",
    };
    private readonly Option<string> shards = SamplerOptions.Text(
        "--shards",
        "N",
        $"With --slurm: how many shards. Default {Slurm.UsualShards}, or one a fit."
    );
    private readonly Option<string> partition = SamplerOptions.Text(
        "--partition",
        "NAME",
        "With --slurm: the partition."
    );
    private readonly Option<string> time = SamplerOptions.Text(
        "--time",
        "LIMIT",
        "With --slurm: each job's time limit, such as 0:30:00."
    );
    private readonly Option<string> account = SamplerOptions.Text(
        "--account",
        "NAME",
        "With --slurm: the account to charge."
    );
    private readonly Option<string> gpus = SamplerOptions.Text(
        "--gpus",
        "N",
        "With --slurm: GPUs for each shard, such as 1 or a100:1."
    );

    public ClusterOptions(Command command) => Array.ForEach<Option>([shard, merge, slurm, .. OfSlurm], command.Add);

    private Option<string>[] OfSlurm => [shards, partition, time, account, gpus];

    /// <summary>At most one of the first three is set.</summary>
    public (Shard? Shard, bool Merge, SlurmRequest? Slurm, int? Shards) Read(ParseResult arguments, int? threads)
    {
        var (share, merging, submitting) = (
            arguments.GetValue(shard),
            arguments.GetValue(merge),
            arguments.GetValue(slurm)
        );
        if (new[] { share is not null, merging, submitting }.Count(given => given) > 1)
        {
            throw new InputException("Give only one of --shard, --merge and --slurm.");
        }

        if (!submitting && Array.Find(OfSlurm, option => arguments.GetValue(option) is not null) is { } stray)
        {
            throw new InputException($"{stray.Name} is a request to Slurm, and needs --slurm.");
        }

        return (
            share is null ? null : Shard.Parse(share),
            merging,
            submitting
                ? new SlurmRequest(
                    arguments.GetValue(partition),
                    arguments.GetValue(time),
                    arguments.GetValue(account),
                    arguments.GetValue(gpus),
                    threads
                )
                : null,
            SamplerOptions.Count(arguments, shards, 1, 1000)
        );
    }
}
