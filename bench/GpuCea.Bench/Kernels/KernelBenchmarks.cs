using BenchmarkDotNet.Attributes;
using GpuCea.Backends;
using GpuCea.Models.Laws;
using GpuCea.Models.Tables;

namespace GpuCea.Bench.Kernels;

/// <summary>
/// Each law's density with its gradient, and its generator: the time per value, on one core, at the widest vectors.
/// </summary>
public class KernelBenchmarks
{
    private const int Chains = 16,
        Repeats = 256;

    private IChains chains = null!;
    private Step[][] densities = [];
    private Step[][] draws = [];

    public static IEnumerable<string> Laws => LawProbe.Laws.Select(law => law.Code.ToString());

    [ParamsSource(nameof(Laws))]
    public string LawName { get; set; } = "";

    [GlobalSetup]
    public void Load()
    {
        var law = LawProbe.Laws.First(known => known.Code.ToString() == LawName);
        var point = new LawPoint(
            law.Support is Support.Proportion ? 0.7 : 1,
            0,
            law.Code is LawCode.BetaBySd ? 0.2 : 1
        );
        var backend = new VectorBackend(threads: 1);
        chains = backend.Load([LawProbe.Group(law, [.. Enumerable.Repeat(point, Chains)], seed: 1)], Chains);
        Step[][] Program(OpKind kind) =>
            [
                [
                    new Step(
                        [
                            .. Enumerable
                                .Range(0, Repeats)
                                .Select(round => new Op(kind, (int)law.Code, round, Scratch.Block)),
                        ],
                        0
                    ),
                ],
            ];
        (densities, draws) = (Program(OpKind.ProbeDensity), Program(OpKind.ProbeDraw));
    }

    [GlobalCleanup]
    public void Unload() => chains.Dispose();

    [Benchmark(Baseline = true, OperationsPerInvoke = Chains * Repeats * Scratch.Block)]
    public void Density() => chains.Run(densities, CancellationToken.None);

    [Benchmark(OperationsPerInvoke = Chains * Repeats * Scratch.Block)]
    public void Draw() => chains.Run(draws, CancellationToken.None);
}
