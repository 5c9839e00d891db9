namespace GpuCea;

/// <summary>What a sweep asks of Slurm, in Slurm's own terms. A null is left to the cluster.</summary>
public sealed class SlurmOptions
{
    /// <summary>
    /// The program and arguments that run this same sweep. Each job adds <c>--shard I/N</c> or <c>--merge</c>.
    /// </summary>
    public required IReadOnlyList<string> Command { get; init; }

    /// <summary>How many shards; null for as many as before, or else 16. There is never more than one a fit.</summary>
    public int? Shards
    {
        get;
        init =>
            field =
                value < 1 ? throw new ArgumentOutOfRangeException(nameof(Shards), value, "Must be 1 or more.") : value;
    }

    /// <summary>The partition.</summary>
    public string? Partition { get; init; }

    /// <summary>Each job's time limit, such as 0:30:00.</summary>
    public string? Time { get; init; }

    /// <summary>The account to charge.</summary>
    public string? Account { get; init; }

    /// <summary>GPUs for each shard, such as 1 or a100:1.</summary>
    public string? Gpus { get; init; }
}
