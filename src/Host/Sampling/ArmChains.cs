using GpuCea.Backends;
using GpuCea.Diagnostics;
using GpuCea.Kernels.Randomness;
using GpuCea.Models.Graph;
using GpuCea.Models.Tables;

namespace GpuCea.Sampling;

/// <summary>
/// One arm's chains, and the draws that they have kept. The draws are one endless sequence, fixed by the arm and the
/// seed, so fits that share the arm each take as much of its start as they need.
/// </summary>
internal sealed class ArmChains
{
    // Kept scans are numbered from here, whatever warm-up took, so that scenarios use the same random numbers.
    private const uint FirstScan = 1u << 31,
        FirstBurnIn = 1u << 30;

    // A launch brings back no more completed data than this, so that they are digested while still in the cache.
    private const int FloatsPerLaunch = 1 << 19;

    private readonly SamplingPlan plan;
    private int burnt;
    private long scanned;

    public ArmChains(ArmGraph graph, ArmTables tables, int arm, SamplingPlan plan)
    {
        (Tables, this.plan) = (tables, plan);
        var key = SeedKeys.OfChains(plan.Settings.Seed, arm, plan.Attempt);
        Group = new ChainGroup(tables.Words, tables.Slots.Count, (uint)key, (uint)(key >> 32));
        Pilot = new Pilot(tables, plan);
        Store = new ArmDrawStore(graph, arm, tables.Slots, plan.Chains, plan.Settings.Seed);
    }

    public ArmTables Tables { get; }

    public ChainGroup Group { get; }

    public Pilot Pilot { get; }

    public ArmDrawStore Store { get; }

    /// <summary>The scans before the first kept one, as <c>--warmup</c> counts them.</summary>
    public int Warmup => plan.Settings.Warmup is null ? Pilot.Scans + burnt : Pilot.Scans;

    /// <summary>
    /// Gives up what is left of warm-up, and the thinning of the first draws, so that a fit that is short
    /// of time gets some draws.
    /// </summary>
    public bool Hurried { get; set; }

    /// <summary>The kept chains as they were last left; null until the arm is warmed up.</summary>
    public ChainGroup? Kept { get; private set; }

    private long ScanCost => Pilot.Scan.Concat(Tables.Keep).Sum(op => (long)op.Cost);

    /// <summary>A step that only reads the whole state of so many chains.</summary>
    public Step Reading(int chains) => new([], 0, 0, new float[Tables.Slots.Count * chains]);

    /// <summary>Each superchain starts where a pilot chain ended.</summary>
    public void StartFrom(float[] pilotStates)
    {
        var ends = Group.StartingFrom(pilotStates, Pilot.Chains).Start!;
        Kept = Group with { Start = chain => ends(new ChainLayout(plan.Chains, 0).SuperchainOf(chain)) };
    }

    /// <summary>
    /// A chain is nothing but its slots, so one that is loaded again from them goes on as if it had never stopped.
    /// </summary>
    public void GoOnFrom(float[] states) => Kept = Group.StartingFrom(states, plan.Chains);

    /// <summary>The most draws a chain for one launch of about a cost; one at least.</summary>
    public int DrawsWithin(long budget) =>
        (int)
            Math.Ceiling(
                Math.Min(
                    (double)budget / Math.Max(ScanCost, 1) / plan.Thin,
                    (double)FloatsPerLaunch / Store.Width / plan.Chains
                )
            );

    /// <summary>
    /// The steps towards so many draws a chain, up to about a cost. They must run, and be digested,
    /// before the draws are read.
    /// </summary>
    public List<Step> Next(int target, long budget)
    {
        var steps = new List<Step>();
        for (var cost = ScanCost; budget > 0 && Store.Reserved < target; budget -= cost)
        {
            if (!Hurried && plan.Chains > Pilot.Chains && burnt < Pilot.Forgetting)
            {
                steps.Add(new Step(Pilot.Scan, FirstBurnIn + (uint)burnt++));
                continue;
            }

            var scan = FirstScan + (uint)scanned++;
            steps.Add(new Step(Pilot.Scan, scan));
            if (scanned % plan.Thin == 0 || (Hurried && Store.Reserved < SamplingPlan.UsableDraws))
            {
                steps.Add(new Step(Tables.Keep, scan, Tables.Slots.Parameters, Store.Reserve()));
            }
        }

        return steps;
    }
}
