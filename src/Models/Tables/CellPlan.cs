using GpuCea.Models.Families;
using GpuCea.Models.Graph;

namespace GpuCea.Models.Tables;

/// <summary>Decides which missing cells the sampler must carry, and gives every unknown its slots.</summary>
internal sealed class CellPlan
{
    private readonly ArmGraph arm;
    private readonly bool[][] latent;
    private readonly int[][] cellSlots;
    private readonly int[][] valueSlots;
    private int nextTrace;
    private int nextPrivate;

    public CellPlan(ArmGraph arm)
    {
        this.arm = arm;
        latent = FindLatentCells(arm);

        var regressions = arm.Nodes.SelectMany(node => node.Regressions).ToList();
        WorkLength = regressions.Select(r => r.ParameterCount).DefaultIfEmpty(0).Max() + 2 * Scratch.Unroll;
        var traces = nextTrace = Scratch.Size + Header.Size * WorkLength;
        var parameters = traces + regressions.Sum(TraceLength);
        var sums = parameters + arm.Parameters.Count;
        var means = sums + Sums.Size;
        var values = means + 2 * arm.Nodes.Count;

        var next = values;
        valueSlots = [.. arm.Nodes.Select(node => Array.ConvertAll(node.Values, value => double.IsNaN(value) ? next++ : -1))];
        var weights = next + arm.Nodes.Count(node => node.Amount?.Law is Law.PoissonMixed) * arm.People.Length;
        nextPrivate = weights + arm.People.Length;
        Map = new SlotMap(traces, parameters, sums, means, means + arm.Nodes.Count, values, next, weights, nextPrivate, 0);
        cellSlots = [.. valueSlots.Select(slots => Array.ConvertAll(slots, slot => slot < 0 ? -1 : Reserve(CellSlot.Size)))];
    }

    public int WorkLength { get; }

    /// <summary>Its count takes in all that has been reserved so far.</summary>
    public SlotMap Map => field with { Count = nextPrivate };

    public int Reserve(int slots) => (nextPrivate += slots) - slots;

    public int ReserveTrace(Regression regression) => (nextTrace += TraceLength(regression)) - TraceLength(regression);

    /// <summary>Missing, and a predictor of something observed. Any other missing cell integrates out.</summary>
    public bool IsLatent(int node, int person) => latent[node][person];

    /// <summary>Whether the cell's density is in the likelihood.</summary>
    public bool IsActive(int node, int person) => IsActive(arm.Nodes[node], latent[node], person);

    public int Slots(int node, int person) => cellSlots[node][person];

    public int ValueSlot(int node, int person) => valueSlots[node][person];

    /// <summary>The same in every analysis of a trial, so that scenarios share their random numbers.</summary>
    public int Counter(int node, int person) => unchecked((node * arm.People.Length + person) * Counters.PerCell);

    private static int TraceLength(Regression regression) => 1 + 2 * regression.ParameterCount;

    private static bool IsActive(Node node, bool[] latent, int person) => node.InFit[person] && (!node.IsMissing(person) || latent[person]);

    private static bool[][] FindLatentCells(ArmGraph arm)
    {
        bool[][] latent = [.. arm.Nodes.Select(node => new bool[arm.People.Length])];
        for (var n = arm.Nodes.Count - 1; n >= 0; n--)
        {
            var node = arm.Nodes[n];
            int[] parents = [.. node.Regressions.SelectMany(r => r.Terms).Where(t => t.Parent is not null).Select(t => t.Parent!.Value)];
            for (var person = 0; person < arm.People.Length; person++)
            {
                latent[n][person] |= node.Missingness is not null && node.InFit[person] && node.IsMissing(person);
                if (IsActive(node, latent[n], person))
                {
                    foreach (var parent in parents)
                    {
                        latent[parent][person] |= arm.Nodes[parent].IsMissing(person);
                    }
                }
            }
        }

        return latent;
    }
}
