using System.CommandLine;
using System.Globalization;

namespace GpuCea.Cli.Options;

/// <summary>The options that spread a sweep over several machines.</summary>
internal sealed class ClusterOptions
{
    private readonly Option<string> shard = Typed.Text("--shard", "I/N", "Run only the Ith of N shares of the fits.");
    private readonly Option<bool> merge = new("--merge")
    {
        Description = "Put finished shards together, sampling nothing.",
    };
    private readonly Option<bool> slurm = new("--slurm")
    {
        Description = "Submit the shards as a Slurm job array, and a job to merge them.",
    };
    private readonly Option<string> shards = Typed.Text(
        "--shards",
        "N",
        "With --slurm: how many shards. Default 16, or one a fit."
    );
    private readonly Option<string> partition = Typed.Text("--partition", "NAME", "With --slurm: the partition.");
    private readonly Option<string> time = Typed.Text(
        "--time",
        "LIMIT",
        "With --slurm: each job's time limit, such as 0:30:00."
    );
    private readonly Option<string> account = Typed.Text("--account", "NAME", "With --slurm: the account to charge.");
    private readonly Option<string> gpus = Typed.Text(
        "--gpus",
        "N",
        "With --slurm: GPUs for each shard, such as 1 or a100:1."
    );

    public ClusterOptions(Command command) => Array.ForEach<Option>([shard, merge, slurm, .. OfSlurm], command.Add);

    private Option<string>[] OfSlurm => [shards, partition, time, account, gpus];

    /// <summary>At most one of the three is set.</summary>
    /// <param name="arguments">The command line.</param>
    /// <param name="command">Gives the same sweep's command line, for Slurm's jobs.</param>
    public ((int Number, int Count)? Shard, bool Merge, SlurmOptions? Slurm) Read(
        ParseResult arguments,
        Func<string[]> command
    )
    {
        var share = arguments.GetValue(shard);
        var merging = arguments.GetValue(merge);
        var submitting = arguments.GetValue(slurm);
        if (new[] { share is not null, merging, submitting }.Count(given => given) > 1)
        {
            throw new InputException("Give only one of --shard, --merge and --slurm.");
        }

        if (!submitting && Array.Find(OfSlurm, option => arguments.GetValue(option) is not null) is { } stray)
        {
            throw new InputException($"{stray.Name} is a request to Slurm, and needs --slurm.");
        }

        return (share is null ? null : Shard(share), merging, submitting ? Slurm(arguments, command()) : null);
    }

    private (int Number, int Count) Shard(string text)
    {
        int[] parts = Array.ConvertAll(text.Split('/'), part =>
            int.TryParse(part, CultureInfo.InvariantCulture, out var number) ? number : 0
        );
        return parts is [>= 1 and var number, var count] && number <= count
            ? (number, count)
            : throw Typed.Bad(shard, text, "i/n with i from 1 to n, such as 2/8");
    }

    private SlurmOptions Slurm(ParseResult arguments, string[] command) =>
        new()
        {
            Command = command,
            Shards = Typed.Count(arguments, shards, 1, 1000),
            Partition = arguments.GetValue(partition),
            Time = arguments.GetValue(time),
            Account = arguments.GetValue(account),
            Gpus = arguments.GetValue(gpus),
        };
}
