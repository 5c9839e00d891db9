using GpuCea.Models.Families;
using GpuCea.Models.Laws;
using GpuCea.Models.Tables;

namespace GpuCea.Backends;

/// <summary>A point at which to try a law, and for a log-ratio how far η moves from it.</summary>
internal readonly record struct LawPoint(double Y, double Eta, double Spread, double Change = 0);

/// <summary>
/// What the kernels make of a point: its log-density less the terms in y alone, and the derivatives in η and in log
/// spread.
/// </summary>
internal readonly record struct LawValue(float LogDensity, float Score, float SpreadScore);

/// <summary>Runs one law's kernel code by itself on a back end, a chain for each point.</summary>
internal static class LawProbe
{
    private const int Slots = Scratch.Size + 2;

    /// <summary>Every family's law. A probe has one spread, so its ordinal law has three levels.</summary>
    public static IReadOnlyList<Law> Laws { get; } =
    [.. Family.All.Select(family => family.Law is OrdinalLaw ? new OrdinalLaw(3) : family.Law).Distinct()];

    public static LawValue[] Densities(IBackend backend, Law law, IReadOnlyList<LawPoint> points)
    {
        var state = Run(backend, OpKind.ProbeDensity, law, points, seed: 0);
        float Slot(int slot, int point) => state[slot * points.Count + point];
        return
        [
            .. points.Select(
                (_, i) =>
                    new LawValue(Slot(Scratch.LogDensity, i), Slot(Scratch.Score, i), Slot(Scratch.SpreadScores, i))
            ),
        ];
    }

    public static float[] LogRatios(IBackend backend, Law law, IReadOnlyList<LawPoint> points) =>
        Run(backend, OpKind.ProbeRatio, law, points, seed: 0)[
            (Scratch.LogDensity * points.Count)..((Scratch.LogDensity + 1) * points.Count)
        ];

    /// <summary>
    /// A block of draws at each point, as their first statistic: log y for the Gamma, Beta and lognormal laws, else y.
    /// </summary>
    public static float[] Draws(IBackend backend, Law law, IReadOnlyList<LawPoint> points, uint seed) =>
        Run(backend, OpKind.ProbeDraw, law, points, seed)[
            (Scratch.NewFirst * points.Count)..((Scratch.NewFirst + Scratch.Block) * points.Count)
        ];

    public static float[] Means(IBackend backend, Law law, IReadOnlyList<LawPoint> points) =>
        Run(backend, OpKind.ProbeMean, law, points, seed: 0)[
            (Scratch.Y * points.Count)..((Scratch.Y + 1) * points.Count)
        ];

    /// <summary>Chains whose scratch blocks each hold one of the points.</summary>
    public static ChainGroup Group(Law law, IReadOnlyList<LawPoint> points, uint seed)
    {
        float[] Start(int chain)
        {
            var (state, point) = (new float[Slots], points[chain]);
            var (first, second) = law.Statistics(point.Y);
            state.AsSpan(Scratch.Eta, Scratch.Block).Fill((float)point.Eta);
            state.AsSpan(Scratch.Moved, Scratch.Block).Fill((float)(point.Eta + point.Change));
            state.AsSpan(Scratch.First, Scratch.Block).Fill((float)first);
            state.AsSpan(Scratch.Second, Scratch.Block).Fill((float)second);
            (state[Scratch.Size], state[Scratch.Size + 1]) = ((float)Math.Log(point.Spread), (float)point.Spread);
            return state;
        }

        int[] counters = [.. Enumerable.Range(0, Scratch.Block).Select(i => i * Counters.PerCell)];
        return new ChainGroup(counters, Slots, 0, seed, Start);
    }

    private static float[] Run(IBackend backend, OpKind kind, Law law, IReadOnlyList<LawPoint> points, uint seed)
    {
        using var chains = backend.Load([Group(law, points, seed)], points.Count);
        var result = new float[Slots * points.Count];
        chains.Run(
            [
                [new Step([new Op(kind, (int)law.Code, 0, Scratch.Block)], 0, 0, result)],
            ],
            CancellationToken.None
        );
        return result;
    }
}
