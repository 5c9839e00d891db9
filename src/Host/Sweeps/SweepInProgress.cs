using System.Globalization;
using GpuCea.Fitting;
using GpuCea.Phrasing;
using GpuCea.Sampling;
using GpuCea.Storage;

namespace GpuCea.Sweeps;

/// <summary>
/// The finished fits of an unfinished sweep. They are kept in a folder named for the data, the scenarios, the sampler's
/// settings and the program's version, so results from changed inputs cannot be mixed in, and the name alone says what
/// changed.
/// </summary>
internal sealed class SweepInProgress
{
    private static readonly string[] Ingredients =
    [
        "data",
        "scenarios",
        "sampler options (such as --ess or --seed)",
        "version of GpuCea",
    ];

    private readonly OutputFolder output;
    private readonly SweepPlan plan;
    private readonly string folder;

    /// <param name="output">The sweep's folder.</param>
    /// <param name="plan">The sweep.</param>
    /// <param name="settings">Null to take up whichever settings the same sweep was started with.</param>
    /// <param name="force">Pass over work on other sweeps, which is discarded once this one is finished.</param>
    public SweepInProgress(OutputFolder output, SweepPlan plan, SamplerSettings? settings, bool force)
    {
        string[] parts =
        [
            string.Concat(plan.Fits.Select(fit => fit.DataSha256).Distinct()),
            plan.Fingerprint,
            ((settings ?? new()) with { Threads = null }).ToString(),
            RunRecord.Edition,
        ];
        var own = Array.ConvertAll(parts, part => Fingerprint.Of([part])[..10]);
        var earlier = output
            .UnfinishedSweeps()
            .ConvertAll(name => name.Split('-'))
            .FindAll(name => name.Length == own.Length);
        List<string> Changed(string[] name) => [.. Ingredients.Where((_, i) => name[i] != own[i])];

        bool DiffersOnlyInOptions(string[] name) => Changed(name).TrueForAll(changed => changed == Ingredients[2]);
        if (settings is null && earlier.FindAll(DiffersOnlyInOptions) is [var started])
        {
            own = started;
        }

        if (!force && earlier.Count > 0 && earlier.TrueForAll(name => Changed(name).Count > 0))
        {
            var changed = Changed(earlier[0]);
            // Other data, or another version, describe the same scenarios otherwise.
            var what =
                changed.Contains(Ingredients[^1]) ? Ingredients[^1]
                : changed[0] == Ingredients[0] ? changed[0]
                : Units.List(changed);
            throw Codes.BadOutput.Error(
                $"{output.Root} holds an unfinished sweep, and the {what} changed since it was started. "
                    + "Go back to what it had to finish it, add --force to start again, "
                    + "or choose another folder with --out."
            );
        }

        this.output = output;
        this.plan = plan;
        folder = Path.Combine(output.SweepsInProgress, string.Join('-', own));
    }

    /// <summary>What becomes the sweep's folder.</summary>
    public string Staged => Path.Combine(folder, "run");

    /// <summary>How many shards the sweep was last divided into; null if it never was.</summary>
    public int? ShardCount =>
        Directory.Exists(folder)
        && new DirectoryInfo(folder).GetFiles("*.shards").MaxBy(file => file.LastWriteTimeUtc) is { } mark
            ? int.Parse(Path.GetFileNameWithoutExtension(mark.Name), CultureInfo.InvariantCulture)
            : null;

    /// <summary>Those with no draws yet: never sampled, or failed.</summary>
    public List<PlannedFit> ToSample => [.. plan.Fits.Where(fit => !RunRecord.IsIn(PathOf(fit)))];

    /// <summary>Those that have neither finished nor failed.</summary>
    public List<PlannedFit> Lost =>
        ToSample.FindAll(fit => !File.Exists(Path.Combine(PathOf(fit), SweepFolder.Failure)));

    public void Divide(int shards)
    {
        Directory.CreateDirectory(folder);
        using var mark = new FileStream(
            Path.Combine(folder, FormattableString.Invariant($"{shards}.shards")),
            FileMode.OpenOrCreate,
            FileAccess.ReadWrite,
            FileShare.ReadWrite
        );
        mark.WriteByte((byte)'\n');
    }

    public IDisposable Take(Shard shard)
    {
        Divide(shard.Count);
        return FileLock.Exclusive(
            Path.Combine(folder, FormattableString.Invariant($"{shard.Number}-of-{shard.Count}.lock"))
        )
            ?? throw Codes.BadOutput.Error(
                $"Another gpucea is running shard {shard} in {output.Root}. Wait for it to finish."
            );
    }

    /// <summary>A fit's folder appears whole or not at all.</summary>
    public void Save(PlannedFit fit, Action<string> write)
    {
        var staged = output.Stage(Path.GetRandomFileName());
        write(staged);
        Directory.CreateDirectory(Path.Combine(Staged, SweepFolder.Fits));

        // A shard of another division may have finished the same fit meanwhile, with the same draws.
        if (!RunRecord.IsIn(PathOf(fit)))
        {
            if (Directory.Exists(PathOf(fit)))
            {
                Retry.WhileInUse(() => Directory.Delete(PathOf(fit), recursive: true));
            }

            Retry.WhileInUse(() => Directory.Move(staged, PathOf(fit)));
        }
    }

    /// <summary>Removes the tables and figures of a merge that did not end.</summary>
    public void KeepOnlyFits()
    {
        foreach (
            var name in FolderSwap
                .FilesUnder(Staged)
                .Where(name => !name.StartsWith(SweepFolder.Fits + "/", StringComparison.Ordinal))
        )
        {
            Retry.WhileInUse(() => File.Delete(Path.Combine(Staged, name)));
        }
    }

    private string PathOf(PlannedFit fit) => SweepFolder.FitPath(Staged, fit.Index);
}
