using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using GpuCea.Completed;
using GpuCea.Diagnostics;
using GpuCea.Kernels.Randomness;
using GpuCea.Models.Graph;
using GpuCea.Models.Tables;

namespace GpuCea.Sampling;

/// <summary>
/// What is kept of one arm's draws: every draw's parameters and monitored sums, and the completed data of the first
/// few. A draw is held row by row, with the chain as the fastest index.
/// </summary>
internal sealed class ArmDrawStore(ArmGraph graph, int arm, SlotMap slots, int chains, long seed)
{
    private const int DrawsAhead = 6,
        FloatsPerLine = 16;

    private readonly Completion completion = new(graph);
    private readonly List<IMonitor> monitors = [];
    private readonly List<float[]> summed = [];
    private readonly List<float[]?> completed = [];
    private readonly Stack<float[]> spare = [];
    private readonly int parameters = slots.Means - slots.Parameters;

    /// <summary>How many of each chain's first draws keep their completed data.</summary>
    public int DetailedDraws { get; set; }

    /// <summary>The draws that may be read.</summary>
    public int Draws { get; private set; }

    /// <summary>Those, and the ones that are still to be filled or digested.</summary>
    public int Reserved => summed.Count;

    /// <summary>The floats of one draw of one chain, as it comes from the kernels.</summary>
    public int Width => slots.Private - slots.Parameters;

    /// <summary>The floats that are kept of every draw of every chain.</summary>
    public int SummedWidth => FirstSum(monitors.Count);

    /// <summary>Before any draw.</summary>
    public void Watch(IMonitor monitor) => monitors.Add(monitor);

    /// <summary>Where the kernels are to leave the next draw.</summary>
    public float[] Reserve()
    {
        summed.Add(GC.AllocateUninitializedArray<float>(SummedWidth * chains));
        completed.Add(spare.TryPop(out var used) ? used : GC.AllocateUninitializedArray<float>(Width * chains));
        return completed[^1]!;
    }

    /// <summary>Completes a filled draw, and has the monitors reduce it. Several may be digested at once.</summary>
    public void Digest(int draw)
    {
        var rows = completed[draw]!;
        rows.AsSpan(0, parameters * chains).CopyTo(summed[draw]);
        var donorSeed = (int)SeedKeys.Of(seed, $"donors {arm} {draw}");
        completion.Apply(
            Rows(rows, slots.Means, slots.Values),
            Rows(rows, slots.Values, slots.PersonIntercepts),
            chains,
            donorSeed
        );

        var lanes = new CompletedDraws(graph.Nodes.Count, slots.PersonIntercepts - slots.Values);
        var sums = new Vector256<float>[SummedWidth - parameters];
        for (var first = 0; first < chains; first += CompletedDraws.Width)
        {
            Gather(Rows(rows, slots.Means, slots.Values), first, lanes.Means);
            Gather(Rows(rows, slots.Values, slots.PersonIntercepts), first, lanes.Cells);
            lanes.Keys = Vector256.Create(SamplingRecord.Key(draw, first, chains)) + Vector256<int>.Indices;
            for (var m = 0; m < monitors.Count; m++)
            {
                monitors[m].Reduce(arm, lanes, sums.AsSpan((FirstSum(m) - parameters)..(FirstSum(m + 1) - parameters)));
            }

            for (var sum = 0; sum < sums.Length; sum++)
            {
                CompletedDraws.Store(sums[sum], summed[draw].AsSpan((parameters + sum) * chains, chains), first);
            }
        }
    }

    /// <summary>Once so many draws are digested: frees the completed data that are not to be kept.</summary>
    public void Release(int digested)
    {
        for (var draw = Math.Max(Draws, DetailedDraws); draw < digested; draw++)
        {
            spare.Push(completed[draw]!);
            completed[draw] = null;
        }

        Draws = digested;
    }

    /// <summary>Copies a row's first draws into a grid's matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Arrange(int row, ChainGrid grid, Span<float> arranged)
    {
        for (var draw = 0; draw < grid.Layout.Draws; draw++)
        {
            Prefetch(draw + DrawsAhead, row);
            summed[draw].AsSpan(row * chains, chains).CopyTo(arranged[grid.PlaceOf(draw)..]);
        }
    }

    /// <summary>The row of one of a monitor's sums. A parameter's is its number.</summary>
    public int RowOf(IMonitor monitor, int sum) => FirstSum(monitors.IndexOf(monitor)) + sum;

    /// <summary>
    /// The completed data of some draws, given by their indices in a column of so many draws a chain.
    /// </summary>
    public ArmImputations Imputations(int[] indices, int count)
    {
        var rows = Array.ConvertAll(indices, index => completed[index % count]!);
        var lanes = Array.ConvertAll(indices, index => index / count);
        float[][] Each(int first, int end)
        {
            var series = new float[end - first][];
            for (var i = 0; i < series.Length; i++)
            {
                series[i] = Series(rows, lanes, (first - slots.Parameters + i) * chains);
            }

            return series;
        }

        return new ArmImputations(
            Each(slots.Values, slots.PersonIntercepts),
            Each(slots.PersonIntercepts, slots.Private),
            Each(slots.Means, slots.Values)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] Series(float[][] rows, int[] lanes, int at)
    {
        var series = GC.AllocateUninitializedArray<float>(rows.Length);
        for (var i = 0; i < series.Length; i++)
        {
            series[i] = rows[i][at + lanes[i]];
        }

        return series;
    }

    private int FirstSum(int monitor) => parameters + monitors.Take(monitor).Sum(earlier => earlier.SumCount(arm));

    // Each draw is an array of its own, so a processor cannot foresee the next.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private unsafe void Prefetch(int draw, int row)
    {
        for (
            var chain = 0;
            Sse.IsSupported && draw < Draws && chain < Math.Min(chains, 4 * FloatsPerLine);
            chain += FloatsPerLine
        )
        {
            Sse.Prefetch0(Unsafe.AsPointer(ref summed[draw][row * chains + chain]));
        }
    }

    private Span<float> Rows(float[] draw, int firstSlot, int endSlot) =>
        draw.AsSpan((firstSlot - slots.Parameters) * chains, (endSlot - firstSlot) * chains);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(ReadOnlySpan<float> rows, int first, Vector256<float>[] lanes)
    {
        for (var row = 0; row < lanes.Length; row++)
        {
            lanes[row] = CompletedDraws.Lanes(rows.Slice(row * chains, chains), first);
        }
    }
}
