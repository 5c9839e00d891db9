using GpuCea.Models.Graph;

namespace GpuCea.Economics;

/// <summary>What an item costs per person of an arm, and how much of that was imputed.</summary>
internal sealed record ItemCost(double Mean, double Imputed)
{
    public double ImputedShare => Mean == 0 ? 0 : Imputed / Mean;
}

/// <summary>Cost by item, visit and arm: plain means of the completed data, after any shift.</summary>
internal sealed class ItemCosts(Fit fit)
{
    private readonly IReadOnlyList<ArmGraph> arms = fit.Model.Arms;

    /// <summary>The cost nodes, item by item. They are in the same places in every arm.</summary>
    public IEnumerable<int> Nodes => fit.Model.Outcomes.Where(outcome => outcome.IsCost).SelectMany(fit.Model.NodesOf);

    /// <summary>As it was asked: before discounting, and whatever its recall period.</summary>
    public ItemCost Of(int arm, int node)
    {
        var values = arms[arm].Nodes[node].Values;
        var imputed = fit.Estimates.ImputedTotals[arm][node];
        return new ItemCost((values.Where(double.IsFinite).Sum() + imputed) / values.Length, imputed / values.Length);
    }

    /// <summary>As the estimands count it.</summary>
    public ItemCost Total(int arm)
    {
        var (cost, observed, imputed) = (Economics.Total.Cost(fit.Trial, fit.Analysis.Economics), 0.0, 0.0);
        foreach (var n in Nodes)
        {
            var (node, weights) = (arms[arm].Nodes[n], cost.Weights(arms[arm], arms[arm].Nodes[n]));
            observed += node.Observed.Sum(person => weights[person] * node.Values[person]) / weights.Length;
            imputed += Imputed(arm, n, weights);
        }

        return new ItemCost(observed + imputed, imputed);
    }

    // Σ wᵢxᵢ = w̄ Σ xᵢ + Σ (wᵢ − w̄) xᵢ. The first sum is known from every draw, and each cell's own mean only from the stored ones.
    private double Imputed(int arm, int node, double[] weights)
    {
        var own = Array.ConvertAll(arms[arm].Nodes[node].Missing, person => weights[person]);
        var usual = own.DefaultIfEmpty().Average();
        var cells = fit.Assumed()
            .Arms[arm]
            .Cells.Skip(arms[arm].Nodes.Take(node).Sum(earlier => earlier.Missing.Length));
        var departures = own.Zip(cells, (weight, draws) => weight == usual ? 0 : (weight - usual) * Draws.Mean(draws))
            .Sum();
        return usual * Of(arm, node).Imputed + departures / weights.Length;
    }
}
