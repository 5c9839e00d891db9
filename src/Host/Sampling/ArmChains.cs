using GpuCea.Backends;
using GpuCea.Diagnostics;
using GpuCea.Models.Tables;

namespace GpuCea.Sampling;

/// <summary>
/// One arm's chains, and the draws that they have kept. The draws are one endless sequence, fixed by the arm and the
/// seed, so fits that share the arm each take as much of its start as they need.
/// </summary>
internal sealed class ArmChains
{
    // Kept scans are numbered from here, whatever warm-up took, so that scenarios use the same random numbers.
    private const uint FirstScan = 1u << 31, FirstBurnIn = 1u << 30;

    private readonly SamplingPlan plan;
    private readonly List<float[]> draws = [];
    private int burnt;
    private long scanned;

    public ArmChains(ArmTables tables, int arm, SamplingPlan plan)
    {
        (Tables, this.plan) = (tables, plan);
        var key = Scramble((ulong)plan.Settings.Seed + Scramble((ulong)(arm + 1) << 32 | (uint)plan.Attempt));
        Group = new ChainGroup(tables.Words, tables.Slots.Count, (uint)key, (uint)(key >> 32));
        Pilot = new Pilot(tables, plan);
    }

    public ArmTables Tables { get; }

    public ChainGroup Group { get; }

    public Pilot Pilot { get; }

    /// <summary>How many of each chain's first draws keep their imputations.</summary>
    public int DetailedDraws { get; set; }

    public bool KeepsEverything { get; set; }

    public int Draws => draws.Count;

    /// <summary>The scans before the first kept one, as <c>--warmup</c> counts them.</summary>
    public int Warmup => plan.Settings.Warmup is null ? Pilot.Scans + burnt : Pilot.Scans;

    /// <summary>Gives up what is left of warm-up, so that a fit that is short of time gets some draws.</summary>
    public bool Hurried { get; set; }

    /// <summary>The group for the kept chains, in which each superchain starts where a pilot chain ended.</summary>
    public ChainGroup From(float[] pilotStates)
    {
        var starts = new float[Pilot.Chains][];
        for (var chain = 0; chain < Pilot.Chains; chain++)
        {
            starts[chain] = new float[Tables.Slots.Count];
            for (var slot = 0; slot < starts[chain].Length; slot++)
            {
                starts[chain][slot] = pilotStates[slot * Pilot.Chains + chain];
            }
        }

        return Group with { Start = chain => starts[new ChainLayout(plan.Chains, 0).SuperchainOf(chain)] };
    }

    /// <summary>The steps towards so many draws a chain, up to about a cost. They must run before the draws are read.</summary>
    public List<Step> Next(int target, long budget)
    {
        var (steps, slots) = (new List<Step>(), Tables.Slots);
        var cost = Pilot.Scan.Sum(op => (long)op.Cost) + Tables.Keep.Sum(op => (long)op.Cost);
        for (; budget > 0 && draws.Count < target; budget -= cost)
        {
            if (!Hurried && plan.Chains > Pilot.Chains && burnt < Pilot.Forgetting)
            {
                steps.Add(new Step(Pilot.Scan, FirstBurnIn + (uint)burnt++));
                continue;
            }

            var scan = FirstScan + (uint)scanned++;
            steps.Add(new Step(Pilot.Scan, scan));
            if (scanned % plan.Thin == 0)
            {
                var end = KeepsEverything ? slots.Private : draws.Count < DetailedDraws ? slots.Weights : slots.Values;
                draws.Add(GC.AllocateUninitializedArray<float>((end - slots.Parameters) * plan.Chains));
                steps.Add(new Step(Tables.Keep, scan, slots.Parameters, draws[^1]));
            }
        }

        return steps;
    }

    /// <summary>A slot's first draws, chain after chain.</summary>
    public float[] Column(int slot, int count)
    {
        var column = GC.AllocateUninitializedArray<float>(count * plan.Chains);
        for (var draw = 0; draw < count; draw++)
        {
            var chains = draws[draw].AsSpan((slot - Tables.Slots.Parameters) * plan.Chains, plan.Chains);
            for (int chain = 0, at = draw; chain < chains.Length; chain++, at += count)
            {
                column[at] = chains[chain];
            }
        }

        return column;
    }

    /// <summary>A run of slots at some of the draws, given by their indices in a column of so many draws a chain.</summary>
    public float[][] Columns(int firstSlot, int endSlot, int[] indices, int count)
    {
        var rows = Array.ConvertAll(indices, index => (Values: draws[index % count], Chain: index / count));
        var columns = new float[endSlot - firstSlot][];
        for (var slot = firstSlot; slot < endSlot; slot++)
        {
            var column = columns[slot - firstSlot] = new float[rows.Length];
            var at = (slot - Tables.Slots.Parameters) * plan.Chains;
            for (var i = 0; i < rows.Length; i++)
            {
                column[i] = rows[i].Values[at + rows[i].Chain];
            }
        }

        return columns;
    }

    // SplitMix64's finaliser.
    private static ulong Scramble(ulong x)
    {
        x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
        x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
        return x ^ (x >> 31);
    }
}
