using GpuCea.Backends;
using GpuCea.Models.Graph;
using GpuCea.Models.Tables;
using MathNet.Numerics.Statistics;

namespace GpuCea.Tests.Sampling;

public sealed class RandomWalkTests
{
    private const int Chains = 64,
        Burnt = 600,
        Kept = 1500;

    /// <summary>
    /// The check's models have every kind of regression: Normal, Beta, Gamma, mixed Poisson, both halves of
    /// a hurdle, and selection.
    /// </summary>
    public static TheoryData<int, bool> Moves =>
        [
            .. from model in Enumerable.Range(0, CheckTrial.Arms().Count)
            from redrawing in (bool[])[false, true]
            select (model, redrawing),
        ];

    [Theory]
    [MemberData(nameof(Moves))]
    public void Random_walks_alone_find_the_posterior_that_trajectories_do(int model, bool redrawing)
    {
        var arm = CheckTrial.Arms()[model];
        var byTrajectories = ChainMoments(arm, key: 1, (_, move) => [move]);
        var byLeaps = ChainMoments(arm, key: 2, (block, _) =>
            [.. Enumerable.Range(0, 3).Select(round => block.Walks[redrawing ? ^1 : 0] with { Round = round })]
        );

        // Each chain is an independent estimate of each moment.
        var distances = byTrajectories
            .Zip(byLeaps, (a, b) => (a.Mean - b.Mean) / Math.Sqrt((a.Variance + b.Variance) / Chains))
            .ToList();
        Assert.All(distances, z => Assert.InRange(z, -4.5, 4.5));
        Assert.InRange(distances.Average(z => z * z), 0.3, 2);
    }

    // For each parameter and its square: the mean over chains, and the variance between them.
    private static List<(double Mean, double Variance)> ChainMoments(
        ArmGraph arm,
        uint key,
        Func<ParameterBlock, Op, Op[]> inPlaceOf
    )
    {
        var tables = Lowering.Lower(arm);
        var once = ScanOrder.Once(tables);
        Op[] scan =
        [
            .. once.SelectMany(op =>
                op.Kind is OpKind.Regress
                    ? inPlaceOf(tables.Blocks.First(block => block.Move.Target == op.Target), op)
                    : [op]
            ),
        ];
        var draws = Enumerable.Range(0, Kept).Select(_ => new float[arm.Parameters.Count * Chains]).ToList();
        var backend = new VectorBackend(1);
        using var chains = backend.Load([new ChainGroup(tables.Words, tables.Slots.Count, key, 1)], Chains);
        Step[] steps =
        [
            new(tables.Start, 0),
            .. Enumerable.Range(1, Burnt).Select(number => new Step(number <= Burnt / 2 ? once : scan, (uint)number)),
            .. draws.Select(
                (draw, number) => new Step(scan, (uint)(Burnt + 1 + number), tables.Slots.Parameters, draw)
            ),
        ];
        chains.Run([steps], TestContext.Current.CancellationToken);
        return
        [
            .. from parameter in Enumerable.Range(0, arm.Parameters.Count)
            from power in (int[])[1, 2]
            select Enumerable
                .Range(0, Chains)
                .Select(chain => draws.Average(draw => Math.Pow(draw[parameter * Chains + chain], power)))
                .MeanVariance(),
        ];
    }
}
