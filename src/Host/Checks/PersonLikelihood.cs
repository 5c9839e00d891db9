using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using GpuCea.Completed;
using GpuCea.Kernels.Lanes;
using GpuCea.Models.Graph;
using GpuCea.Models.Laws;
using GpuCea.Models.Tables;
using GpuCea.Sampling;
using Densities = GpuCea.Kernels.Densities.LawBlock<
    GpuCea.Kernels.Lanes.Lanes256,
    GpuCea.Kernels.Lanes.VectorChain<GpuCea.Kernels.Lanes.Lanes256>
>;
using Rows = GpuCea.Kernels.Scan.Rows<
    GpuCea.Kernels.Lanes.Lanes256,
    GpuCea.Kernels.Lanes.VectorChain<GpuCea.Kernels.Lanes.Lanes256>
>;

namespace GpuCea.Checks;

/// <summary>
/// Each person's log-likelihood in each group under every kept draw: the log-density of y over their observed cells of
/// the group's items, the utility and the measures that are in the fit, given the draw's parameters, imputed predictors
/// and person intercepts. The sampler's own tables and densities compute it, with a draw in each lane.
/// </summary>
internal sealed unsafe class PersonLikelihood
{
    private const int Width = CompletedDraws.Width;

    private readonly KeptDraws draws;
    private readonly ArmTables tables;
    private readonly List<ObservedBlock> blocks = [];
    private readonly int[] words;
    private readonly float[] state;
    private readonly float[]?[][] sums;

    // Each of those, with its total for the draws in hand, which is rounded only once.
    private readonly Dictionary<float[], Vector256<double>[]> running = [];

    private PersonLikelihood(KeptDraws draws, IReadOnlyList<string> groups)
    {
        (this.draws, tables) = (draws, Lowering.Lower(draws.Arm));
        state = new float[tables.Slots.Count * Width];
        sums = [.. groups.Select(_ => new float[]?[draws.Arm.People.Length])];
        var lists = new TableWriter(tables.RetryRoom);
        var nodes = tables.Regressions.SelectMany(regression => regression.Nodes.Select(rows => (regression.At, rows)));
        foreach (var (at, rows) in nodes)
        {
            var node = draws.Arm.Nodes[rows.Node];
            float[]?[][] counted =
            [
                .. sums.Where(
                    (_, group) =>
                        IsIn(node.Outcome, groups[group]) && !ReferenceEquals(rows.Regression, node.Missingness)
                ),
            ];
            var observed = node.Observed.Where(person => rows.Active[person] && counted.Length > 0);
            foreach (var people in observed.Chunk(Scratch.Block))
            {
                var constants = Array.ConvertAll(people, person =>
                    rows.Regression.Law.ConstantTerms(node.Coding.Modelled(node.Values[person]))
                );
                Vector256<double>[][][] targets =
                [
                    .. counted.Select(group =>
                        Array.ConvertAll(people, person =>
                            Running(group[person] ??= new float[(draws.Count + Width - 1) / Width * Width])
                        )
                    ),
                ];
                blocks.Add(
                    new ObservedBlock(
                        at,
                        rows,
                        lists.List(Array.ConvertAll(people, person => rows.Rows[person])),
                        people,
                        constants,
                        targets
                    )
                );
            }
        }

        words = [.. tables.Words.AsSpan(0, tables.RetryRoom), .. lists.ToArray()];
    }

    /// <summary>What is recorded once is in no group.</summary>
    public static bool IsIn(Outcome outcome, string group) =>
        outcome.IsCost ? outcome.Group == group : !outcome.IsOneOff;

    /// <summary>
    /// By group, person and draw, with some padding after the last. Null for a person who has no cell in the group.
    /// </summary>
    public static float[]?[][] Of(KeptDraws draws, IReadOnlyList<string> groups)
    {
        var likelihood = new PersonLikelihood(draws, groups);
        for (var first = 0; first < draws.Count; first += Width)
        {
            likelihood.Load(first);
            likelihood.Add(first);
        }

        return likelihood.sums;
    }

    private Vector256<double>[] Running(float[] sum) =>
        CollectionsMarshal.GetValueRefOrAddDefault(running, sum, out _) ??= new Vector256<double>[2];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Load(int first)
    {
        var arm = draws.Arm;
        for (var lane = 0; lane < Width; lane++)
        {
            var draw = Math.Min(first + lane, draws.Count - 1);
            for (var parameter = 0; parameter < arm.Parameters.Count; parameter++)
            {
                state[(tables.Slots.Parameters + parameter) * Width + lane] = (float)draws.Parameter(parameter, draw);
            }
        }

        foreach (var cell in tables.LatentCells)
        {
            var (values, coding) = (draws.Imputed(cell.Cell)!, arm.Nodes[cell.Cell.Node].Coding);
            for (var lane = 0; lane < Width; lane++)
            {
                state[(cell.Slots + CellSlot.Predictor) * Width + lane] = (float)
                    coding.Predictor(values[Math.Min(first + lane, values.Length - 1)]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(int first)
    {
        fixed (float* slots = state)
        fixed (int* table = words)
        {
            var chain = new VectorChain<Lanes256>((Lanes256*)slots, table);
            foreach (var block in blocks)
            {
                Evaluate(chain, block, first);
                foreach (var group in block.Sums)
                {
                    for (var i = 0; i < group.Length; i++)
                    {
                        var (low, high) = Vector256.Widen(Vector256.Load(slots + (Scratch.LogDensity + i) * Width));
                        group[i][0] += low + Vector256.Create(block.Constants[i]);
                        group[i][1] += high + Vector256.Create(block.Constants[i]);
                    }
                }
            }
        }

        foreach (var (sum, total) in running)
        {
            Vector256.Narrow(total[0], total[1]).CopyTo(sum, first);
            total[0] = total[1] = default;
        }
    }

    // Given its person's intercept, a mixed count is a plain Poisson one.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Evaluate(VectorChain<Lanes256> chain, ObservedBlock block, int first)
    {
        var (law, count) = (block.Rows.Regression.Law, block.People.Length);
        Rows.Load(chain, block.Regression, block.List, count);
        for (var i = 0; i < count && law.HasPersonIntercepts; i++)
        {
            var intercepts = CompletedDraws.Lanes(
                draws.PersonIntercepts(new Cell(block.Rows.Node, block.People[i])),
                first
            );
            chain.Set(Scratch.Eta, i, chain.Get(Scratch.Eta, i) + new Lanes256(intercepts));
        }

        var spread = Rows.SpreadOf(chain, block.Regression);
        var value = spread.Count > 0 ? chain.Get(spread.Slot) : 1f;
        var log = new Lanes256(Vector256.Log(Unsafe.BitCast<Lanes256, Vector256<float>>(value)));
        Densities.Densities(
            chain,
            law.HasPersonIntercepts ? LawCode.Poisson : law.Code,
            count,
            spread with
            {
                Value = value,
                Log = log,
            }
        );
    }

    // Sums holds, for each group that counts the block, each of its people's running totals.
    private sealed record ObservedBlock(
        int Regression,
        NodeRows Rows,
        int List,
        int[] People,
        double[] Constants,
        Vector256<double>[][][] Sums
    );
}
