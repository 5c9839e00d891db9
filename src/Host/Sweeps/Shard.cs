using GpuCea.Phrasing;

namespace GpuCea.Sweeps;

/// <summary>
/// One of <paramref name="Count"/> shares of a sweep's fits, numbered from 1. Fits are dealt out in turn, so slow
/// variants are spread.
/// </summary>
internal readonly record struct Shard(int Number, int Count)
{
    public static Shard Of(PlannedFit fit, int count) => new(fit.Index % count + 1, count);

    /// <summary>The shards that have any of these fits, in order.</summary>
    public static List<Shard> Of(List<PlannedFit> fits, int count) =>
        [.. fits.Select(fit => Of(fit, count)).Distinct().OrderBy(shard => shard.Number)];

    /// <summary>Such as "shards 2/8 and 5/8".</summary>
    public static string Names(IReadOnlyList<Shard> shards) =>
        $"{(shards.Count == 1 ? "shard" : "shards")} {Units.List(shards.Select(shard => shard.ToString()))}";

    public override string ToString() => FormattableString.Invariant($"{Number}/{Count}");
}
