using GpuCea.Models.Graph;
using GpuCea.Sampling;

namespace GpuCea.Economics;

/// <summary>What an item costs per person of an arm, and how much of that was imputed.</summary>
internal sealed record ItemCost(double Mean, double Imputed)
{
    public double ImputedShare => Mean == 0 ? 0 : Imputed / Mean;
}

/// <summary>Cost by item, visit and arm: plain means of the completed data, after any shift.</summary>
internal sealed class ItemCosts(ModelGraph model, Posterior posterior)
{
    /// <summary>The cost nodes, which are in the same places in every arm.</summary>
    public IEnumerable<int> Nodes => Enumerable.Range(0, model.Arms[0].Nodes.Count).Where(node => !model.Arms[0].Nodes[node].Outcome.IsUtility);

    /// <summary>Before discounting.</summary>
    public ItemCost Of(int arm, int node)
    {
        var values = model.Arms[arm].Nodes[node].Values;
        var imputed = posterior.ImputedTotals[arm][node];
        return new ItemCost((values.Where(double.IsFinite).Sum() + imputed) / values.Length, imputed / values.Length);
    }

    /// <summary>After baseline, and discounted.</summary>
    public ItemCost Total(int arm)
    {
        double Sum(Func<ItemCost, double> part) => Nodes.Sum(node => model.Arms[arm].Nodes[node].Weight * part(Of(arm, node)));
        return new ItemCost(Sum(cost => cost.Mean), Sum(cost => cost.Imputed));
    }
}
