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

        var regressions = arm
            .Nodes.SelectMany(node => node.Regressions)
            .DistinctBy(regression => regression.FirstParameter)
            .ToList();
        WorkLength = regressions.Select(r => r.ParameterCount).DefaultIfEmpty(0).Max() + 2 * Scratch.Unroll;
        var traces = nextTrace = Scratch.Size + Header.Vectors * WorkLength;
        var parameters = traces + regressions.Sum(TraceLength);
        var means = parameters + arm.Parameters.Count;
        var values = means + arm.Nodes.Count;
        var personIntercepts = values + arm.Nodes.Sum(node => node.Missing.Length);
        nextPrivate = personIntercepts + arm.Nodes.Count(node => node.HasPersonIntercepts) * arm.People.Length;
        Map = new SlotMap(traces, parameters, means, values, personIntercepts, nextPrivate, 0);
        valueSlots =
        [
            .. arm.CellNumbers().Select(cells => Array.ConvertAll(cells, cell => cell < 0 ? -1 : values + cell)),
        ];
        cellSlots = Array.ConvertAll(valueSlots, slots => new int[slots.Length]);
        for (var n = 0; n < cellSlots.Length; n++)
        {
            foreach (var person in arm.Nodes[n].Missing)
            {
                cellSlots[n][person] = Reserve(latent[n][person] ? CellSlot.Size : 1);
            }
        }
    }

    public int WorkLength { get; }

    public IEnumerable<(Cell Cell, int Slots)> LatentCells =>
        arm
            .MissingCells.Where(cell => IsLatent(cell.Node, cell.Person))
            .Select(cell => (cell, Slots(cell.Node, cell.Person)));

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

    private static bool IsActive(Node node, bool[] latent, int person) =>
        node.InFit[person] && (!node.IsMissing(person) || latent[person]);

    private static bool[][] FindLatentCells(ArmGraph arm)
    {
        bool[][] latent = [.. arm.Nodes.Select(node => new bool[arm.People.Length])];
        for (var n = arm.Nodes.Count - 1; n >= 0; n--)
        {
            var node = arm.Nodes[n];
            void Mark(IEnumerable<Term> terms, Func<int, bool> counts)
            {
                foreach (var parent in terms.SelectMany(term => term.Parents).Select(parent => parent.Node))
                {
                    Array.ForEach(arm.Nodes[parent].Missing, person => latent[parent][person] |= counts(person));
                }
            }

            // A selection model's response is always observed, and its offset is the node itself.
            Mark(node.Missingness?.TermsAndOffset ?? [], person => node.InFit[person]);
            Mark((node.Amount ?? node.OffHurdle)?.Terms ?? [], person => IsActive(node, latent[n], person));
        }

        return latent;
    }
}
